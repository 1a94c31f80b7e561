//! Which key or gamepad button does what, and how the player changes that.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy::reflect::enums::Enum;

use crate::shared::{Action, Command, Phase, Saves, Screen, Tab};
use crate::store::Settings;

/// Each command with its name in the settings file and its usual key.
type Usual = [(Command, &'static str, &'static str)];

const USUAL_KEYS: &Usual = &[
    (Command::Up, "up", "KeyW"),
    (Command::Left, "left", "KeyA"),
    (Command::Down, "down", "KeyS"),
    (Command::Right, "right", "KeyD"),
    (Command::Fire, "fire", "Space"),
    (Command::Reload, "reload", "KeyR"),
    (Command::NextWeapon, "next_weapon", "KeyQ"),
    (Command::SnapShot, "snap_shot", "KeyF"),
    (Command::Sneak, "sneak", "KeyC"),
    (Command::Dash, "dash", "ShiftLeft"),
    (Command::Throw, "throw", "KeyE"),
];
const USUAL_BUTTONS: &Usual = &[
    (Command::Fire, "fire", "RightTrigger2"),
    (Command::Throw, "throw", "LeftTrigger2"),
    (Command::Dash, "dash", "South"),
    (Command::Reload, "reload", "West"),
    (Command::NextWeapon, "next_weapon", "RightTrigger"),
    (Command::PreviousWeapon, "previous_weapon", "LeftTrigger"),
];
/// Second buttons, which work for as long as nothing else is bound to them.
const SPARE_BUTTONS: [(Command, &str); 2] = [(Command::Dash, "LeftThumb"), (Command::NextWeapon, "North")];
/// The buttons that can be bound, as most pads label them. Start pauses, and the cross moves.
pub(super) const BUTTON_LABELS: [(&str, &str); 11] = [
    ("South", "A"),
    ("East", "B"),
    ("West", "X"),
    ("North", "Y"),
    ("LeftTrigger", "LB"),
    ("RightTrigger", "RB"),
    ("LeftTrigger2", "LT"),
    ("RightTrigger2", "RT"),
    ("LeftThumb", "L3"),
    ("RightThumb", "R3"),
    ("Select", "Select"),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<Rebinding>().add_systems(PreUpdate, rebind.in_set(Phase::Act));
}

/// The command that is waiting for its new key or button.
#[derive(Resource, Default)]
pub struct Rebinding(pub Option<Command>);

/// A set of bindings. Keys and buttons are known by the names of their variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    Keyboard,
    Gamepad,
}

impl Scheme {
    pub fn commands(self) -> impl Iterator<Item = Command> {
        self.usual().iter().map(|&(command, ..)| command)
    }

    fn usual(self) -> &'static Usual {
        if self == Scheme::Keyboard { USUAL_KEYS } else { USUAL_BUTTONS }
    }

    fn changed(self, settings: &mut Settings) -> &mut BTreeMap<String, String> {
        if self == Scheme::Keyboard { &mut settings.bindings } else { &mut settings.pad_bindings }
    }

    /// Settings from before a command existed may have given its usual key away. It then takes the usual key
    /// of the command that has it, as a swap would have left it.
    pub fn key(self, command: Command, settings: &Settings) -> &str {
        let changed = if self == Scheme::Keyboard { &settings.bindings } else { &settings.pad_bindings };
        let Some(&(_, name, usual)) = self.usual().iter().find(|row| row.0 == command) else { return "" };
        let chosen = |name: &str| changed.get(name).map(String::as_str);
        let taker = |key: &&str| self.usual().iter().find(|row| chosen(row.1) == Some(key)).map(|row| row.2);
        let offers = std::iter::successors(Some(usual), taker);
        chosen(name).or(offers.take(self.usual().len()).last()).unwrap_or_default()
    }

    /// The command that has a key.
    pub(super) fn owner(self, key: &str, settings: &Settings) -> Option<Command> {
        let spare = SPARE_BUTTONS.iter().find(|spare| self == Scheme::Gamepad && spare.1 == key);
        self.commands().find(|&command| self.key(command, settings) == key).or(spare.map(|spare| spare.0))
    }

    /// A command that had the key gets this one's old key, so none is left without.
    fn bind(self, command: Command, key: &str, settings: &mut Settings) {
        let old = self.key(command, settings).to_owned();
        let other = self.usual().iter().find(|row| self.key(row.0, settings) == key);
        let own = self.usual().iter().find(|row| row.0 == command);
        let swap = [(other, old), (own, key.to_owned())];
        self.changed(settings)
            .extend(swap.into_iter().filter_map(|(row, key)| Some((row?.1.to_owned(), key))));
    }
}

impl Command {
    /// Whether its key is among `keys`.
    pub fn is_among<'a>(self, mut keys: impl Iterator<Item = &'a KeyCode>, settings: &Settings) -> bool {
        keys.any(|key| key.variant_name() == Scheme::Keyboard.key(self, settings))
    }

    /// The same for a gamepad's buttons.
    pub fn is_on<'a>(
        self,
        mut buttons: impl Iterator<Item = &'a GamepadButton>,
        settings: &Settings,
    ) -> bool {
        buttons.any(|button| Scheme::Gamepad.owner(button.variant_name(), settings) == Some(self))
    }
}

fn rebind(
    mut actions: MessageReader<Action>,
    (keys, pads): (Res<ButtonInput<KeyCode>>, Query<&Gamepad>),
    screen: Res<State<Screen>>,
    mut rebinding: ResMut<Rebinding>,
    mut saves: ResMut<Saves>,
) {
    let scheme = match **screen {
        Screen::Settings(Tab::Keys) => Scheme::Keyboard,
        Screen::Settings(Tab::Gamepad) => Scheme::Gamepad,
        _ => {
            rebinding.0 = None;
            // Or a reset that was meant for another page would be found on coming here.
            actions.clear();
            return;
        }
    };
    let key = keys.get_just_pressed().next();
    let button = pads.iter().flat_map(Gamepad::get_just_pressed).next().map(Enum::variant_name);
    // Any other press calls it off.
    if let Some(command) = rebinding.0.take_if(|_| key.is_some() || button.is_some()) {
        let pressed = match scheme {
            Scheme::Keyboard => key
                .filter(|key| !matches!(key, KeyCode::Escape | KeyCode::Unidentified(_)))
                .map(Enum::variant_name),
            Scheme::Gamepad => button.filter(|&button| BUTTON_LABELS.iter().any(|it| it.0 == button)),
        };
        pressed.into_iter().for_each(|pressed| scheme.bind(command, pressed, &mut saves.settings));
        saves.save();
    }
    for action in actions.read() {
        match *action {
            Action::Rebind(command) if scheme.commands().any(|own| own == command) => {
                rebinding.0 = Some(command)
            }
            Action::ResetControls => {
                scheme.changed(&mut saves.settings).clear();
                saves.save();
            }
            _ => {}
        }
    }
}
