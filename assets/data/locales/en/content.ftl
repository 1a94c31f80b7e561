# The words of the built-in levels, of the data files and of the machines.
#
# The game finds these by their English, so each message here must read exactly as it does in its level, data file or
# source. docs/languages.md says how to add and translate one.

## Shouted by machines and civilians, over their heads, on one line.

bark-what-was-that = What was that?
bark-contact = Contact!
bark-lost-it-searching = Lost it. Searching
bark-all-clear = All clear
bark-reloading = Reloading
bark-flanking = Flanking
bark-covering-fire = Covering fire
bark-grenade-out = Grenade out!
bark-rocket = Rocket!
bark-scatter = Scatter!
bark-taking-cover = Taking cover
bark-spotted-moving = Spotted. Moving
bark-moving-up = Moving up
bark-falling-back = Falling back
bark-ambush = Ambush!
bark-one-of-ours = One of ours is down!
bark-commander-is-down = The commander is down! Run!
bark-right-behind-you = Right behind you
bark-where-are-you = Where are you?
bark-squad-move-in = Squad, move in
bark-regroup = Regroup
bark-fall-out = Fall out
bark-move-up-cover = Move up! Cover each other!
bark-move-up-by = Move up, by halves!
bark-pin-them-down = Pin them down while we flank!
bark-you-two-flank = You two, flank! The rest, cover!
bark-keep-them-busy = Keep them busy. We flank!
bark-grenade-drive-them = Grenade! Drive them out!
bark-grenade-make-them = Grenade! Make them move!
bark-fall-back-together = Fall back! Together!
bark-too-few-of = Too few of us. Fall back!
bark-search-in-pairs = Search in pairs
bark-dead-end-turn = Dead end. Turn back
bark-breaking-through-the = Breaking through the barrel!
bark-no-signal-nobody = No signal! Nobody hears us!
bark-new-orders-i = New orders. I am with you
bark-i-am-hit = I am hit. Cover me!
bark-all-squads-this = All squads, this coast is ours!
bark-dropped-it-scatter = Dropped it! Scatter!

## What one machine is doing, for "Show what they think". A few words.

thought-hunting-for-you = Hunting for you
thought-suspects-nothing = Suspects nothing
thought-lying-in-wait = Lying in wait
thought-noticed-something = Noticed something
thought-searching = Searching
thought-startled = Startled
thought-running-away = Running away
thought-fleeing-a-grenade = Fleeing a grenade
thought-dodging = Dodging
thought-going-round-you = Going round you
thought-throwing-a-grenade = Throwing a grenade
thought-pinning-you-down = Pinning you down
thought-firing-at-where = Firing at where you were
thought-moving-up = Moving up
thought-falling-back = Falling back
thought-backing-off = Backing off
thought-taking-cover = Taking cover
thought-keeping-its-head = Keeping its head down
thought-reloading = Reloading
thought-looking-for-a = Looking for a shot
thought-attacking = Attacking
thought-closing-in = Closing in
thought-going-to-where = Going to where you were
thought-waiting-for-a = Waiting for a shot
thought-watching-where-you = Watching where you were

## Weapons and throws.

weapon-pistol = Pistol
weapon-machine-gun = Machine gun
weapon-rockets = Rockets
weapon-shotgun = Shotgun
weapon-railgun = Railgun
weapon-claw = Claw
weapon-blaster = Blaster
weapon-carbine = Carbine
weapon-heavy-pistol = Heavy pistol
weapon-heavy-launcher = Heavy launcher
weapon-grenade = Grenade
weapon-bucket-wheel = Bucket wheel
weapon-salvo = Salvo
weapon-noisemaker = Noisemaker
weapon-smoke = Smoke
weapon-barricade = Barricade

## assets/data/levels/cove.ron
## A variable is the name of a control, from `control-` in interface.ftl.

