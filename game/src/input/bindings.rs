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
    pub const ALL: [Command; 7] = [
        Command::Up,
        Command::Left,
        Command::Down,
        Command::Right,
        Command::Fire,
        Command::Reload,
        Command::NextWeapon,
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
            Command::NextWeapon => ("next_weapon", "Next weapon", "KeyQ"),
        }
    }

    pub fn title(self) -> &'static str {
        self.row().1
    }

    fn key(self, settings: &Settings) -> &str {
        let (name, _, usual) = self.row();
        settings.bindings.get(name).map_or(usual, String::as_str)
    }

    /// Its key as a person would call it.
    pub fn key_label(self, settings: &Settings) -> &str {
        self.key(settings).trim_start_matches("Key").trim_start_matches("Digit")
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
