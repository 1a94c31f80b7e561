# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Volver
menu-ok = OK
menu-close = Cerrar
menu-start = Empezar
menu-continue = Continuar
menu-resume = Reanudar
menu-restart = Reiniciar
menu-main = Ir al menú
menu-settings = Ajustes
menu-paused = Pausa
menu-page = Página
menu-page-of = { $page } de { $count }
menu-notice = Aviso
menu-best = Récord { $best }
menu-score = Puntos { $score }
menu-percent = { $number }%

title-motto = Recupera la costa.
title-campaign = Campaña
title-expedition = Expedición
title-modes = Modos
title-credits = Créditos
title-quit = Salir
crash-title = El juego falló la última vez
crash-nothing-sent = No se ha enviado nada.
crash-copy = Copiar informe
crash-copied = Copiado
crash-cannot-run = Breakwater no puede iniciarse: { $cause }.

mission-number = Misión { $number }
mission-all-won = La costa vuelve a ser tuya.
mission-extra-weapon = Arma extra
mission-no-weapon = Ninguna
mission-throw = Lanzable
mission-usual-throw = Estándar
mission-next-unlock = Estrellas y medallas: { $count }. Con { $needed } obtienes: { $item }.
mission-all-unlocked = Estrellas y medallas: { $count }. Ya lo tienes todo.
mode-mission = Misión
mode-survival = Horda
mode-survival-point = Oleadas sin fin
mode-rescue = Rescate
mode-rescue-point = Llévalos a casa
mode-duel = Duelo
mode-duel-point = 1 contra 1
mode-team = Equipos
mode-team-point = 5 contra 5
mode-race = Carrera
mode-race-point = Lanchas
mode-won-of = Ganaste { $won } de { $played }

own-card = Propios
own-title = Tus niveles
own-unreadable = Ilegible
own-reading = Leyendo…
own-open = Abrir archivo
own-how-in-browser = Toda malla .glb, .gltf u .obj es un nivel. Elígela junto con sus texturas y su archivo .ron, si lo tiene. No se sube nada.
own-how-on-desktop = Toda malla .glb, .gltf u .obj, o archivo .ron, es un nivel. Suéltalo en esta ventana o ponlo en
own-wrong-kind = { $file }: un nivel debe ser .ron, .obj, .gltf o .glb

expedition-new = Nueva expedición
expedition-new-point = Una costa nunca vista
expedition-today = La de hoy
expedition-today-point = Igual para todos
expedition-hours-left = { $hours } h más
expedition-code = Código de amigo
expedition-code-point = Las mismas etapas
expedition-about = Tres etapas y una vida. Tú ganas ventajas; ellas aprenden.
expedition-farthest = Récord de etapas: { $count }.
expedition-under-way = Expedición, etapa { $number }
expedition-give-up = Rendirse
expedition-end-question = ¿Dejar la expedición?
expedition-end-note = Las etapas que ya ganaste siguen contando para tu récord.
expedition-keep = Seguir
expedition-end = Dejarla
expedition-leave = Guardar y salir
expedition-choose-perk = Elige una ventaja
expedition-every-perk = Ya las tienes todas
expedition-next-stage = Siguiente
expedition-stage-won = Etapa { $number } ganada
expedition-won = Expedición ganada
expedition-stages-won =
    { $count ->
        [one] { $count } etapa ganada
       *[other] { $count } etapas ganadas
    }
expedition-go-on-question = ¿Regresas o sigues? Será más difícil.
expedition-come-home = Regresar
expedition-go-on = Seguir
expedition-people-lost = Quedaron muy pocos civiles
expedition-best = ¡Tu récord!
expedition-best-today = ¡Récord de hoy!
expedition-lost = Caíste en la etapa { $number }
expedition-home =
    { $count ->
        [one] En casa tras { $count } etapa
       *[other] En casa tras { $count } etapas
    }
expedition-again = Repetir
expedition-its-code = Código { $code }
expedition-perks = Ventajas: { $list }
expedition-more-perks = y { $count } más
expedition-answers = Sus respuestas: { $list }
expedition-other-version = Tu expedición empezó en otra versión del juego, con etapas distintas. Conserva sus puntos y ventajas, y sigue con un código nuevo.
code-erase = Borrar
code-where = Una expedición muestra su código en la pausa y al terminar.
code-malformed = Debe tener { $count } cifras.
code-mistyped = Código no válido. Revisa cada cifra.
code-newer = Ese código es de una versión más nueva. Actualiza el juego para usarlo.
code-older = Ese código es de una versión anterior, que creaba otras etapas.

