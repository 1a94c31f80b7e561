# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Cargando
page-turn-phone = Gira el teléfono para jugar.
page-reload = Recargar
page-open-game = Abrir el juego
page-copy-report = Copia el informe:
page-files-too-large = Un nivel puede ocupar hasta { $megabytes } MB.
page-no-webgl = Breakwater necesita WebGL 2, que este navegador no tiene o desactivó.
page-graphics-lost = El navegador le quitó los gráficos al juego. Tu progreso está guardado.
page-not-loaded = No se pudo cargar el juego: { $cause }.
page-bad-address = La dirección pide algo que no se puede jugar: { $cause }.
page-stopped = El juego se detuvo. Tu progreso está guardado; recarga para ver un informe.
