# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Carregando
page-turn-phone = Deite o celular para jogar.
page-reload = Recarregar
page-open-game = Abrir o jogo
page-copy-report = Copie o relatório:
page-files-too-large = Um nível pode ter até { $megabytes } MB no total.
page-no-webgl = Breakwater precisa de WebGL 2, que este navegador não tem ou desativou.
page-graphics-lost = O navegador tirou os gráficos do jogo. Seu progresso está salvo.
page-not-loaded = Erro ao carregar o jogo: { $cause }.
page-bad-address = O endereço pede algo que não pode ser jogado: { $cause }.
page-stopped = O jogo parou. Seu progresso está salvo; recarregue para ver um relatório.
