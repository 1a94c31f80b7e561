//! The quality presets, and a resolution that gives way when frames run long.

use bevy::prelude::*;
use bevy::window::{PrimaryWindow, WindowMode};
use serde::Deserialize;

use crate::session::Session;
use crate::shared::{Flags, Host, Phase, Saves, Screen};
use crate::store::{FrameCap, Quality};

/// Adapting stops at this many rows of pixels, below which figures cannot be told apart.
const FEWEST_ROWS: f32 = 280.0;

pub fn plugin(app: &mut App) {
    let world = app.world();
    let (host, presets) = (*world.resource::<Host>(), world.resource::<Presets>());
    let graphics = Graphics {
        quality: Quality::Low,
        preset: presets.low,
        frame_cap: FrameCap::Fps30,
        chosen_by_flag: world.resource::<Flags>().quality,
        adaptation: Adaptation::default(),
        host,
    };
    app.insert_resource(graphics);
    let adapting = |flags: Res<Flags>| flags.is_attended();
    app.add_systems(
        Update,
        (follow_settings, adapt.run_if(in_state(Screen::Playing).and_then(adapting))).in_set(Phase::Step),
    );
}

/// tuning/graphics.ron, which gives the units.
#[derive(Resource, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Presets {
    low: Preset,
    medium: Preset,
    high: Preset,
    adapting: Adapting,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Preset {
    resolution: f32,
    most_rows: f32,
    least_scale: f32,
    smooth_edges: bool,
    pub particles: usize,
    pub debris: usize,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct Adapting {
    period: f32,
    too_slow: f32,
    on_time: f32,
    step: f32,
    patience: u32,
}

/// The picture's settings as they stand.
#[derive(Resource)]
pub struct Graphics {
    pub quality: Quality,
    pub preset: Preset,
    pub frame_cap: FrameCap,
    /// `--quality` holds until the player picks another.
    pub chosen_by_flag: Option<Quality>,
    adaptation: Adaptation,
    host: Host,
}

impl Graphics {
    /// The pixels in which to draw the scene, for a window of `window` pixels.
    pub fn scene_size(&self, window: UVec2) -> UVec2 {
        let share = self.preset.resolution.min(self.preset.most_rows / window.y as f32).min(1.0);
        let share = (share * self.adaptation.scale).max(share.min(FEWEST_ROWS / window.y as f32));
        (window.as_vec2() * share).round().as_uvec2().max(UVec2::ONE)
    }

    /// Multisampling crashes some phones' drivers.
    pub fn smooth_edges(&self) -> bool {
        self.preset.smooth_edges && !self.host.is_handheld()
    }

    /// The seconds that a frame should take; `None` for as few as the display allows.
    pub fn frame_time(&self) -> Option<f32> {
        match self.frame_cap {
            FrameCap::Fps30 => Some(1.0 / 30.0),
            FrameCap::Unlimited if !self.host.is_handheld() => None,
            _ => Some(1.0 / 60.0),
        }
    }
}

struct Adaptation {
    scale: f32,
    /// Of the present period.
    seconds: f32,
    frames: u32,
    /// Periods in a row that were on time.
    calm: u32,
    /// How often it has had to step down; each time makes it slower to step up.
    setbacks: u32,
}

impl Default for Adaptation {
    fn default() -> Self {
        Self { scale: 1.0, seconds: 0.0, frames: 0, calm: 0, setbacks: 0 }
    }
}

impl Adaptation {
    fn note_frame(&mut self, seconds: f32, target: f32, least_scale: f32, rules: Adapting) {
        (self.seconds, self.frames) = (self.seconds + seconds, self.frames + 1);
        if self.seconds < rules.period {
            return;
        }
        let lateness = std::mem::take(&mut self.seconds) / std::mem::take(&mut self.frames) as f32 / target;
        self.calm = if lateness <= rules.on_time { self.calm + 1 } else { 0 };
        if lateness >= rules.too_slow && self.scale > least_scale {
            (self.scale, self.setbacks) = ((self.scale * rules.step).max(least_scale), self.setbacks + 1);
        } else if self.calm >= rules.patience * self.setbacks.max(1) {
            (self.scale, self.calm) = ((self.scale / rules.step).min(1.0), 0);
        }
    }
}

fn follow_settings(
    saves: Res<Saves>,
    presets: Res<Presets>,
    flags: Res<Flags>,
    mut graphics: ResMut<Graphics>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
) {
    let (settings, on_phone) = (&saves.settings, graphics.host.is_handheld());
    let (safe_quality, safe_cap) =
        if on_phone { (Quality::Low, FrameCap::Fps30) } else { (Quality::High, FrameCap::Unlimited) };
    let quality = graphics.chosen_by_flag.or(settings.quality).unwrap_or(safe_quality);
    if quality != graphics.quality {
        graphics.adaptation = Adaptation::default();
    }
    (graphics.quality, graphics.frame_cap) = (quality, settings.frame_cap.unwrap_or(safe_cap));
    graphics.preset = match quality {
        Quality::Low => presets.low,
        Quality::Medium => presets.medium,
        Quality::High => presets.high,
    };
    let full = settings.full_screen && flags.is_attended();
    let mode =
        if full { WindowMode::BorderlessFullscreen(MonitorSelection::Current) } else { WindowMode::Windowed };
    if graphics.host.owns_its_window() && window.mode != mode {
        window.mode = mode;
    }
}

fn adapt(session: Res<Session>, presets: Res<Presets>, mut graphics: ResMut<Graphics>) {
    let (target, least_scale) = (graphics.frame_time().unwrap_or(1.0 / 60.0), graphics.preset.least_scale);
    graphics.adaptation.note_frame(session.elapsed(), target, least_scale, presets.adapting);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_frames_lower_the_resolution_and_a_calm_spell_restores_it() {
        let rules = Adapting { period: 1.0, too_slow: 1.2, on_time: 1.05, step: 0.8, patience: 2 };
        let mut adaptation = Adaptation::default();
        let mut scale_after = |frames, seconds| {
            (0..frames).for_each(|_| adaptation.note_frame(seconds, 0.03, 0.5, rules));
            adaptation.scale
        };
        assert_eq!([scale_after(100, 0.03), scale_after(200, 0.06), scale_after(100, 0.03)], [1.0, 0.5, 0.5]);
        assert_eq!(scale_after(2000, 0.03), 1.0);
    }
}
