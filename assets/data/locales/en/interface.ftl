# The menus and the HUD. docs/languages.md says how to translate them, and how to check that they fit.

## Shared by many pages

menu-back = Back
menu-ok = OK
menu-close = Close
menu-start = Start
menu-continue = Continue
menu-resume = Resume
menu-restart = Restart
menu-main = Main menu
menu-settings = Settings
menu-paused = Paused
menu-page = Page
menu-page-of = { $page } of { $count }
menu-notice = Please note
# A record: a time or a score.
menu-best = Best { $best }
menu-score = Score { $score }
menu-percent = { $number }%

## The title screen

title-motto = Take the coast back.
title-campaign = Campaign
title-expedition = Expedition
title-modes = Modes
title-credits = Credits
title-quit = Quit
crash-title = The game stopped last time
crash-nothing-sent = Nothing has been sent.
crash-copy = Copy the report
crash-copied = Copied
# $cause is in English.
crash-cannot-run = Breakwater cannot run, because { $cause }.

## Missions and modes. Six cards stand side by side, so a mode's name is one short word.

mission-number = Mission { $number }
mission-all-won = The coast is yours again.
mission-extra-weapon = Extra weapon
mission-no-weapon = None
# The thing that is thrown: a grenade, smoke and so on.
mission-throw = Throw
# Whichever the mission gives.
mission-usual-throw = As issued
mission-next-unlock = Stars and medals: { $count }. At { $needed } you unlock: { $item }.
mission-all-unlocked = Stars and medals: { $count }. Everything is unlocked.
mode-mission = Mission
mode-survival = Survival
mode-survival-point = Endless waves
mode-rescue = Rescue
mode-rescue-point = Lead them home
mode-duel = Duel
mode-duel-point = One on one
mode-team = Team
mode-team-point = Five a side
mode-race = Race
mode-race-point = Skiffs
mode-won-of = Won { $won } of { $played }

## The player's own levels

own-card = Custom
own-title = Your own levels
own-unreadable = Cannot be read
own-reading = Reading…
own-open = Open a file
own-how-in-browser = Any .glb, .gltf or .obj mesh is a level. Choose it together with its textures, and with its .ron file if it has one. Nothing is uploaded.
# The folder follows, on a line of its own.
own-how-on-desktop = Any .glb, .gltf or .obj mesh is a level, as is a .ron file. Drop one on this window, or put it in
own-wrong-kind = { $file }: a level must be a .ron, .obj, .gltf or .glb file

## Expeditions: runs of generated stages, with one life

expedition-new = New expedition
expedition-new-point = A coast nobody has seen
expedition-today = Today's
expedition-today-point = The same for all
expedition-hours-left = { $hours } h left
expedition-code = A friend's code
expedition-code-point = Play the same stages
expedition-about = Three stages and one life. You gain perks, and they learn.
expedition-farthest = Most stages won: { $count }.
expedition-under-way = Expedition, stage { $number }
expedition-give-up = Give up
expedition-end-question = End this expedition?
expedition-end-note = The stages that you have won still count toward your best score.
expedition-keep = Keep it
expedition-end = End it
expedition-leave = Save and leave
expedition-choose-perk = Choose a perk
expedition-every-perk = You have every perk
expedition-next-stage = Next stage
expedition-stage-won = Stage { $number } won
expedition-won = Expedition won
expedition-stages-won = { $count } stages won
expedition-go-on-question = Come home, or go on? It only gets harder.
expedition-come-home = Come home
expedition-go-on = Go on
expedition-people-lost = Too few of the people were left
expedition-best = Your best score!
expedition-best-today = Your best today!
expedition-lost = Lost in stage { $number }
expedition-home =
    { $count ->
        [one] Home after { $count } stage
       *[other] Home after { $count } stages
    }
expedition-again = Same stages
expedition-its-code = Code { $code }
expedition-perks = Your perks: { $list }
expedition-more-perks = and { $count } more
# What the machines have learnt to do against the player.
expedition-answers = Their answers: { $list }
expedition-other-version = Your expedition was begun in another version of the game, whose stages were different. It keeps its score and perks, and goes on with a new code.
# A key of the keypad, as narrow as a digit's.
code-erase = Erase
code-where = An expedition shows its code when it is paused, and when it ends.
code-malformed = A code has { $count } digits.
code-mistyped = That is not a code. Check each digit.
code-newer = That code is from a newer version of the game. Update to play its stages.
code-older = That code is from an older version of the game, which made other stages.