cove-cove = The Cove
cove-salvage-machines-came = Salvage machines came ashore in the night. Slip past them or wreck them, and get to the boat.
cove-move-to-move = { $move } to move
cove-weapon-to-change = { $weapon } to change weapon
cove-shoot-through-the = Shoot through the barricade
cove-aim-to-shoot = { $aim } to shoot
cove-skipper = Skipper
cove-salvage-machines-all = Salvage machines, all over the cove. They are taking the coast apart.
cove-i-have-the = I have the boat at the jetty. Come to me.
cove-ambush-the-sentry = Ambush the sentry
cove-sneak-to-sneak = { $sneak } to sneak. Then shoot it in the back
cove-it-sees-only = It sees only what is in its cone. It hears you run.
cove-turn-the-guards = Turn the guards round
cove-throw-to-throw = { $throw } to throw past them
cove-those-two-are = Those two are plated in front. Give them something to look at.
cove-stop-the-rushers = Stop the rushers
cove-dash-to-dash = { $dash } to dash aside when one rears
cove-crabs-coming-fast = Crabs, coming fast!
cove-break-the-squad = Break the squad
cove-arrows-show-a = Arrows show a flank. Hit it from the side
cove-whole-squad-get = A whole squad. Get behind something, and listen: they call their plans.
cove-destroy-the-beacon = Destroy the beacon on the bluff
cove-striped-barrels-explode = Striped barrels explode
cove-that-beacon-is = That beacon is calling them in. There is a ramp, and there are steps.
cove-get-to-the = Get to the boat
cove-engine-is-running = Engine is running. Come on!
cove-soft-step = Soft step
cove-destroy-the-sentry = Destroy the sentry unnoticed
cove-quick-feet = Quick feet
cove-take-no-hit = Take no hit from the rushers
cove-powder-keg = Powder keg
cove-destroy-two-machines = Destroy two machines with barrels
cove-they-came-from = They came from up the coast. The harbour is next.

## assets/data/levels/harbour.ron

harbour-harbour = The Harbour
harbour-they-have-taken = They have taken the docks, and they work in squads. Take the commander, and a squad falls apart.
harbour-pistol-is-quiet = The pistol is quiet. { $weapon } to change weapon
harbour-shoot-the-yellow = Shoot the yellow winch to drop its load
harbour-its-commander-has = Its commander has called for help. More at the gate!
harbour-another-squad-along = Another squad, along the warehouses.
harbour-they-are-coming = They are coming from the basin.
harbour-it-hears-their = It hears their guns as well as yours. Keep still, and let them fire.
harbour-clear-the-fish = Clear the fish quay
harbour-they-work-in = They work in squads here. The one with the banner gives the orders.
harbour-take-it-first = Take it first, and nobody calls for help.
harbour-clear-the-yard = Clear the yard
harbour-two-of-them = Two of them are idling under the crane. Careless.
harbour-take-the-north = Take the north crane
harbour-they-are-loading = They are loading the whole town onto a barge.
harbour-destroy-the-beacon = Destroy the beacon on the dock
harbour-steps-a-ladder = Steps, a ladder or the ramp. Take your pick.
harbour-destroy-the-dredger = Destroy the Dredger
harbour-it-is-blind = It is blind. Make it charge a noise, then sneak behind it
harbour-something-big-is = Something big is in the basin. It has no eyes, but what ears!
harbour-head-first = Head first
harbour-in-the-yard = In the yard, take the commander first
harbour-heavy-lifting = Heavy lifting
harbour-destroy-three-with = Destroy three with loads or barrels
harbour-not-a-sound = Not a sound
harbour-take-no-hit = Take no hit from the Dredger
harbour-there-goes-their = There goes their barge. Wait: a mayday, from the flats.

## assets/data/levels/wreck.ron

wreck-wreck = The Wreck
wreck-ferry-lies-broken = A ferry lies broken on the flats, and her crew are hiding in the fog. So is something else.
wreck-wading-is-loud = Wading is loud
wreck-ferry = Ferry
wreck-something-is-moving = Something is moving, to the east of you.
wreck-more-in-the = More, in the fog to the west.
wreck-clear-the-flats = Clear the flats
wreck-mayday-we-are = Mayday. We are aground, and broken in two. Five of us.
wreck-they-see-no = They see no farther in this than you do. The hooded ones hunt by ear.
wreck-clear-the-ferry = Clear the ferry
wreck-they-are-all = They are all round the hull, and one is on the bow.
wreck-clear-the-channel = Clear the channel
wreck-lifeboat-is-coming = The lifeboat is coming in from the north. It needs that channel.
wreck-lead-the-crew = Lead the crew out
wreck-three-on-the = Three on the stern, and two under it. We will follow you.
wreck-one-with-the = One with the fog
wreck-ambush-ten-machines = Ambush ten machines
wreck-not-a-scratch = Not a scratch
wreck-take-no-hit = Take no hit on the flats
wreck-all-hands = All hands
wreck-bring-out-all = Bring out all five of the crew
wreck-thank-you-we = Thank you. We saw where they take it all: the old fort.

