# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Voltar
menu-ok = OK
menu-close = Fechar
menu-start = Começar
menu-continue = Continuar
menu-resume = Retomar
menu-restart = Reiniciar
menu-main = Ir ao menu
menu-settings = Opções
menu-paused = Pausa
menu-page = Página
menu-page-of = { $page } de { $count }
menu-notice = Aviso
menu-best = Recorde { $best }
menu-score = Pontos { $score }
menu-percent = { $number }%

title-motto = Retome a costa.
title-campaign = Campanha
title-expedition = Expedição
title-modes = Modos
title-credits = Créditos
title-quit = Sair
crash-title = O jogo travou da última vez
crash-nothing-sent = Nada foi enviado.
crash-copy = Copiar relatório
crash-copied = Copiado
crash-cannot-run = Breakwater não pode iniciar: { $cause }.

mission-number = Missão { $number }
mission-all-won = A costa é sua de novo.
mission-extra-weapon = Arma extra
mission-no-weapon = Nenhuma
mission-throw = Arremesso
mission-usual-throw = Padrão
mission-next-unlock = Estrelas e medalhas: { $count }. Com { $needed } ganha: { $item }.
mission-all-unlocked = Estrelas e medalhas: { $count }. Tudo liberado.
mode-mission = Missão
mode-survival = Horda
mode-survival-point = Ondas sem fim
mode-rescue = Resgate
mode-rescue-point = Salve os civis
mode-duel = Duelo
mode-duel-point = 1 contra 1
mode-team = Equipes
mode-team-point = 5 contra 5
mode-race = Corrida
mode-race-point = Lanchas
mode-won-of = Venceu { $won } de { $played }

own-card = Próprios
own-title = Seus níveis
own-unreadable = Ilegível
own-reading = Lendo…
own-open = Abrir arquivo
own-how-in-browser = Qualquer malha .glb, .gltf ou .obj é um nível. Escolha-a junto com as texturas e o arquivo .ron, se houver. Nada é enviado.
own-how-on-desktop = Qualquer malha .glb, .gltf ou .obj, ou arquivo .ron, é um nível. Solte nesta janela ou coloque em
own-wrong-kind = { $file }: um nível deve ser .ron, .obj, .gltf ou .glb

expedition-new = Nova expedição
expedition-new-point = Uma costa nunca vista
expedition-today = A de hoje
expedition-today-point = Igual para todos
expedition-hours-left = Mais { $hours } h
expedition-code = Código de amigo
expedition-code-point = Jogue as mesmas fases
expedition-about = Três fases e uma vida. Você ganha vantagens; elas aprendem.
expedition-farthest = Recorde de fases: { $count }.
expedition-under-way = Expedição, fase { $number }
expedition-give-up = Desistir
expedition-end-question = Encerrar a expedição?
expedition-end-note = As fases que você já venceu ainda contam para o seu recorde.
expedition-keep = Manter
expedition-end = Encerrar
expedition-leave = Salvar e sair
expedition-choose-perk = Qual vantagem?
expedition-every-perk = Você já tem todas
expedition-next-stage = Próxima fase
expedition-stage-won = Fase { $number } vencida
expedition-won = Expedição vencida
expedition-stages-won =
    { $count ->
        [one] { $count } fase vencida
       *[other] { $count } fases vencidas
    }
expedition-go-on-question = Regressar ou seguir? Só fica mais difícil.
expedition-come-home = Regressar
expedition-go-on = Seguir
expedition-people-lost = Restaram poucos civis
expedition-best = Seu recorde!
expedition-best-today = Recorde de hoje!
expedition-lost = Derrota na fase { $number }
expedition-home =
    { $count ->
        [one] Em casa após { $count } fase
       *[other] Em casa após { $count } fases
    }
expedition-again = Mesmas fases
expedition-its-code = Código { $code }
expedition-perks = Vantagens: { $list }
expedition-more-perks = e mais { $count }
expedition-answers = Reações delas: { $list }
expedition-other-version = Sua expedição começou em outra versão do jogo, com fases diferentes. Ela mantém os pontos e as vantagens, e segue com um novo código.
code-erase = Apagar
code-where = A expedição mostra seu código na pausa e ao terminar.
code-malformed = Deve ter { $count } dígitos.
code-mistyped = Código inválido. Confira cada dígito.
code-newer = Esse código é de uma versão mais nova. Atualize o jogo para usá-lo.
code-older = Esse código é de uma versão antiga do jogo, que gerava outras fases.

