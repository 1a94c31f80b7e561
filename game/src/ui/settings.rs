//! Each setting's title, how its value reads, and how a step changes it.

use std::ops::RangeInclusive;

use bevy::prelude::*;

use crate::platform::Graphics;
use crate::shared::{Action, Host, Phase, Saves, Setting};
use crate::sim::Difficulty;
use crate::store::{FrameCap, Quality, Settings};

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, adjust.in_set(Phase::Act));
}

const DIFFICULTIES: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Normal, Difficulty::Hard];
const QUALITIES: [Quality; 3] = [Quality::Low, Quality::Medium, Quality::High];
const FRAME_CAPS: [FrameCap; 3] = [FrameCap::Fps30, FrameCap::Fps60, FrameCap::Unlimited];

impl Setting {
    /// Its title and its value, in words.
    pub(super) fn describe(self, settings: &Settings, graphics: &Graphics) -> (&'static str, String) {
        let switch = |on: bool| if on { "On" } else { "Off" }.to_owned();
        let share = |share: f32| format!("{:.0}%", share * 100.0);
        match self {
            Setting::Difficulty => ("Difficulty", format!("{:?}", settings.difficulty)),
            Setting::AimAssist => ("Aim assist", switch(settings.aim_assist)),
            Setting::AutoFire => ("Auto-fire", switch(settings.auto_fire)),
            Setting::Shake => ("Screen shake", share(settings.shake)),
            Setting::Thoughts => ("Show what they think", switch(settings.show_thoughts)),
            Setting::TextSize => ("Text size", share(settings.text_size)),
            Setting::Master => ("All sound", share(settings.master_volume)),
            Setting::Effects => ("Effects", share(settings.effects_volume)),
            Setting::Music => ("Music", share(settings.music_volume)),
            Setting::Quality => ("Quality", format!("{:?}", graphics.quality)),
            Setting::FrameCap => (
                "Frame cap",
                graphics.frame_time().map_or("None".to_owned(), |time| format!("{:.0} fps", 1.0 / time)),
            ),
            Setting::FullScreen => ("Full screen", switch(settings.full_screen)),
            Setting::Overlay => ("Performance overlay", switch(settings.show_overlay)),
            Setting::StickSize => ("Stick size", share(settings.stick_size)),
            Setting::Vibration => ("Vibration", switch(settings.vibration)),
            Setting::StickSide => {
                ("Aim with", if settings.left_handed { "Left thumb" } else { "Right thumb" }.to_owned())
            }
        }
    }

    fn step(self, step: i8, settings: &mut Settings, graphics: &mut Graphics, host: Host) {
        let nudge = |value: &mut f32, range: RangeInclusive<f32>| {
            *value = (((*value * 10.0).round() + f32::from(step)) / 10.0).clamp(*range.start(), *range.end());
        };
        match self {
            Setting::Difficulty => settings.difficulty = cycled(&DIFFICULTIES, settings.difficulty, step),
            Setting::AimAssist => settings.aim_assist ^= true,
            Setting::AutoFire => settings.auto_fire ^= true,
            Setting::Shake => nudge(&mut settings.shake, 0.0..=1.0),
            Setting::Thoughts => settings.show_thoughts ^= true,
            Setting::TextSize => nudge(&mut settings.text_size, Settings::TEXT_SIZES),
            Setting::Master => nudge(&mut settings.master_volume, 0.0..=1.0),
            Setting::Effects => nudge(&mut settings.effects_volume, 0.0..=1.0),
            Setting::Music => nudge(&mut settings.music_volume, 0.0..=1.0),
            Setting::Quality => {
                (settings.quality, graphics.chosen_by_flag) =
                    (Some(cycled(&QUALITIES, graphics.quality, step)), None)
            }
            Setting::FrameCap => {
                let caps = if host.is_handheld() { &FRAME_CAPS[..2] } else { &FRAME_CAPS };
                settings.frame_cap = Some(cycled(caps, graphics.frame_cap, step));
            }
            Setting::FullScreen => settings.full_screen ^= true,
            Setting::Overlay => settings.show_overlay ^= true,
            Setting::StickSize => nudge(&mut settings.stick_size, Settings::STICK_SIZES),
            Setting::Vibration => settings.vibration ^= true,
            Setting::StickSide => settings.left_handed ^= true,
        }
    }
}

fn cycled<T: Copy + PartialEq>(choices: &[T], present: T, step: i8) -> T {
    let index = choices.iter().position(|&choice| choice == present).unwrap_or_default() as isize;
    choices[(index + isize::from(step)).rem_euclid(choices.len() as isize) as usize]
}

fn adjust(
    mut actions: MessageReader<Action>,
    host: Res<Host>,
    mut saves: ResMut<Saves>,
    mut graphics: ResMut<Graphics>,
) {
    for &action in actions.read() {
        match action {
            Action::Adjust(setting, step) => {
                setting.step(step, &mut saves.settings, &mut graphics, *host);
                saves.save();
            }
            Action::DismissNotice => saves.notice = None,
            _ => {}
        }
    }
}
