# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Zurück
menu-ok = OK
menu-close = Schließen
menu-start = Start
menu-continue = Weiter
menu-resume = Weiter
menu-restart = Neustart
menu-main = Hauptmenü
menu-settings = Optionen
menu-paused = Pause
menu-page = Seite
menu-page-of = { $page } von { $count }
menu-notice = Hinweis
menu-best = Rekord { $best }
menu-score = Punkte { $score }
menu-percent = { $number }%

title-motto = Hol die Küste zurück.
title-campaign = Kampagne
title-expedition = Expedition
title-modes = Modi
title-credits = Credits
title-quit = Beenden
crash-title = Das Spiel ist abgestürzt
crash-nothing-sent = Nichts wurde gesendet.
crash-copy = Bericht kopieren
crash-copied = Kopiert
crash-cannot-run = Breakwater kann nicht starten: { $cause }.

mission-number = Mission { $number }
mission-all-won = Die Küste ist wieder dein.
mission-extra-weapon = Extrawaffe
mission-no-weapon = Keine
mission-throw = Wurf
mission-usual-throw = Standard
mission-next-unlock = Sterne und Medaillen: { $count }. Bei { $needed } gibt es: { $item }.
mission-all-unlocked = Sterne und Medaillen: { $count }. Alles freigeschaltet.
mode-mission = Mission
mode-survival = Survival
mode-survival-point = Endlose Wellen
mode-rescue = Rettung
mode-rescue-point = Führ sie heim
mode-duel = Duell
mode-duel-point = 1 gegen 1
mode-team = Team
mode-team-point = 5 gegen 5
mode-race = Rennen
mode-race-point = Boote
mode-won-of = Siege: { $won }/{ $played }

own-card = Eigene
own-title = Eigene Level
own-unreadable = Nicht lesbar
own-reading = Lädt…
own-open = Datei öffnen
own-how-in-browser = Jedes Mesh (.glb, .gltf, .obj) ist ein Level. Wähle es samt Texturen und, falls vorhanden, seiner .ron-Datei. Nichts wird hochgeladen.
own-how-on-desktop = Jede .glb-, .gltf-, .obj- oder .ron-Datei ist ein Level. Zieh eine auf dieses Fenster oder leg sie in
own-wrong-kind = { $file }: Ein Level muss auf .ron, .obj, .gltf oder .glb enden

expedition-new = Neue Expedition
expedition-new-point = Eine unbekannte Küste
expedition-today = Heute
expedition-today-point = Für alle gleich
expedition-hours-left = Noch { $hours } h
expedition-code = Freundescode
expedition-code-point = Dieselben Etappen
expedition-about = Drei Etappen, ein Leben. Du sammelst Perks, sie lernen dazu.
expedition-farthest = Etappenrekord: { $count }.
expedition-under-way = Expedition, Etappe { $number }
expedition-give-up = Aufgeben
expedition-end-question = Expedition beenden?
expedition-end-note = Gewonnene Etappen zählen trotzdem für deinen Rekord.
expedition-keep = Behalten
expedition-end = Beenden
expedition-leave = Später weiter
expedition-choose-perk = Perk wählen
expedition-every-perk = Du hast alle Perks
expedition-next-stage = Weiter
expedition-stage-won = Sieg in Etappe { $number }
expedition-won = Expedition geglückt
expedition-stages-won =
    { $count ->
        [one] { $count } Etappensieg
       *[other] { $count } Etappensiege
    }
expedition-go-on-question = Heim oder weiter? Es wird nur schwerer.
expedition-come-home = Heimkehren
expedition-go-on = Weiter
expedition-people-lost = Zu wenige Leute haben überlebt
expedition-best = Dein Rekord!
expedition-best-today = Dein Tagesrekord!
expedition-lost = Aus in Etappe { $number }
expedition-home =
    { $count ->
        [one] Daheim nach { $count } Etappe
       *[other] Daheim nach { $count } Etappen
    }
expedition-again = Wiederholen
expedition-its-code = Code { $code }
expedition-perks = Deine Perks: { $list }
expedition-more-perks = und { $count } mehr
expedition-answers = Ihre Antworten: { $list }
expedition-other-version = Deine Expedition stammt aus einer Spielversion mit anderen Etappen. Punkte und Perks bleiben, und es geht mit einem neuen Code weiter.
code-erase = Löschen
code-where = Eine Expedition zeigt ihren Code in der Pause und am Ende.
code-malformed = Codes haben { $count } Ziffern.
code-mistyped = Das ist kein Code. Prüfe jede Ziffer.
code-newer = Der Code ist aus einer neueren Version. Aktualisiere dafür das Spiel.
code-older = Der Code ist aus einer älteren Version, die andere Etappen erzeugte.