result-skip = Pular
result-finale = A costa está livre
result-mission-won = Missão cumprida
result-mission-lost = Missão perdida
result-won = Vitória
result-lost = Derrota
result-draw = Empate
result-overrun = Você caiu
result-unlocked = Liberado: { $list }
result-next-mission = Próxima missão
result-play-again = Jogar de novo
result-try-again = Repetir
result-checkpoint = Último checkpoint
result-time = Tempo { $time }
result-time-and-par = Tempo { $time } (meta { $par })
result-destroyed = Destruídas { $count }
result-deaths = Mortes { $count }
result-new-best = Recorde!
result-rescued = A salvo: { $safe }. Mínimo: { $needed }
result-you-and-red = Você { $ours }, vermelho { $theirs }
result-blue-and-red = Azul { $ours }, vermelho { $theirs }
result-race = { $place } de { $count }, em { $time }
result-race-unfinished = A corrida acabou antes de você chegar

death-killer =
    { $kind ->
        [rusher] Um caranguejo
        [gunner] Um atirador
        [dodger] Um esquivador
        [heavy] Um colosso
        [stalker] Um espreitador
        [bot] Um rival
       *[other] Uma máquina
    }
death-flanked = { $killer } flanqueou você e atirou pelo lado.
death-ambushed = { $killer } estava de tocaia.
death-struck-from-behind = { $killer } atacou por trás.
death-lunge = { $killer } deu o bote. Se empinar, use a arrancada.
death-shot-from-behind = { $killer } atirou pelas costas.
death-face-to-face = { $killer } venceu a luta cara a cara.
death-covering-fire = O fogo de cobertura pegou você.
death-crossfire = Você estava sem cobertura, na mira de { $count }.
death-dredger = A Draga ouviu você. Ela não nota quem se esgueira.
death-warden = O Vigia pegou você na luz. Ele não ouve nada atrás de si.
death-crane = A carga caiu em cima de você.
death-barrel = Um barril explodiu bem perto.
death-own-blast = Sua própria explosão pegou você.
death-grenade = Jogaram uma granada para você sair, e você ficou.
death-rocket = Um foguete pegou você. Fuja dele com a arrancada.
death-fall = Você caiu.
death-stray-shot = Um tiro durou mais que o atirador.

task-left =
    { $count ->
        [one] Resta { $count }
       *[other] Restam { $count }
    }
task-seconds = { $seconds } s
task-safe-of = { $safe } de { $count } a salvo
task-rescue = Leve os civis à zona segura
task-safe-and-left =
    { $left ->
        [one] { $safe } a salvo, resta { $left }
       *[other] { $safe } a salvo, restam { $left }
    }
task-survive = Sobreviva
task-rest = Recupere o fôlego
task-wave = Onda { $wave }
task-wave-coming = Vem aí a onda { $wave }
task-first-to =
    { $count ->
        [one] Vença com { $count } abate
       *[other] Vença com { $count } abates
    }
task-next-kill = Próximo abate vence
task-score = { $ours } a { $theirs }, { $time }
task-ready = Preparar: { $seconds }
task-lap = Volta { $lap } de { $laps }
task-place = Posição { $place } de { $count }
task-march = Marche até a meta
task-metres = A { $metres } m
hud-checkpoint = Checkpoint. { $task }
hud-rescued = Mais um a salvo
hud-reloading = Recarregando
hud-ghost = Acham que você está aqui
hud-performance =
    quadro { $frame } ms
    IA { $ai } ms
    { $calls } chamadas
    { $triangles } triângulos
    cena { $size }
item-red-key = Chave vermelha ▲
item-blue-key = Chave azul ●
item-yellow-key = Chave amarela ■
item-power-core = Núcleo
board-score = Pontos
board-safe = Salvos
board-to-go = Faltam
board-you = ● Você
board-blue = ● Azul
board-red = ▲ Verm.
board-time-left = Resta
board-time = Tempo
board-of = de { $count }
board-ordinal = { $place }º
banner-go = Vai!
banner-stage = Fase { $number }
banner-teams = Azul x vermelho
banner-rescue = Resgate pelo menos { $needed } de { $count }
boss-dredger = A Draga
boss-dredger-point = É cega e ouve tudo
boss-warden = O Vigia
boss-warden-point = É surdo e vê com sua luz
boss-commander = O líder
boss-phase = { $phase } de { $count }

control-drag-left = Arraste na esquerda
control-drag-right = Arraste na direita
control-tap-left = Toque ou arraste na esq.
control-tap-right = Toque ou arraste na dir.
control-tap-gun = Toque na arma
control-half-way = Empurre de leve
control-tap-dash = Toque em »
control-drag-throw = Arraste do botão azul
control-left-stick = Analógico esq.
control-right-stick = Analógico dir.
control-mouse = Aponte e clique
control-wheel-or = Roda ou { $key }
control-hold = Segure { $key }
control-right-button-or = Botão direito ou { $key }
key-space = Espaço
key-shift = Shift
key-control = Ctrl
key-enter = Enter

