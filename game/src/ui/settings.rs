//! Each setting's title, the control that shows it, and how that changes it.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::entries::KNOB;
use super::pages::Entry;
use crate::input::{Feel, Fingers, Tappable, area_of};
use crate::platform::Graphics;
use crate::shared::{Action, Host, Phase, Saves, Setting, Words};
use crate::sim::{Difficulty, phrase};
use crate::store::{FrameCap, Quality, Settings};

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, (adjust, slide).in_set(Phase::Act));
}

const DIFFICULTIES: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Normal, Difficulty::Hard];
const QUALITIES: [Quality; 3] = [Quality::Low, Quality::Medium, Quality::High];
const FRAME_CAPS: [FrameCap; 3] = [FrameCap::Fps30, FrameCap::Fps60, FrameCap::Unlimited];

/// A number that a slider sets.
struct Scale<'a> {
    value: &'a mut f32,
    range: RangeInclusive<f32>,
    /// The steps that make 1.
    steps: f32,
}

impl Scale<'_> {
    fn set(self, wanted: f32) {
        *self.value =
            ((wanted * self.steps).round() / self.steps).clamp(*self.range.start(), *self.range.end());
    }
}

impl Setting {
    fn title(self) -> &'static str {
        match self {
            Setting::Difficulty => "setting-difficulty",
            Setting::Speed => "setting-speed",
            Setting::AimAssist => "setting-aim-assist",
            Setting::AutoFire => "setting-auto-fire",
            Setting::Thoughts => "setting-thoughts",
            Setting::Master => "setting-master",
            Setting::Effects => "setting-effects",
            Setting::Music => "setting-music",
            Setting::SoundSigns => "setting-sound-signs",
            Setting::Quality => "setting-quality",
            Setting::FrameCap => "setting-frame-cap",
            Setting::FullScreen => "setting-full-screen",
            Setting::Overlay => "setting-overlay",
            Setting::TextSize => "setting-text-size",
            Setting::Shake => "setting-shake",
            Setting::LessFlashing => "setting-less-flashing",
            Setting::LessMotion => "setting-less-motion",
            Setting::Sensitivity => "setting-sensitivity",
            Setting::DeadZone => "setting-dead-zone",
            Setting::StickSize => "setting-stick-size",
            Setting::ButtonSize => "setting-button-size",
            Setting::StickSide => "setting-stick-side",
            Setting::Vibration => "setting-vibration",
            Setting::SwapSticks => "setting-swap-sticks",
        }
    }

    fn switch(self, settings: &mut Settings) -> Option<&mut bool> {
        Some(match self {
            Setting::AimAssist => &mut settings.aim_assist,
            Setting::AutoFire => &mut settings.auto_fire,
            Setting::Thoughts => &mut settings.show_thoughts,
            Setting::SoundSigns => &mut settings.sound_signs,
            Setting::FullScreen => &mut settings.full_screen,
            Setting::Overlay => &mut settings.show_overlay,
            Setting::LessFlashing => &mut settings.less_flashing,
            Setting::LessMotion => &mut settings.less_motion,
            Setting::Vibration => &mut settings.vibration,
            Setting::SwapSticks => &mut settings.swap_sticks,
            _ => return None,
        })
    }

    fn scale<'a>(self, settings: &'a mut Settings, feel: &Feel) -> Option<Scale<'a>> {
        let (value, range, steps) = match self {
            Setting::Speed => (&mut settings.game_speed, Settings::SPEEDS, 10.0),
            Setting::Master => (&mut settings.master_volume, 0.0..=1.0, 20.0),
            Setting::Effects => (&mut settings.effects_volume, 0.0..=1.0, 20.0),
            Setting::Music => (&mut settings.music_volume, 0.0..=1.0, 20.0),
            Setting::TextSize => (&mut settings.text_size, Settings::TEXT_SIZES, 10.0),
            Setting::Shake => (&mut settings.shake, 0.0..=1.0, 10.0),
            Setting::Sensitivity => (&mut settings.sensitivity, Settings::SENSITIVITIES, 10.0),
            Setting::DeadZone => {
                (settings.dead_zone.get_or_insert(feel.dead_zone), Settings::DEAD_ZONES, 50.0)
            }
            Setting::StickSize => (&mut settings.stick_size, Settings::STICK_SIZES, 10.0),
            Setting::ButtonSize => (&mut settings.button_size, Settings::BUTTON_SIZES, 10.0),
            _ => return None,
        };
        Some(Scale { value, range, steps })
    }

    /// A switch, a slider, or else a choice between two arrows.
    pub(super) fn entry(
        self,
        mut settings: Settings,
        graphics: &Graphics,
        feel: &Feel,
        words: &Words,
    ) -> Entry {
        let label = words.get(self.title());
        if let Some(&mut is_on) = self.switch(&mut settings) {
            return Entry::Switch { label, is_on, action: Action::Adjust(self, 1) };
        }
        if let Some(Scale { value, range, .. }) = self.scale(&mut settings, feel) {
            let share = f32::inverse_lerp(*range.start(), *range.end(), *value).clamp(0.0, 1.0);
            return Entry::Slider { label, value: words.percent(*value), share, setting: self };
        }
        let value = match self {
            Setting::Difficulty => phrase!(match settings.difficulty {
                Difficulty::Easy => "setting-easy",
                Difficulty::Normal => "setting-normal",
                Difficulty::Hard => "setting-hard",
            }),
            Setting::Quality => phrase!(match graphics.quality {
                Quality::Low => "setting-low",
                Quality::Medium => "setting-medium",
                Quality::High => "setting-high",
            }),
            Setting::FrameCap => match graphics.frame_time() {
                Some(time) => phrase!("setting-frames", count = (1.0 / time).round()),
                None => phrase!("setting-no-cap"),
            },
            _ => phrase!(if settings.left_handed { "setting-left-thumb" } else { "setting-right-thumb" }),
        };
        Entry::Stepper {
            label,
            value: words.say(&value),
            less: Action::Adjust(self, -1),
            more: Action::Adjust(self, 1),
        }
    }

    fn step(self, step: i8, settings: &mut Settings, graphics: &mut Graphics, feel: &Feel, host: Host) {
        if let Some(is_on) = self.switch(settings) {
            *is_on ^= true;
        }
        if let Some(scale) = self.scale(settings, feel) {
            let wanted = *scale.value + f32::from(step) / scale.steps;
            scale.set(wanted);
        }
        match self {
            Setting::Difficulty => settings.difficulty = cycled(&DIFFICULTIES, settings.difficulty, step),
            Setting::Quality => {
                (settings.quality, graphics.chosen_by_flag) =
                    (Some(cycled(&QUALITIES, graphics.quality, step)), None)
            }
            Setting::FrameCap => {
                let caps = if host.is_handheld() { &FRAME_CAPS[..2] } else { &FRAME_CAPS };
                settings.frame_cap = Some(cycled(caps, graphics.frame_cap, step));
            }
            Setting::StickSide => settings.left_handed ^= true,
            _ => {}
        }
    }
}