result-skip = Weiter
result-finale = Die Küste ist frei
result-mission-won = Mission erfüllt
result-mission-lost = Mission verloren
result-won = Sieg
result-lost = Verloren
result-draw = Remis
result-overrun = Überrannt
result-unlocked = Erhalten: { $list }
result-next-mission = Weiter
result-play-again = Nochmal
result-try-again = Nochmal
result-checkpoint = Zum Checkpoint
result-time = Zeit { $time }
result-time-and-par = Zeit { $time } (Soll { $par })
result-destroyed = Zerstört { $count }
result-deaths = Tode { $count }
result-new-best = Neuer Rekord!
result-rescued = { $safe } in Sicherheit gebracht, Ziel: { $needed }
result-you-and-red = Du { $ours }, Rot { $theirs }
result-blue-and-red = Blau { $ours }, Rot { $theirs }
result-race = { $place } von { $count }, in { $time }
result-race-unfinished = Das Rennen endete, ehe du im Ziel warst

death-killer =
    { $kind ->
        [rusher] Ein Stürmer
        [gunner] Ein Schütze
        [dodger] Ein Tänzer
        [heavy] Ein Koloss
        [stalker] Ein Lauerer
        [bot] Ein Rivale
       *[other] Eine Maschine
    }
death-flanked = { $killer } hat dich von der Flanke her erwischt.
death-ambushed = { $killer } hat dir aufgelauert.
death-struck-from-behind = { $killer } kam von hinten.
death-lunge = { $killer } sprang dich an. Bäumt er sich auf: Dash!
death-shot-from-behind = { $killer } traf dich im Rücken.
death-face-to-face = { $killer } gewann den offenen Kampf.
death-covering-fire = Du bist in ihr Sperrfeuer geraten.
death-crossfire = Du warst ohne Deckung, und { $count } sahen dich.
death-dredger = Der Bagger hat dich gehört. Wer schleicht, entgeht ihm.
death-warden = Der Wächter hatte dich im Licht. Hinter sich hört er nichts.
death-crane = Die Kranlast fiel auf dich.
death-barrel = Neben dir ging ein Fass hoch.
death-own-blast = Deine eigene Explosion traf dich.
death-grenade = Ihre Granate sollte dich vertreiben. Du bliebst.
death-rocket = Eine Rakete traf dich. Ein Dash hätte geholfen.
death-fall = Du fielst.
death-stray-shot = Ein Schuss überlebte seinen Schützen.

task-left = Noch { $count }
task-seconds = { $seconds } s
task-safe-of = { $safe } von { $count } sicher
task-rescue = Bring die Leute in Sicherheit
task-safe-and-left = { $safe } sicher, noch { $left }
task-survive = Überlebe
task-rest = Atme durch
task-wave = Welle { $wave }
task-wave-coming = Welle { $wave } kommt
task-first-to = Ziel: { $count } Abschüsse
task-next-kill = Nächster Abschuss siegt
task-score = { $ours } zu { $theirs }, { $time }
task-ready = Bereit: { $seconds }
task-lap = Runde { $lap }/{ $laps }
task-place = Platz { $place } von { $count }
task-march = Marschiere zum Ziel
task-metres = Noch { $metres } m
hud-checkpoint = Checkpoint. { $task }
hud-rescued = Noch jemand sicher
hud-reloading = Nachladen
hud-ghost = Sie vermuten dich hier
hud-performance =
    Frame { $frame } ms
    KI { $ai } ms
    { $calls } Draw Calls
    { $triangles } Dreiecke
    Szene { $size }
item-red-key = Roter Schlüssel ▲
item-blue-key = Blauer Schlüssel ●
item-yellow-key = Gelber Schlüssel ■
item-power-core = Energiekern
board-score = Punkte
board-safe = Sicher
board-to-go = Übrig
board-you = ● Du
board-blue = ● Blau
board-red = ▲ Rot
board-time-left = Rest
board-time = Zeit
board-of = von { $count }
board-ordinal = { $place }.
banner-go = Los!
banner-stage = Etappe { $number }
banner-teams = Blau gegen Rot
banner-rescue = Rette mindestens { $needed } von { $count }
boss-dredger = Der Bagger
boss-dredger-point = Blind, hört aber alles
boss-warden = Der Wächter
boss-warden-point = Taub, sieht nur im Licht
boss-commander = Der Anführer
boss-phase = { $phase } von { $count }

control-drag-left = links ziehen
control-drag-right = rechts ziehen
control-tap-left = links tippen oder ziehen
control-tap-right = rechts tippen oder ziehen
control-tap-gun = Waffe antippen
control-half-way = Stick halb neigen
control-tap-dash = » antippen
control-drag-throw = vom blauen Wurfknopf ziehen
control-left-stick = linker Stick
control-right-stick = rechter Stick
control-mouse = zielen, klicken
control-wheel-or = Mausrad oder { $key }
control-hold = { $key } halten
control-right-button-or = Rechtsklick oder { $key }
key-space = Leertaste
key-shift = Shift
key-control = Strg
key-enter = Enter