## assets/data/levels/fort.ron

fort-sea-fort = The Sea Fort
fort-old-fort-is = The old fort is their foundry now. Make your own way in, and wreck the beacons on the keep.
fort-marked-walls-come = Marked walls come down. Barrels help
fort-step-onto-the = Step onto the lift
fort-coastguard = Coastguard
fort-squad-has-landed = A squad has landed behind you, at the pier.
fort-more-from-the = More from the lander. They do not know the ground.
fort-breach-the-gate = Breach the gate
fort-this-is-where = This is where they melt the coast down, and make more of themselves.
fort-they-have-bricked = They have bricked up the gate. Unbrick it.
fort-clear-the-court = Clear the court
fort-stairs-on-both = Stairs on both sides. The walls give you the height.
fort-clear-the-west = Clear the west rampart
fort-red-key-is = The red key is up there. So is a weak place in the wall.
fort-take-the-upper = Take the upper ward
fort-blow-the-wall = Blow the wall, or take the key over the bridge and go in quietly.
fort-take-the-blue = Take the blue key
fort-squad-has-just = A squad has just landed, and has no map. Let it lose itself in the slag bay.
fort-key-to-the = The key to the lift is walled up in the magazine.
fort-destroy-the-beacons = Destroy the beacons
fort-now-the-blue = Now the blue door, and up you go.
fort-court-martial = Court martial
fort-in-the-court = In the court, take the commander first
fort-wrong-turn = Wrong turn
fort-let-landed-squads = Let landed squads meet two dead ends
fort-clean-sweep = Clean sweep
fort-take-no-hit = Take no hit on the rampart
fort-fort-is-ours = The fort is ours. One signal is left, and it is the lighthouse.

## assets/data/levels/lighthouse.ron

lighthouse-lighthouse = The Lighthouse
lighthouse-their-warden-has = Their Warden has put out the light, and signals from it. Cross the breakwater and finish this.
lighthouse-squad-is-coming = A squad is coming round the west cliff.
lighthouse-it-will-keep = It will keep its back shut now, until it has fired at nothing.
lighthouse-clear-the-village = Clear the village
lighthouse-every-machine-on = Every machine on this coast steers by the signal from that tower.
lighthouse-get-the-lamp = Get the lamp lit, and it will burn the signal out.
lighthouse-cross-the-breakwater = Cross the breakwater
lighthouse-no-way-round = No way round this one. Smoke will blind them.
lighthouse-take-the-landing = Take the landing
lighthouse-i-can-see = I can see a derrick from here, and two of them under it.
lighthouse-destroy-both-relays = Destroy both relays
lighthouse-stairs-on-three = Stairs on three sides, and the pads will throw you up the cliff.
lighthouse-destroy-the-warden = Destroy the Warden
lighthouse-it-is-deaf = It is deaf. Leave its light, and run round to its back
lighthouse-that-searchlight-is = That searchlight is its eye. Make all the noise you like.
lighthouse-night-work = Night work
lighthouse-ambush-six-machines = Ambush six machines
lighthouse-rockfall = Rockfall
lighthouse-destroy-three-with = Destroy three with the load or barrels
lighthouse-out-of-the = Out of the light
lighthouse-take-no-hit = Take no hit from the Warden
lighthouse-there-it-is = There it is! They are dropping where they stand, all down the coast.
lighthouse-come-home = Come home.

## The other levels: a title and a briefing each.