## The end of a match

result-skip = Skip
result-finale = The coast is clear
result-mission-won = Mission complete
result-mission-lost = Mission failed
result-won = You won
result-lost = You lost
result-draw = A draw
result-overrun = Overrun
result-unlocked = Unlocked: { $list }
result-next-mission = Next mission
result-play-again = Play again
result-try-again = Try again
result-checkpoint = Last checkpoint
result-time = Time { $time }
# The par is the time to beat for a star.
result-time-and-par = Time { $time } (par { $par })
result-destroyed = Destroyed { $count }
result-deaths = Deaths { $count }
result-new-best = A new best!
result-rescued = { $safe } brought to safety, of the { $needed } needed
result-you-and-red = You { $ours }, red { $theirs }
result-blue-and-red = Blue { $ours }, red { $theirs }
# $place is `board-ordinal`.
result-race = { $place } of { $count }, in { $time }
result-race-unfinished = The race was over before you finished

## How the player was beaten

# It begins each sentence that has $killer. A rusher is a crab, and a bot a human rival.
death-killer =
    { $kind ->
        [rusher] A rusher
        [gunner] A gunner
        [dodger] A dodger
        [heavy] A heavy
        [stalker] A stalker
        [bot] A rival
       *[other] A machine
    }
death-flanked = { $killer } went round your side and shot you from there.
death-ambushed = { $killer } was lying in wait for you.
death-struck-from-behind = { $killer } came at your back.
death-lunge = { $killer } lunged at you. Dash aside as it rears.
death-shot-from-behind = { $killer } shot you in the back.
death-face-to-face = { $killer } won the fight face to face.
death-covering-fire = You were caught in their covering fire.
death-crossfire = You were in the open, in sight of { $count } of them.
death-dredger = The Dredger heard you. It cannot see one who sneaks.
death-warden = The Warden had you in its light. It hears nothing behind it.
death-crane = The crane's load fell on you.
death-barrel = A barrel blew up beside you.
death-own-blast = You were caught in your own blast.
death-grenade = They threw a grenade to move you, and you stayed.
death-rocket = A rocket caught you. A dash would have beaten it.
death-fall = You fell.
death-stray-shot = A shot outlived the one who fired it.

## The HUD

task-left = { $count } left
task-seconds = { $seconds } s
task-safe-of = { $safe } of { $count } safe
task-rescue = Lead the civilians to safety
task-safe-and-left = { $safe } safe, { $left } left
task-survive = Survive
task-rest = Catch your breath
task-wave = Wave { $wave }
task-wave-coming = Wave { $wave } is coming
task-first-to = First to { $count } kills
task-next-kill = The next kill wins
task-score = { $ours } to { $theirs }, { $time }
task-ready = Ready: { $seconds }
task-lap = Lap { $lap } of { $laps }
task-place = Place { $place } of { $count }
task-march = March to the goal
task-metres = { $metres } m to go
hud-checkpoint = Checkpoint. { $task }
hud-rescued = One more is safe
hud-reloading = Reloading
hud-ghost = They think you are here
hud-performance =
    frame { $frame } ms
    AI { $ai } ms
    { $calls } draw calls
    { $triangles } triangles
    scene { $size }
# Each colour has a shape too, for those who cannot tell the colours apart.
item-red-key = Red key ▲
item-blue-key = Blue key ●
item-yellow-key = Yellow key ■
item-power-core = Power core
# The labels under the scoreboard's figures: one short word each.
board-score = Score
board-safe = Safe
board-to-go = To go
board-you = ● You
board-blue = ● Blue
board-red = ▲ Red
board-time-left = Left
board-time = Time
board-of = of { $count }
board-ordinal =
    { NUMBER($place, type: "ordinal") ->
        [one] { $place }st
        [two] { $place }nd
        [few] { $place }rd
       *[other] { $place }th
    }
# In very large type, on one line.
banner-go = Go!
banner-stage = Stage { $number }
banner-teams = Blue against red
banner-rescue = Bring back at least { $needed } of the { $count }
boss-dredger = The Dredger
boss-dredger-point = Blind, and hears everything
boss-warden = The Warden
boss-warden-point = Deaf, and sees by its light
boss-commander = The commander
boss-phase = { $phase } of { $count }

