# Model-made and unreviewed. CONTRIBUTING.md says how to correct it.

menu-back = Retour
menu-ok = OK
menu-close = Fermer
menu-start = Jouer
menu-continue = Continuer
menu-resume = Reprendre
menu-restart = Relancer
menu-main = Accueil
menu-settings = Réglages
menu-paused = Pause
menu-page = Page
menu-page-of = { $page } sur { $count }
menu-notice = À noter
menu-best = Record { $best }
menu-score = Score { $score }
menu-percent = { $number } %

title-motto = Reprends la côte.
title-campaign = Campagne
title-expedition = Expédition
title-modes = Modes
title-credits = Crédits
title-quit = Quitter
crash-title = Le jeu avait planté
crash-nothing-sent = Rien n'a été envoyé.
crash-copy = Copier le rapport
crash-copied = Copié
crash-cannot-run = Breakwater ne peut pas démarrer : { $cause }.

mission-number = Mission { $number }
mission-all-won = La côte t'est rendue.
mission-extra-weapon = Arme en plus
mission-no-weapon = Aucune
mission-throw = Lancer
mission-usual-throw = D'origine
mission-next-unlock = Étoiles et médailles : { $count }. Dès { $needed } : { $item }.
mission-all-unlocked = Étoiles et médailles : { $count }. Tout est débloqué.
mode-mission = Mission
mode-survival = Survie
mode-survival-point = Vagues sans fin
mode-rescue = Secours
mode-rescue-point = Ramène les gens
mode-duel = Duel
mode-duel-point = Un contre un
mode-team = Équipe
mode-team-point = Cinq par camp
mode-race = Course
mode-race-point = Canots
mode-won-of = Gagné { $won }/{ $played }

own-card = Perso
own-title = Tes niveaux
own-unreadable = Illisible
own-reading = Lecture…
own-open = Ouvrir…
own-how-in-browser = Tout modèle .glb, .gltf ou .obj est un niveau. Choisis-le avec ses textures, et son fichier .ron s'il en a un. Rien n'est envoyé.
own-how-on-desktop = Tout modèle .glb, .gltf ou .obj est un niveau, un .ron aussi. Glisse-le sur cette fenêtre, ou mets-le dans
own-wrong-kind = { $file } : un niveau doit être un .ron, .obj, .gltf ou .glb

expedition-new = Nouveau départ
expedition-new-point = Une côte inexplorée
expedition-today = Défi du jour
expedition-today-point = Le même pour tous
expedition-hours-left = Encore { $hours } h
expedition-code = Code d'un ami
expedition-code-point = Joue les mêmes étapes
expedition-about = Trois étapes, une vie. Tu gagnes des atouts, elles apprennent.
expedition-farthest = Record d'étapes : { $count }.
expedition-under-way = Expédition, étape { $number }
expedition-give-up = Abandonner
expedition-end-question = Arrêter l'expédition ?
expedition-end-note = Les étapes déjà gagnées comptent quand même pour ton record.
expedition-keep = Continuer
expedition-end = Arrêter
expedition-leave = Sauver et sortir
expedition-choose-perk = Choisis un atout
expedition-every-perk = Tu as tous les atouts
expedition-next-stage = Étape suivante
expedition-stage-won = Étape { $number } gagnée
expedition-won = Expédition réussie
expedition-stages-won =
    { $count ->
        [one] { $count } étape gagnée
       *[other] { $count } étapes gagnées
    }
expedition-go-on-question = Rentrer ou continuer ? Ça va se corser.
expedition-come-home = Rentrer
expedition-go-on = Continuer
expedition-people-lost = Il restait trop peu de civils
expedition-best = Nouveau record !
expedition-best-today = Record du jour !
expedition-lost = Échec à l'étape { $number }
expedition-home =
    { $count ->
        [one] Retour après { $count } étape
       *[other] Retour après { $count } étapes
    }
expedition-again = Mêmes étapes
expedition-its-code = Code { $code }
expedition-perks = Tes atouts : { $list }
expedition-more-perks = et { $count } de plus
expedition-answers = Leurs parades : { $list }
expedition-other-version = Ton expédition a débuté dans une autre version du jeu, aux étapes différentes. Elle garde son score et ses atouts, et continue avec un nouveau code.
code-erase = Effacer
code-where = Le code d'une expédition s'affiche en pause et à la fin.
code-malformed = Un code a { $count } chiffres.
code-mistyped = Code invalide. Vérifie chaque chiffre.
code-newer = Ce code vient d'une version plus récente. Mets le jeu à jour pour y jouer.
code-older = Ce code vient d'une ancienne version du jeu, qui créait d'autres étapes.