arena-atoll = The Atoll
arena-three-arms-of = Three arms of coral sand, with the open sea between them.
arena-boatyard = The Boatyard
arena-hulls-on-the = Hulls on the hard and stacked containers: every lane ends in a corner.
arena-estuary = The Estuary
arena-up-the-river = Up the river by its meanders, and home along the shore.
arena-hamlet = The Hamlet
arena-cottages-and-garden = Cottages and garden walls round an old light, on an island that its fishers have left.
arena-lagoon = The Lagoon
arena-wide-water-and = Wide water and easy bends between the palms.
arena-narrows = The Narrows
arena-tight-water-between = Tight water between walls of rock. There is one line through.
arena-saltings = The Saltings
arena-creek-that-doubles = A creek that doubles back through the marsh, at sundown.
arena-skerries = The Skerries
arena-low-tide-has = Low tide has bared a bank of sand between ribs of rock. Mind the gaps.

## Perks: a title, then what it does.

perk-silencers = Silencers
perk-your-shots-carry = Your shots carry a quarter as far.
perk-soft-soles = Soft soles
perk-they-never-hear = They never hear you run, even in water.
perk-ventriloquist = Ventriloquist
perk-they-hear-your = They hear your shots faintly, where they land.
perk-clean-work = Clean work
perk-quieter-shots-the = Quieter shots. The unwary fall silently, and vanish.
perk-camouflage = Camouflage
perk-keep-still-and = Keep still, and a patrol sees you only up close.
perk-walking-ghost = Walking ghost
perk-hide-and-they = Hide, and they follow your ghost as it walks on.
perk-cold-trail = Cold trail
perk-stay-unseen-for = Stay unseen for 3 seconds, and they forget you.
perk-short-circuit = Short circuit
perk-first-to-spot = The first to spot you is stunned, and calls nobody.
perk-smoke-dash = Smoke dash
perk-dash-leaves-a = A dash leaves a cloud of smoke, every 14 seconds.
perk-jammer = Jammer
perk-they-cannot-raise = They cannot raise the alarm, or call for help.
perk-headhunter = Headhunter
perk-when-a-commander = When a commander falls, its squad is stunned.
perk-terror = Terror
perk-an-ambush-sends = An ambush sends the machines beside it running.
perk-butterfingers = Butterfingers
perk-they-drop-their = They drop their grenades at their own feet.
perk-turncoat = Turncoat
perk-gunman-that-you = A gunman that you ambush gets up on your side.
perk-siren-wrecks = Siren wrecks
perk-wreck-wails-and = A wreck wails, and draws the others to it.
perk-booby-traps = Booby traps
perk-wreck-blows-up = A wreck blows up when a machine comes near it.
perk-salvage = Salvage
perk-each-ambush-mends = Each ambush mends you a little.
perk-shoulder-charge = Shoulder charge
perk-dash-into-a = Dash into a machine to stun it.
perk-deep-pockets = Deep pockets
perk-your-throws-come = Your throws come back twice as fast.
perk-oilskins = Oilskins
perk-you-have-30 = You have 30 more health.
perk-carry-a-gun = Carry a gun that shoots through a whole file.

## What the machines learn between stages.

lesson-pairs = Pairs
lesson-they-know-of = They know of { $count } ambushes. Now more patrols will walk in pairs.
lesson-plates = Plates
lesson-you-shot-off = You shot off { $count } plates from in front. Now they will wear thicker ones.
lesson-hunters = Hunters
lesson-they-watched-you = They watched you keep to one place for { $count } seconds. Now they will bring hunters.
lesson-they-saw-too = They saw too little of you to learn anything.

## Objectives and radio lines of generated stages. `$place` is one of the places below. A translation may give
## the places attributes for their other forms: `.at` arrives as `$place-at`.

