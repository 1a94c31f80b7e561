//! Which key does what, and how the player changes that.

use bevy::prelude::*;
use bevy::reflect::enums::Enum;

use crate::shared::{Action, Command, Phase, Saves, Screen, Tab};
use crate::store::Settings;

pub fn plugin(app: &mut App) {
    app.init_resource::<Rebinding>().add_systems(PreUpdate, rebind.in_set(Phase::Act));
}

/// The command that is waiting for its new key.
#[derive(Resource, Default)]
pub struct Rebinding(pub Option<Command>);

impl Command {
    pub const ALL: [Command; 11] = [
        Command::Up,
        Command::Left,
        Command::Down,
        Command::Right,
        Command::Fire,
        Command::Reload,
        Command::NextWeapon,
        Command::SnapShot,
        Command::Sneak,
        Command::Dash,
        Command::Throw,
    ];

    /// Its name in the settings file, its title in the menu, and its usual key.
    fn row(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Command::Up => ("up", "Up", "KeyW"),
            Command::Left => ("left", "Left", "KeyA"),
            Command::Down => ("down", "Down", "KeyS"),
            Command::Right => ("right", "Right", "KeyD"),
            Command::Fire => ("fire", "Fire", "Space"),
            Command::Reload => ("reload", "Reload", "KeyR"),
            Command::NextWeapon => ("next_weapon", "Weapon", "KeyQ"),
            Command::SnapShot => ("snap_shot", "Snap shot", "KeyF"),
            Command::Sneak => ("sneak", "Sneak", "KeyC"),
            Command::Dash => ("dash", "Dash", "ShiftLeft"),
            Command::Throw => ("throw", "Throw", "KeyE"),
        }
    }

    pub fn title(self) -> &'static str {
        self.row().1
    }

    /// Settings from before a command existed may have given its usual key away. It then takes the usual key
    /// of the command that has it, as a swap would have left it.
    fn key(self, settings: &Settings) -> &str {
        let chosen = |command: Command| settings.bindings.get(command.row().0).map(String::as_str);
        let taker = |key: &str| Command::ALL.into_iter().find(|&other| chosen(other) == Some(key));
        let offers = std::iter::successors(Some(self.row().2), |key| taker(key).map(|other| other.row().2));
        chosen(self).or(offers.take(Command::ALL.len()).last()).unwrap_or_default()
    }

    /// Its key as a person would call it.
    pub fn key_label(self, settings: &Settings) -> String {
        self.key(settings).trim_start_matches("Key").trim_start_matches("Digit").replace("ShiftLeft", "Shift")
    }

    /// Whether its key is among `keys`.
    pub fn is_among<'a>(self, mut keys: impl Iterator<Item = &'a KeyCode>, settings: &Settings) -> bool {
        keys.any(|key| key.variant_name() == self.key(settings))
    }

    /// Binds `key`. A command that had it gets this one's old key, so none is left without.
    fn bind(self, key: &str, settings: &mut Settings) {
        let old = self.key(settings).to_owned();
        if let Some(other) = Command::ALL.into_iter().find(|other| other.key(settings) == key) {
            settings.bindings.insert(other.row().0.to_owned(), old);
        }
        settings.bindings.insert(self.row().0.to_owned(), key.to_owned());
    }
}

fn rebind(
    mut actions: MessageReader<Action>,
    keys: Res<ButtonInput<KeyCode>>,
    screen: Res<State<Screen>>,
    mut rebinding: ResMut<Rebinding>,
    mut saves: ResMut<Saves>,
) {
    if **screen != Screen::Settings(Tab::Keys) {
        rebinding.0 = None;
    }
    if let Some(key) = keys.get_just_pressed().next()
        && let Some(command) = rebinding.0.take()
        && !matches!(key, KeyCode::Escape | KeyCode::Unidentified(_))
    {
        command.bind(key.variant_name(), &mut saves.settings);
        saves.save();
    }
    for action in actions.read() {
        match *action {
            Action::Rebind(command) => rebinding.0 = Some(command),
            Action::ResetKeys => {
                saves.settings.bindings.clear();
                saves.save();
            }
            _ => {}
        }
    }
}
