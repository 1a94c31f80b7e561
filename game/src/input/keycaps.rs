//! What is printed on the player's keys. Commands are bound to places on the keyboard, so that W A S D is
//! Z Q S D in France, and the labels must follow.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::reflect::enums::Enum;

use super::Reading;

/// The three rows of letters, each with the PC scan code of its first key.
const ROWS: [(u8, &[KeyCode]); 3] = {
    use KeyCode::*;
    [
        (16, &[KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight]),
        (30, &[KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote]),
        (44, &[KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash]),
    ]
};
const KEYS: usize = 33;
/// QWERTY, AZERTY, QWERTZ, Dvorak and Colemak.
const LAYOUTS: [&str; 5] = [
    "QWERTYUIOP[]ASDFGHJKL;'ZXCVBNM,./",
    "AZERTYUIOP^$QSDFGHJKLMÙWXCVBN,;:!",
    "QWERTZUIOPÜ+ASDFGHJKLÖÄYXCVBNM,.-",
    "',.PYFGCRL/=AOEUIDHTNS-;QJKXBMWVZ",
    "QWFPGJLUY;[]ARSTDHNEIO'ZXCVBKM,./",
];
/// Keyboards for other scripts have the Latin letters printed on them too.
const LAST_LATIN: char = 'ɏ';

pub fn plugin(app: &mut App) {
    app.init_resource::<Keycaps>().add_systems(PreUpdate, learn.in_set(Reading));
}

/// The characters that are known, from the system or from a press. The rest are those of the layout that fits best.
#[derive(Resource)]
pub struct Keycaps([Option<char>; KEYS]);

impl Default for Keycaps {
    fn default() -> Self {
        Self([None; KEYS])
    }
}

fn keys() -> impl Iterator<Item = (u8, KeyCode)> {
    ROWS.into_iter().flat_map(|(first, row)| (first..).zip(row.iter().copied()))
}

fn as_printed(typed: char) -> Option<char> {
    // ß has no capital of one letter.
    let capital = typed.to_uppercase().next().filter(|_| typed.to_uppercase().len() == 1).unwrap_or(typed);
    Some(capital).filter(|letter| ('!'..=LAST_LATIN).contains(letter))
}

impl Keycaps {
    /// From what the system says that each scan code types.
    pub fn from_system(typed_by: impl Fn(u8) -> Option<char>) -> Self {
        let mut typed = keys().map(|(scan_code, _)| typed_by(scan_code).and_then(as_printed));
        Self(std::array::from_fn(|_| typed.next().flatten()))
    }

    /// A key as a person would call it, from the name of its `KeyCode`.
    pub fn label(&self, name: &str) -> String {
        match keys().position(|(_, key)| key.variant_name() == name) {
            Some(index) => self.0[index].or_else(|| self.layout().chars().nth(index)).into_iter().collect(),
            None => name.trim_start_matches("Digit").to_owned(),
        }
    }

    fn layout(&self) -> &'static str {
        let misfits = |layout: &&str| {
            layout.chars().zip(self.0).filter(|&(own, known)| known.is_some_and(|it| it != own)).count()
        };
        LAYOUTS.into_iter().min_by_key(misfits).unwrap_or_default()
    }
}

fn learn(mut presses: MessageReader<KeyboardInput>, held: Res<ButtonInput<Key>>, mut caps: ResMut<Keycaps>) {
    let is_plain = !held.any_pressed([Key::Shift, Key::Alt, Key::AltGraph, Key::Control, Key::Super]);
    for press in presses.read().filter(|press| is_plain && press.state.is_pressed()) {
        let Key::Character(text) = &press.logical_key else { continue };
        let Some(index) = keys().position(|(_, key)| key == press.key_code) else { continue };
        let printed = text.chars().next().and_then(as_printed);
        // The player has switched to another layout.
        if caps.0[index].is_some() && caps.0[index] != printed {
            *caps = default();
        }
        caps.0[index] = printed;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_has_a_character_for_each_key() {
        assert_eq!(keys().count(), KEYS);
        assert_eq!(LAYOUTS.map(|layout| layout.chars().count()), [KEYS; 5]);
    }

    #[test]
    fn one_telling_key_gives_the_layout_and_another_script_does_not() {
        let walking = |typed| {
            let caps = Keycaps::from_system(|scan_code| (scan_code == 17).then_some(typed));
            ["KeyW", "KeyA", "KeyS", "KeyD"].map(|key| caps.label(key)).concat()
        };
        assert_eq!(['w', 'z', ',', 'ц'].map(walking), ["WASD", "ZQSD", ",AOE", "WASD"]);
    }
}