stage-they-walk-in = They walk in pairs now. Each watches the other's back.
stage-they-have-bolted = They have bolted on thicker plates. Go round.
stage-they-have-brought = They have brought hunters. Do not stay in one place.
stage-clear-place = Clear { $place }
stage-squad-is-holding = A squad is holding { $place }. Look for their blind side.
stage-they-have-dug = They have dug in at { $place }. The one with the banner can call for help.
stage-i-count-a = I count a squad at { $place }, and a patrol close by.
stage-wreck-the-relay = Wreck the relay
stage-there-is-a = There is a relay at { $place }. Knock it out, and move on.
stage-that-hum-is = That hum is a relay, at { $place }. It will be guarded.
stage-destroy-the-beacon = Destroy the beacon
stage-their-beacon-is = Their beacon is at { $place }. Put it out, and they all stop.
stage-beacon-is-down = The beacon is down. Come back aboard.
stage-that-is-their = That is their signal gone. On up the coast.
stage-take-their-commander = Take their commander
stage-one-that-gives = The one that gives the orders is at { $place }. Take it, and the rest will break.
stage-nobody-left-to = Nobody left to give the orders. Well done.
stage-that-was-their = That was their chief on this shore.
stage-free-the-people = Free the people
stage-there-are-people = There are people trapped at { $place }. Deal with the guards first.
stage-all-aboard-hold = All aboard. Hold on to something.
stage-i-have-them = I have them. Casting off.
stage-lead-them-out = Lead them out
stage-fetch-them-and = Fetch them, and bring them to the boat. More machines have landed.
stage-steal-the-power = Steal the power core
stage-they-keep-a = They keep a power core at { $place }. You need not fight for it.
stage-got-it-full = Got it! Full ahead.
stage-they-will-miss = They will miss that. Away we go.
stage-get-back-to = Get back to the boat
stage-they-know-it = They know it is gone. Run for the boat!
stage-something-big-is = Something big is at { $place }. No eyes, but what ears!
stage-that-is-the = That is the last of it. This stretch is ours.
stage-searchlight-at-place = A searchlight, at { $place }. That is its eye. Make all the noise you like.
stage-its-light-is = Its light is out. This stretch is ours.
stage-they-have-called = They have called for help. More coming!
stage-another-squad-on = Another squad, on its way to you.
stage-they-know-where = They know where you are sitting. Hunters! Move!

## Places in a generated stage.

place-battery = the battery
place-huts = the huts
place-beachhead = the beachhead
place-bluff = the bluff
place-boatyard = the boatyard
place-camp = the camp
place-containers = the containers
place-berth = the berth
place-croft = the croft
place-depot = the depot
place-turning-yard = the turning yard
place-grove = the grove
place-great-ring = the great ring
place-hulk = the hulk
place-jetty = the jetty
place-landing = the landing
place-landers = the landers
place-light = the light
place-dock = the dock
place-market = the market
place-net-yard = the net yard
place-ruin = the ruin
place-scrapworks = the scrapworks
place-smokehouse = the smokehouse
place-stones = the stones
place-tanks = the tanks
place-lookout = the lookout

## A generated stage's name, such as "Herring Quay". Any epithet may go with any landform.

stage-name = { $epithet } { $landform }

## Epithets.

epithet-cockle = Cockle
epithet-smugglers = Smugglers'
epithet-sunny = Sunny
epithet-parrot = Parrot
epithet-limpet = Limpet
epithet-mermaid = Mermaid
epithet-driftwood = Driftwood
epithet-pilchard = Pilchard
epithet-herring = Herring
epithet-coal = Coal
epithet-ballast = Ballast
epithet-customs = Customs
epithet-chandlers = Chandlers'
epithet-ferry = Ferry
epithet-timber = Timber
epithet-pilots = Pilots'
epithet-gannet = Gannet
epithet-beacon = Beacon
epithet-hermits = Hermit's
epithet-raven = Raven
epithet-gorse = Gorse
epithet-abbots = Abbot's
epithet-windy = Windy
epithet-puffin = Puffin
epithet-curlew = Curlew
epithet-eel = Eel
epithet-samphire = Samphire
epithet-heron = Heron
epithet-oyster = Oyster
epithet-withy = Withy
epithet-bittern = Bittern
epithet-tern = Tern

## Landforms.

landform-sands = Sands
landform-bay = Bay
landform-beach = Beach
landform-strand = Strand
landform-quay = Quay
landform-wharf = Wharf
landform-docks = Docks
landform-basin = Basin
landform-head = Head
landform-point = Point
landform-ness = Ness
landform-cliffs = Cliffs
landform-marsh = Marsh
landform-flats = Flats
landform-creek = Creek
landform-reach = Reach
