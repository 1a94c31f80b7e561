//! What to call a control, in the player's language and on their keyboard.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::bindings::BUTTON_LABELS;
use super::{Device, Keycaps, Scheme};
use crate::shared::{Command, Saves, Words};
use crate::sim::{Phrase, phrase};

#[derive(SystemParam)]
pub struct Labels<'w> {
    saves: Res<'w, Saves>,
    keycaps: Res<'w, Keycaps>,
    words: Res<'w, Words>,
}

impl Labels<'_> {
    /// The key or button that is bound to a command.
    pub fn of(&self, command: Command, scheme: Scheme) -> String {
        match (scheme, scheme.key(command, &self.saves.settings)) {
            (Scheme::Gamepad, name) => {
                BUTTON_LABELS.iter().find(|it| it.0 == name).map_or(name, |it| it.1).into()
            }
            (_, "Space") => self.words.get("key-space"),
            (_, "ShiftLeft" | "ShiftRight") => self.words.get("key-shift"),
            (_, "ControlLeft" | "ControlRight") => self.words.get("key-control"),
            (_, "Enter") => self.words.get("key-enter"),
            (_, name) => self.keycaps.label(name),
        }
    }

    /// A level's hint, with the controls in use in the place of `{move}` and the rest.
    pub fn hint(&self, english: &str, device: Device) -> String {
        let settings = &self.saves.settings;
        let (key, button) = (|it| self.of(it, Scheme::Keyboard), |it| self.of(it, Scheme::Gamepad).into());
        let (left, right) = (phrase!("control-left-stick"), phrase!("control-right-stick"));
        let (moving, aiming) = match device {
            Device::Touch if settings.left_handed => {
                (phrase!("control-drag-right"), phrase!("control-tap-left"))
            }
            Device::Touch => (phrase!("control-drag-left"), phrase!("control-tap-right")),
            Device::Gamepad if settings.swap_sticks => (right, left),
            Device::Gamepad => (left, right),
            Device::Keyboard => {
                let keys = [Command::Up, Command::Left, Command::Down, Command::Right].map(key);
                (keys.join(" ").into(), phrase!("control-mouse"))
            }
        };
        let [weapon, sneak, dash, throw] = match device {
            Device::Touch => {
                ["control-tap-gun", "control-half-way", "control-tap-dash", "control-drag-throw"]
                    .map(|id| phrase!(id))
            }
            Device::Gamepad => [
                button(Command::NextWeapon),
                phrase!("control-half-way"),
                button(Command::Dash),
                button(Command::Throw),
            ],
            Device::Keyboard => [
                phrase!("control-wheel-or", key = key(Command::NextWeapon)),
                phrase!("control-hold", key = key(Command::Sneak)),
                key(Command::Dash).into(),
                phrase!("control-right-button-or", key = key(Command::Throw)),
            ],
        };
        let names = ["move", "aim", "weapon", "sneak", "dash", "throw"];
        let controls = names.into_iter().zip([moving, aiming, weapon, sneak, dash, throw]);
        self.words.say(&Phrase::text_with(english, controls))
    }
}