result-skip = Omitir
result-finale = La costa es libre
result-mission-won = Misión cumplida
result-mission-lost = Misión fallida
result-won = Victoria
result-lost = Derrota
result-draw = Empate
result-overrun = Te arrollaron
result-unlocked = Obtienes: { $list }
result-next-mission = Siguiente
result-play-again = Otra partida
result-try-again = Reintentar
result-checkpoint = Último control
result-time = Tiempo { $time }
result-time-and-par = Tiempo { $time } (meta { $par })
result-destroyed = Destruidas { $count }
result-deaths = Muertes { $count }
result-new-best = ¡Récord!
result-rescued = A salvo: { $safe }. Mínimo: { $needed }
result-you-and-red = Tú { $ours }, rojo { $theirs }
result-blue-and-red = Azul { $ours }, rojo { $theirs }
result-race = { $place } de { $count }, en { $time }
result-race-unfinished = La carrera acabó antes de que llegaras

death-killer =
    { $kind ->
        [rusher] Un cangrejo
        [gunner] Un tirador
        [dodger] Un esquivador
        [heavy] Un coloso
        [stalker] Un acechador
        [bot] Un rival
       *[other] Una máquina
    }
death-flanked = { $killer } te flanqueó y te disparó de lado.
death-ambushed = { $killer } te tendió una emboscada.
death-struck-from-behind = { $killer } te atacó por detrás.
death-lunge = { $killer } te embistió. Si se alza, usa el impulso.
death-shot-from-behind = { $killer } te disparó por detrás.
death-face-to-face = { $killer } te venció cara a cara.
death-covering-fire = Te alcanzó su fuego de cobertura.
death-crossfire = Estabas al descubierto, a la vista de { $count }.
death-dredger = La Draga te oyó. No te detecta si vas con sigilo.
death-warden = El Vigía te tenía en su luz. No oye nada a su espalda.
death-crane = Te cayó la carga de la grúa.
death-barrel = Un barril explotó a tu lado.
death-own-blast = Te alcanzó tu propia explosión.
death-grenade = Lanzaron una granada para sacarte, y te quedaste.
death-rocket = Te alcanzó un cohete. Un impulso te habría salvado.
death-fall = Caíste.
death-stray-shot = Un disparo sobrevivió a su tirador.

task-left =
    { $count ->
        [one] Queda { $count }
       *[other] Quedan { $count }
    }
task-seconds = { $seconds } s
task-safe-of = { $safe } de { $count } a salvo
task-rescue = Pon a salvo a los civiles
task-safe-and-left =
    { $left ->
        [one] { $safe } a salvo, queda { $left }
       *[other] { $safe } a salvo, quedan { $left }
    }
task-survive = Sobrevive
task-rest = Toma aliento
task-wave = Oleada { $wave }
task-wave-coming = Llega la oleada { $wave }
task-first-to =
    { $count ->
        [one] Gana con { $count } baja
       *[other] Gana con { $count } bajas
    }
task-next-kill = La próxima baja gana
task-score = { $ours } a { $theirs }, { $time }
task-ready = Listos: { $seconds }
task-lap = Vuelta { $lap } de { $laps }
task-place = Puesto { $place } de { $count }
task-march = Marcha a la meta
task-metres = A { $metres } m
hud-checkpoint = Control. { $task }
hud-rescued = Uno más a salvo
hud-reloading = Recargando
hud-ghost = Creen que estás aquí
hud-performance =
    cuadro { $frame } ms
    IA { $ai } ms
    { $calls } llamadas
    { $triangles } triángulos
    escena { $size }
item-red-key = Llave roja ▲
item-blue-key = Llave azul ●
item-yellow-key = Llave amarilla ■
item-power-core = Núcleo
board-score = Puntos
board-safe = A salvo
board-to-go = Faltan
board-you = ● Tú
board-blue = ● Azul
board-red = ▲ Rojo
board-time-left = Queda
board-time = Tiempo
board-of = de { $count }
board-ordinal = { $place }.º
banner-go = ¡Ya!
banner-stage = Etapa { $number }
banner-teams = Azul contra rojo
banner-rescue = Rescata al menos a { $needed } de { $count }
boss-dredger = La Draga
boss-dredger-point = Es ciega y lo oye todo
boss-warden = El Vigía
boss-warden-point = Es sordo y ve con su luz
boss-commander = El líder
boss-phase = { $phase } de { $count }

control-drag-left = Arrastra en la izquierda
control-drag-right = Arrastra en la derecha
control-tap-left = Toca o arrastra (izq.)
control-tap-right = Toca o arrastra (der.)
control-tap-gun = Toca tu arma
control-half-way = Empuja a medias
control-tap-dash = Toca »
control-drag-throw = Arrastra desde el botón azul
control-left-stick = Stick izquierdo
control-right-stick = Stick derecho
control-mouse = Apunta y haz clic
control-wheel-or = Rueda o { $key }
control-hold = Mantén { $key }
control-right-button-or = Clic derecho o { $key }
key-space = Espacio
key-shift = Shift
key-control = Ctrl
key-enter = Enter