result-skip = Passer
result-finale = La côte est libre
result-mission-won = Mission réussie
result-mission-lost = Mission ratée
result-won = Victoire
result-lost = Défaite
result-draw = Égalité
result-overrun = Déroute
result-unlocked = Débloqué : { $list }
result-next-mission = Mission suivante
result-play-again = Rejouer
result-try-again = Réessayer
result-checkpoint = Point de reprise
result-time = Temps { $time }
result-time-and-par = Temps { $time } (réf. { $par })
result-destroyed = Détruites { $count }
result-deaths = Morts { $count }
result-new-best = Record !
result-rescued = { $safe } à l'abri, il en fallait { $needed }
result-you-and-red = Toi { $ours }, rouge { $theirs }
result-blue-and-red = Bleus { $ours }, rouges { $theirs }
result-race = { $place } sur { $count }, en { $time }
result-race-unfinished = La course a fini avant ton arrivée

death-killer =
    { $kind ->
        [rusher] Un fonceur
        [gunner] Un tireur
        [dodger] Un esquiveur
        [heavy] Un colosse
        [stalker] Un rôdeur
        [bot] Un rival
       *[other] Une machine
    }
death-flanked = { $killer } a fait le tour pour te prendre de flanc.
death-ambushed = { $killer } t'attendait en embuscade.
death-struck-from-behind = { $killer } t'a pris à revers.
death-lunge = { $killer } a chargé. Bondis de côté s'il se cabre.
death-shot-from-behind = { $killer } t'a tiré dans le dos.
death-face-to-face = { $killer } a gagné le face-à-face.
death-covering-fire = Leur tir de couverture a eu raison de toi.
death-crossfire = Tu étais à découvert, face à { $count } ennemis.
death-dredger = La Drague entend tout. Faufile-toi : elle ne voit rien.
death-warden = Le Gardien t'avait dans son faisceau. Il n'entend rien derrière.
death-crane = La charge t'est tombée dessus.
death-barrel = Un baril a sauté près de toi.
death-own-blast = Victime de ta propre explosion.
death-grenade = Leur grenade devait te déloger. Tu n'as pas bougé.
death-rocket = Une roquette a fait mouche. Un bond l'aurait évitée.
death-fall = Chute.
death-stray-shot = Un tir a survécu à son auteur.

task-left = Encore { $count }
task-seconds = { $seconds } s
task-safe-of = { $safe } sur { $count } à l'abri
task-rescue = Mène les civils à l'abri
task-safe-and-left = { $safe } à l'abri, encore { $left }
task-survive = Survis
task-rest = Souffle un peu
task-wave = Vague { $wave }
task-wave-coming = La vague { $wave } arrive
task-first-to =
    { $count ->
        [one] Premier à { $count } point
       *[other] Premier à { $count } points
    }
task-next-kill = Point décisif
task-score = { $ours } à { $theirs }, { $time }
task-ready = Départ : { $seconds }
task-lap = Tour { $lap } sur { $laps }
task-place = Place { $place } sur { $count }
task-march = Rejoins l'objectif
task-metres = Encore { $metres } m
hud-checkpoint = Point de reprise. { $task }
hud-rescued = Un civil à l'abri
hud-reloading = Recharge
hud-ghost = Elles te croient ici
hud-performance =
    image { $frame } ms
    IA { $ai } ms
    { $calls } appels GPU
    { $triangles } triangles
    scène { $size }
item-red-key = Clé rouge ▲
item-blue-key = Clé bleue ●
item-yellow-key = Clé jaune ■
item-power-core = Réacteur
board-score = Score
board-safe = Sauvés
board-to-go = Reste
board-you = ● Toi
board-blue = ● Bleus
board-red = ▲ Rouges
board-time-left = Reste
board-time = Temps
board-of = sur { $count }
board-ordinal =
    { NUMBER($place, type: "ordinal") ->
        [one] { $place }er
       *[other] { $place }e
    }
banner-go = Partez !
banner-stage = Étape { $number }
banner-teams = Bleu contre rouge
banner-rescue = Ramènes-en au moins { $needed } sur { $count }
boss-dredger = La Drague
boss-dredger-point = Aveugle, elle entend tout
boss-warden = Le Gardien
boss-warden-point = Sourd, il voit où il éclaire
boss-commander = Le chef
boss-phase = { $phase } sur { $count }