tab-game = Spiel
tab-sound = Ton
tab-picture = Grafik
tab-comfort = Komfort
tab-sticks = Sticks
tab-touch = Touch
tab-keys = Tasten
tab-gamepad = Gamepad
tab-language = Sprache
note-game = Die Schwierigkeit gilt ab dem nächsten Spiel.
note-sound = Zeichen am Rand zeigen Schritte, Schüsse und Stimmen.
note-picture = Niedrige Qualität mit 30 fps schont den Akku.
note-sticks = Für Touch-Sticks und Gamepad. Erhöhe die Totzone, wenn ein Stick driftet.
note-touch = Jeder Stick erscheint unter deinem Daumen.
note-keys = Die Maus zielt, feuert und wirft. Das Rad wechselt die Waffe.
note-gamepad = Wähle eine Aktion, dann ihre neue Taste. Start bricht ab.
note-arrange = Zieh die blauen Knöpfe.
setting-difficulty = Schwierigkeit
setting-easy = Leicht
setting-normal = Normal
setting-hard = Schwer
setting-speed = Spieltempo
setting-aim-assist = Zielhilfe
setting-auto-fire = Autofeuer
setting-thoughts = Gedanken zeigen
setting-master = Gesamt
setting-effects = Effekte
setting-music = Musik
setting-sound-signs = Geräusche zeigen
setting-quality = Qualität
setting-low = Niedrig
setting-medium = Mittel
setting-high = Hoch
setting-frame-cap = FPS-Limit
setting-frames = { $count } fps
setting-no-cap = Keins
setting-overlay = Leistungsanzeige
setting-full-screen = Vollbild
setting-text-size = Textgröße
setting-shake = Bildwackeln
setting-less-flashing = Weniger Blitze
setting-less-motion = Weniger Bewegung
setting-sensitivity = Sensitivität
setting-dead-zone = Totzone
setting-stick-size = Stickgröße
setting-button-size = Knopfgröße
setting-stick-side = Zieldaumen
setting-left-thumb = Links
setting-right-thumb = Rechts
setting-vibration = Vibration
setting-arrange = Knöpfe anordnen
setting-swap-sticks = Sticks tauschen
setting-system-language = Wie das Gerät
setting-reset = Standard
setting-done = Fertig
setting-press = drücken…
command-up = Hoch
command-left = Links
command-down = Runter
command-right = Rechts
command-fire = Feuer
command-reload = Nachladen
command-next-weapon = Waffe vor
command-previous-weapon = Waffe zurück
command-snap-shot = Hüftschuss
command-sneak = Schleichen
command-dash = Dash
command-throw = Wurf

save-restored =
    { $file ->
        [settings] Die Optionsdatei
       *[progress] Der Spielstand
    } war beschädigt. Die vorige Kopie wurde geladen.
save-reset =
    { $file ->
        [settings] Die Optionsdatei war unlesbar. Sie bleibt erhalten, eine neue ist angelegt.
       *[progress] Der Spielstand war unlesbar. Er bleibt erhalten, ein neuer ist angelegt.
    }
save-newer =
    { $file ->
        [settings] Die Optionsdatei ist aus einer neueren Version. Sie bleibt unverändert; aktualisiere dafür das Spiel.
       *[progress] Der Spielstand ist aus einer neueren Version. Er bleibt unverändert; aktualisiere dafür das Spiel.
    }
save-locked =
    { $file ->
        [settings] Die Optionsdatei
       *[progress] Der Spielstand
    } ließ sich nicht öffnen ({ $cause }). Die Datei bleibt unverändert; bis zum Neustart des Spiels wird darin nichts gesichert.
save-failed =
    { $file ->
        [settings] Optionen
       *[progress] Spielstand
    } nicht gesichert: { $cause }. Zuvor Gesichertes bleibt erhalten.
save-disk-full = Der Gerätespeicher ist voll
save-read-only = Der Spielordner ist schreibgeschützt

credits-game =
    Breakwater ist freie Software, wahlweise unter der MIT-Lizenz oder der Apache License 2.0.

    Code, Modelle, Klänge und Musik entstanden eigens dafür. Es läuft offline und sammelt keine Daten.
credits-sources =
    Es nutzt Rust, die Bevy-Engine, die Physik-Engine Rapier und viele weitere freie Bibliotheken. Die Schrift ist Inter, von Rasmus Andersson und den Inter Project Authors.

    Die KI folgt Publikationen von Leszczynski, Hammond, Klein, Darken und Perkins.
credits-translations =
    Die Übersetzungen stammen von einem Sprachmodell, und niemand hat sie geprüft.

    Korrigieren kannst du sie im Quellcode unter assets/data/locales. Wie, steht in CONTRIBUTING.md.
credits-licences = Bibliotheken, Lizenzen