fn cycled<T: Copy + PartialEq>(choices: &[T], present: T, step: i8) -> T {
    let index = choices.iter().position(|&choice| choice == present).unwrap_or_default() as isize;
    choices[(index + isize::from(step)).rem_euclid(choices.len() as isize) as usize]
}

fn adjust(
    mut actions: MessageReader<Action>,
    (host, feel): (Res<Host>, Res<Feel>),
    mut saves: ResMut<Saves>,
    mut graphics: ResMut<Graphics>,
) {
    for &action in actions.read() {
        match action {
            Action::Adjust(setting, step) => {
                setting.step(step, &mut saves.settings, &mut graphics, &feel, *host);
                saves.save();
            }
            Action::DismissNotice => saves.notices.clear(),
            _ => {}
        }
    }
}

/// A slider follows its finger, and is saved when that lifts.
fn slide(
    tracks: Query<(&Tappable, &ComputedNode, &UiGlobalTransform)>,
    window: Single<&Window, With<PrimaryWindow>>,
    (fingers, feel, ui_scale): (Res<Fingers>, Res<Feel>, Res<UiScale>),
    mut saves: ResMut<Saves>,
) {
    for (&Tappable(action), node, transform) in &tracks {
        let (Action::Slide(setting), Some((finger, has_lifted))) = (action, fingers.on_button(action)) else {
            continue;
        };
        let track = area_of(node, transform, &window).inflate(-KNOB * ui_scale.0);
        if let Some(scale) = setting.scale(&mut saves.settings, &feel).filter(|_| track.width() > 0.0) {
            let wanted = finger.x.remap(track.min.x, track.max.x, *scale.range.start(), *scale.range.end());
            scale.set(wanted);
        }
        if has_lifted {
            saves.save();
        }
    }
}