control-drag-left = Glisse à gauche
control-drag-right = Glisse à droite
control-tap-left = Touche ou glisse à gauche
control-tap-right = Touche ou glisse à droite
control-tap-gun = Touche l'arme
control-half-way = Pousse à moitié
control-tap-dash = Touche »
control-drag-throw = Glisse depuis le bouton bleu
control-left-stick = Stick gauche
control-right-stick = Stick droit
control-mouse = Vise et clique
control-wheel-or = Molette ou { $key }
control-hold = Maintiens { $key }
control-right-button-or = Clic droit ou { $key }
key-space = Espace
key-shift = Maj
key-control = Ctrl
key-enter = Entrée

tab-game = Jeu
tab-sound = Son
tab-picture = Image
tab-comfort = Confort
tab-sticks = Sticks
tab-touch = Tactile
tab-keys = Clavier
tab-gamepad = Manette
tab-language = Langue
note-game = La difficulté change à la prochaine partie.
note-sound = Pas, tirs et voix sont signalés au bord de l'écran.
note-picture = La qualité basse à 30 i/s ménage la batterie.
note-sticks = Pour les sticks tactiles et la manette. Augmente la zone morte si un stick dérive.
note-touch = Chaque stick apparaît là où tu poses le pouce.
note-keys = La souris vise, tire et lance. La molette change d'arme.
note-gamepad = Choisis une action, puis son nouveau bouton. Start annule.
note-arrange = Bouge les boutons bleus.
setting-difficulty = Difficulté
setting-easy = Facile
setting-normal = Normale
setting-hard = Difficile
setting-speed = Vitesse du jeu
setting-aim-assist = Visée assistée
setting-auto-fire = Tir auto
setting-thoughts = Voir leurs pensées
setting-master = Volume
setting-effects = Effets
setting-music = Musique
setting-sound-signs = Voir les sons
setting-quality = Qualité
setting-low = Basse
setting-medium = Moyenne
setting-high = Haute
setting-frame-cap = Limite d'i/s
setting-frames = { $count } i/s
setting-no-cap = Aucune
setting-overlay = Performances
setting-full-screen = Plein écran
setting-text-size = Taille du texte
setting-shake = Secousses
setting-less-flashing = Moins de flashs
setting-less-motion = Moins d'animations
setting-sensitivity = Sensibilité
setting-dead-zone = Zone morte
setting-stick-size = Taille des sticks
setting-button-size = Taille des boutons
setting-stick-side = Visée
setting-left-thumb = Pouce gauche
setting-right-thumb = Pouce droit
setting-vibration = Vibrations
setting-arrange = Placer les boutons
setting-swap-sticks = Inverser les sticks
setting-system-language = Système
setting-reset = Rétablir
setting-done = Terminé
setting-press = appuie…
command-up = Haut
command-left = Gauche
command-down = Bas
command-right = Droite
command-fire = Tirer
command-reload = Recharger
command-next-weapon = Arme suiv.
command-previous-weapon = Arme préc.
command-snap-shot = Tir réflexe
command-sneak = Se faufiler
command-dash = Bondir
command-throw = Lancer

save-restored =
    Fichier de { $file ->
        [settings] réglages
       *[progress] progression
    } endommagé : la copie précédente a été chargée.
save-reset =
    Fichier de { $file ->
        [settings] réglages
       *[progress] progression
    } illisible. Il est conservé, et un nouveau a été créé.
save-newer =
    Fichier de { $file ->
        [settings] réglages
       *[progress] progression
    } d'une version plus récente. Il est intact ; mets le jeu à jour pour le lire.
save-locked =
    Impossible d'ouvrir ton fichier de { $file ->
        [settings] réglages
       *[progress] progression
    } ({ $cause }). Il est intact, et rien n'y sera écrit avant le redémarrage du jeu.
save-failed =
    Échec de sauvegarde { $file ->
        [settings] des réglages
       *[progress] de la progression
    } : { $cause }. L'ancienne est intacte.
save-disk-full = il n'y a plus de place sur cet appareil
save-read-only = le jeu ne peut écrire dans son dossier

credits-game =
    Breakwater est un logiciel libre, sous licence MIT ou Apache 2.0, au choix.

    Code, modèles, sons et musique ont été créés pour lui. Il marche hors ligne et ne collecte rien.
credits-sources =
    Il repose sur Rust, le moteur Bevy, le moteur physique Rapier et bien d'autres bibliothèques libres. La police est Inter, de Rasmus Andersson et des Inter Project Authors.

    Son IA suit les publications de Leszczynski, Hammond, Klein, Darken et Perkins.
credits-translations =
    Les traductions ont été faites par un modèle de langage, et personne ne les a relues.

    Pour en corriger une, modifie son fichier dans les sources, sous assets/data/locales. Voir CONTRIBUTING.md.
credits-licences = Bibliothèques, licences
