# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Lädt
page-turn-phone = Halte dein Handy zum Spielen quer.
page-reload = Neu laden
page-open-game = Spiel öffnen
page-copy-report = Bericht kopieren:
page-files-too-large = Ein Level darf insgesamt { $megabytes } MB groß sein.
page-no-webgl = Breakwater braucht WebGL 2. In diesem Browser fehlt es oder ist aus.
page-graphics-lost = Der Browser hat dem Spiel die Grafik entzogen. Dein Spielstand ist gesichert.
page-not-loaded = Das Spiel ließ sich nicht laden: { $cause }.
page-bad-address = Die Adresse verlangt etwas, das nicht spielbar ist: { $cause }.
page-stopped = Das Spiel ist abgestürzt, dein Stand gesichert. Lade neu für einen Bericht.