## Controls, as hints name them: "{ $sneak } to sneak". A bare key, such as "Shift", may stand in their place.

control-drag-left = Drag on the left
control-drag-right = Drag on the right
control-tap-left = Tap or drag on the left
control-tap-right = Tap or drag on the right
control-tap-gun = Tap your gun
control-half-way = Push half way
control-tap-dash = Tap »
control-drag-throw = Drag from the blue throw button
control-left-stick = Left stick
control-right-stick = Right stick
control-mouse = Point and click
control-wheel-or = Wheel or { $key }
control-hold = Hold { $key }
control-right-button-or = Right button or { $key }
# What is printed on keys.
key-space = Space
key-shift = Shift
key-control = Ctrl
key-enter = Enter

## Settings

tab-game = Game
tab-sound = Sound
tab-picture = Picture
tab-comfort = Comfort
tab-sticks = Sticks
tab-touch = Touch
tab-keys = Keys
tab-gamepad = Gamepad
tab-language = Language
note-game = A new difficulty holds from the next match.
note-sound = Signs at the screen's edge show steps, shots and voices.
note-picture = Low quality at 30 fps is kindest to a battery.
note-sticks = For the thumbsticks and for a gamepad. Raise the dead zone if a stick drifts.
note-touch = Each stick appears where your thumb comes down.
note-keys = The mouse aims, fires and throws. The wheel changes weapon.
note-gamepad = Choose an action, then press its new button. Start cancels.
note-arrange = Drag the blue buttons.
setting-difficulty = Difficulty
setting-easy = Easy
setting-normal = Normal
setting-hard = Hard
setting-speed = Game speed
setting-aim-assist = Aim assist
setting-auto-fire = Auto-fire
setting-thoughts = Show what they think
setting-master = All sound
setting-effects = Effects
setting-music = Music
setting-sound-signs = Show sounds
setting-quality = Quality
setting-low = Low
setting-medium = Medium
setting-high = High
setting-frame-cap = Frame cap
setting-frames = { $count } fps
setting-no-cap = None
setting-overlay = Performance overlay
setting-full-screen = Full screen
setting-text-size = Text size
setting-shake = Screen shake
setting-less-flashing = Reduce flashing
setting-less-motion = Reduce motion
setting-sensitivity = Sensitivity
setting-dead-zone = Dead zone
setting-stick-size = Stick size
setting-button-size = Button size
setting-stick-side = Aim with
setting-left-thumb = Left thumb
setting-right-thumb = Right thumb
setting-vibration = Vibration
setting-arrange = Move the buttons
setting-swap-sticks = Swap the sticks
setting-system-language = As the device
setting-reset = Reset
setting-done = Done
# In the place of a key's name, while the game waits for one.
setting-press = press one
# What a key does. Four stand side by side.
command-up = Up
command-left = Left
command-down = Down
command-right = Right
command-fire = Fire
command-reload = Reload
command-next-weapon = Next gun
command-previous-weapon = Previous gun
# A shot at the obvious target, without aiming.
command-snap-shot = Snap shot
command-sneak = Sneak
command-dash = Dash
command-throw = Throw

## Saves. $file is `settings` or `progress`, and $cause is in English.

save-restored = Your { $file } file was damaged, so the copy before it has been loaded.
save-reset = Your { $file } file could not be read. It has been kept, and a new one begun.
save-newer = Your { $file } file is from a newer version of the game. It is untouched; update to use it again.
save-locked = Your { $file } file could not be opened ({ $cause }). It is untouched, and nothing is saved to it until you start the game again.
save-failed = Your { $file } could not be saved: { $cause }. Anything saved before is safe.
# These two stand for $cause in `save-failed`.
save-disk-full = there is no space left on this device
save-read-only = the game may not write to its folder

## Credits: a page each

credits-game =
    Breakwater is free software, under the MIT licence or the Apache License 2.0, as you choose.

    Its code, models, sounds and music were made for it. It works offline, and collects nothing.
credits-sources =
    It is built with Rust, the Bevy engine, the Rapier physics engine and many other free libraries. The typeface is Inter, by Rasmus Andersson and the Inter Project Authors.

    Its AI follows published work by Leszczynski, Hammond, Klein, Darken and Perkins.
credits-translations =
    The translations were made by a language model, and nobody has reviewed them.

    To correct one, edit its file in assets/data/locales in the game's source. CONTRIBUTING.md says how.
credits-licences = Libraries and licences