tab-game = Juego
tab-sound = Sonido
tab-picture = Imagen
tab-comfort = Confort
tab-sticks = Sticks
tab-touch = Táctil
tab-keys = Teclas
tab-gamepad = Mando
tab-language = Idioma
note-game = La dificultad cambia en la próxima partida.
note-sound = Unas señales en el borde indican pasos, disparos y voces.
note-picture = La calidad baja a 30 fps ahorra más batería.
note-sticks = Para los sticks táctiles y el mando. Sube la zona muerta si uno se mueve solo.
note-touch = Cada stick aparece donde apoyas el pulgar.
note-keys = El ratón apunta, dispara y lanza. La rueda cambia de arma.
note-gamepad = Elige una acción y presiona su nuevo botón. Start cancela.
note-arrange = Mueve cada botón azul.
setting-difficulty = Dificultad
setting-easy = Fácil
setting-normal = Normal
setting-hard = Difícil
setting-speed = Velocidad
setting-aim-assist = Mira asistida
setting-auto-fire = Autodisparo
setting-thoughts = Ver qué piensan
setting-master = General
setting-effects = Efectos
setting-music = Música
setting-sound-signs = Ver sonidos
setting-quality = Calidad
setting-low = Baja
setting-medium = Media
setting-high = Alta
setting-frame-cap = Límite de fps
setting-frames = { $count } fps
setting-no-cap = Ninguno
setting-overlay = Ver rendimiento
setting-full-screen = Pantalla completa
setting-text-size = Tamaño de texto
setting-shake = Temblor de cámara
setting-less-flashing = Menos destellos
setting-less-motion = Menos movimiento
setting-sensitivity = Sensibilidad
setting-dead-zone = Zona muerta
setting-stick-size = Tamaño de stick
setting-button-size = Tamaño de botón
setting-stick-side = Apuntar con
setting-left-thumb = Mano izquierda
setting-right-thumb = Mano derecha
setting-vibration = Vibración
setting-arrange = Mover botones
setting-swap-sticks = Intercambiar sticks
setting-system-language = Del sistema
setting-reset = Restaurar
setting-done = Listo
setting-press = presiona
command-up = Arriba
command-left = Izquierda
command-down = Abajo
command-right = Derecha
command-fire = Disparar
command-reload = Recargar
command-next-weapon = Otra arma
command-previous-weapon = Arma anterior
command-snap-shot = Tiro rápido
command-sneak = Sigilo
command-dash = Impulso
command-throw = Lanzar

save-restored =
    { $file ->
        [settings] Tu archivo de ajustes estaba dañado y se cargó la copia anterior.
       *[progress] Tu archivo de progreso estaba dañado y se cargó la copia anterior.
    }
save-reset =
    { $file ->
        [settings] No se pudo leer tu archivo de ajustes. Se conservó y se creó uno nuevo.
       *[progress] No se pudo leer tu archivo de progreso. Se conservó y se creó uno nuevo.
    }
save-newer =
    { $file ->
        [settings] Tu archivo de ajustes es de una versión más nueva. Sigue intacto; actualiza el juego para usarlo.
       *[progress] Tu archivo de progreso es de una versión más nueva. Sigue intacto; actualiza el juego para usarlo.
    }
save-locked =
    { $file ->
        [settings] No se pudo abrir tu archivo de ajustes ({ $cause }). Sigue intacto, y no se guardará nada en él hasta que reinicies el juego.
       *[progress] No se pudo abrir tu archivo de progreso ({ $cause }). Sigue intacto, y no se guardará nada en él hasta que reinicies el juego.
    }
save-failed =
    { $file ->
        [settings] Error al guardar tus ajustes: { $cause }. Lo ya guardado está a salvo.
       *[progress] Error al guardar tu progreso: { $cause }. Lo ya guardado está a salvo.
    }
save-disk-full = no queda espacio en este dispositivo
save-read-only = la carpeta del juego es de solo lectura

credits-game =
    Breakwater es software libre, con licencia MIT o Apache 2.0, a tu elección.

    Su código, modelos, sonidos y música se crearon para él. Funciona sin conexión y no recopila nada.
credits-sources =
    Está hecho con Rust, el motor Bevy, el motor de física Rapier y muchas otras bibliotecas libres. La tipografía es Inter, de Rasmus Andersson y The Inter Project Authors.

    Su IA sigue trabajos publicados de Leszczynski, Hammond, Klein, Darken y Perkins.
credits-translations =
    Las traducciones las hizo un modelo de lenguaje, y nadie las ha revisado.

    Para corregir una, edita su archivo en assets/data/locales, en el código del juego. CONTRIBUTING.md explica cómo.
credits-licences = Bibliotecas y licencias
