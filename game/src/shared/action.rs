//! What the player can ask for. Buttons and keys send these, and whichever folder it concerns acts.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::Screen;
use crate::sim::Language;

/// Something that the player asks for with a button or a key, outside the match's own controls.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Open(Screen),
    /// Escape: pauses, resumes, or goes up a menu.
    Back,
    /// A phone's Back: as Escape, but at the title it puts the game in the background.
    SystemBack,
    Start(&'static str, Mode),
    /// One of the player's own levels, by its place in their list. With no mode, in its first.
    StartOwn(usize, Option<Mode>),
    /// In a browser: asks for a level's files.
    PickLevel,
    /// From the checkpoint that was saved.
    Continue,
    /// From this match's last checkpoint.
    Retry,
    Restart,
    /// From the match to the title.
    Leave,
    Quit,
    Expedition(Venture),
    NextWeapon,
    Adjust(Setting, i8),
    /// A slider's track. The value follows the finger for as long as that is down.
    Slide(Setting),
    /// `None` follows the system.
    Speak(Option<Language>),
    /// Steps through what can be brought on a mission.
    Equip(Gear, i8),
    /// To a key or to a gamepad's button, by the page that is open.
    Rebind(Command),
    /// The keys, the gamepad's buttons or the touch buttons, likewise.
    ResetControls,
    DismissNotice,
    CopyReport,
    DismissReport,
}

/// What can be asked of an expedition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Venture {
    /// These four begin one: a new one, today's, the one whose code was typed, and the one that has just ended.
    New,
    Today,
    Typed,
    Again,
    /// A digit of a code.
    Type(u8),
    Erase,
    /// Takes up the stage that was under way.
    Resume,
    /// Past a boss.
    GoOn,
    /// One of the perks on offer, by its place.
    Take(usize),
    End,
}

/// A part of the player's loadout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gear {
    Weapon,
    Throw,
}

/// Something that a key or a gamepad's button can be bound to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Up,
    Left,
    Down,
    Right,
    Fire,
    Reload,
    NextWeapon,
    PreviousWeapon,
    /// At the obvious target.
    SnapShot,
    Sneak,
    Dash,
    Throw,
}

/// A row of the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Difficulty,
    AimAssist,
    AutoFire,
    Shake,
    Thoughts,
    TextSize,
    Master,
    Effects,
    Music,
    Quality,
    FrameCap,
    FullScreen,
    Overlay,
    StickSize,
    StickSide,
    Vibration,
    Speed,
    SoundSigns,
    LessFlashing,
    LessMotion,
    Sensitivity,
    DeadZone,
    ButtonSize,
    SwapSticks,
}
