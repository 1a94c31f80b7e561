# What the web page says before the game runs, or in its place. The page reads these itself, so each is one line,
# with variables but no choices.

page-loading = Loading
page-turn-phone = Turn your phone sideways to play.
page-reload = Reload
page-open-game = Open the game
page-copy-report = Copy this report:
page-files-too-large = A level's files may have { $megabytes } MB in all.
page-no-webgl = Breakwater needs WebGL 2, which this browser lacks or has turned off.
page-graphics-lost = The browser took the graphics away from the game. Your progress is saved.
# $cause is in English.
page-not-loaded = The game could not be loaded: { $cause }.
page-bad-address = The address asks for something that cannot be played: { $cause }.
page-stopped = The game has stopped. Your progress is saved, and reloading offers a report.
