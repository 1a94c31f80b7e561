# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

page-loading = Chargement
page-turn-phone = Tourne ton téléphone pour jouer.
page-reload = Recharger
page-open-game = Ouvrir le jeu
page-copy-report = Copie ce rapport :
page-files-too-large = Un niveau est limité à { $megabytes } Mo en tout.
page-no-webgl = Breakwater exige WebGL 2, absent ou désactivé dans ce navigateur.
page-graphics-lost = Le navigateur a coupé l'affichage du jeu. Ta progression est sauvegardée.
page-not-loaded = Impossible de charger le jeu : { $cause }.
page-bad-address = L'adresse demande une partie impossible à lancer : { $cause }.
page-stopped = Le jeu s'est arrêté. Progression sauvegardée. Recharge pour obtenir un rapport.