tab-game = Jogo
tab-sound = Som
tab-picture = Imagem
tab-comfort = Conforto
tab-sticks = Analógicos
tab-touch = Toque
tab-keys = Teclas
tab-gamepad = Controle
tab-language = Idioma
note-game = A dificuldade muda na próxima partida.
note-sound = Sinais na borda da tela indicam passos, tiros e vozes.
note-picture = Qualidade baixa a 30 fps poupa mais bateria.
note-sticks = Para os analógicos da tela e do controle. Aumente a zona morta se houver desvio.
note-touch = Cada analógico surge onde você põe o polegar.
note-keys = O mouse mira, atira e arremessa. A roda troca de arma.
note-gamepad = Escolha uma ação e aperte o novo botão. Start cancela.
note-arrange = Arraste os botões azuis.
setting-difficulty = Dificuldade
setting-easy = Fácil
setting-normal = Normal
setting-hard = Difícil
setting-speed = Velocidade
setting-aim-assist = Mira assistida
setting-auto-fire = Tiro automático
setting-thoughts = Ver o que pensam
setting-master = Geral
setting-effects = Efeitos
setting-music = Música
setting-sound-signs = Mostrar sons
setting-quality = Qualidade
setting-low = Baixa
setting-medium = Média
setting-high = Alta
setting-frame-cap = Limite de fps
setting-frames = { $count } fps
setting-no-cap = Nenhum
setting-overlay = Ver desempenho
setting-full-screen = Tela cheia
setting-text-size = Tamanho do texto
setting-shake = Tremor da tela
setting-less-flashing = Menos clarões
setting-less-motion = Menos movimento
setting-sensitivity = Sensibilidade
setting-dead-zone = Zona morta
setting-stick-size = Tam. do analógico
setting-button-size = Tam. dos botões
setting-stick-side = Mirar com
setting-left-thumb = Mão esquerda
setting-right-thumb = Mão direita
setting-vibration = Vibração
setting-arrange = Mover botões
setting-swap-sticks = Trocar analógicos
setting-system-language = Do sistema
setting-reset = Redefinir
setting-done = Pronto
setting-press = aperte
command-up = Cima
command-left = Esquerda
command-down = Baixo
command-right = Direita
command-fire = Atirar
command-reload = Recarregar
command-next-weapon = Próxima arma
command-previous-weapon = Arma anterior
command-snap-shot = Tiro rápido
command-sneak = Esgueirar
command-dash = Arrancada
command-throw = Arremessar

save-restored =
    { $file ->
        [settings] Seu arquivo de opções estava danificado. A cópia anterior foi carregada.
       *[progress] Seu arquivo de progresso estava danificado. A cópia anterior foi carregada.
    }
save-reset =
    { $file ->
        [settings] Seu arquivo de opções está ilegível. Ele foi mantido, e um novo foi criado.
       *[progress] Seu arquivo de progresso está ilegível. Ele foi mantido, e um novo foi criado.
    }
save-newer =
    { $file ->
        [settings] Seu arquivo de opções é de uma versão mais nova. Está intacto; atualize o jogo para usá-lo.
       *[progress] Seu arquivo de progresso é de uma versão mais nova. Está intacto; atualize o jogo para usá-lo.
    }
save-locked =
    { $file ->
        [settings] Não foi possível abrir seu arquivo de opções ({ $cause }). Está intacto, e nada será salvo nele até você reiniciar o jogo.
       *[progress] Não foi possível abrir seu arquivo de progresso ({ $cause }). Está intacto, e nada será salvo nele até você reiniciar o jogo.
    }
save-failed =
    { $file ->
        [settings] Erro ao salvar suas opções: { $cause }. O que já foi salvo está seguro.
       *[progress] Erro ao salvar seu progresso: { $cause }. O que já foi salvo está seguro.
    }
save-disk-full = não há mais espaço neste aparelho
save-read-only = o jogo não pode gravar na própria pasta

credits-game =
    Breakwater é software livre, sob a licença MIT ou a Apache 2.0, à sua escolha.

    O código, os modelos, os sons e a música foram feitos para ele. Funciona offline e não coleta nada.
credits-sources =
    Foi feito com Rust, o motor Bevy, o motor de física Rapier e muitas outras bibliotecas livres. A fonte é a Inter, de Rasmus Andersson e The Inter Project Authors.

    Sua IA segue trabalhos publicados de Leszczynski, Hammond, Klein, Darken e Perkins.
credits-translations =
    As traduções foram feitas por um modelo de linguagem, e ninguém as revisou.

    Para corrigir uma, edite o arquivo em assets/data/locales, no código do jogo. CONTRIBUTING.md explica como.
credits-licences = Bibliotecas e licenças
