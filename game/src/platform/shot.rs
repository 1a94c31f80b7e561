//! `--shot` and `--at`: skips ahead, saves the picture, and exits.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;

use image::RgbImage;

use crate::session::Session;
use crate::shared::{Flags, Phase, Screen};
use crate::sim::TICK;

/// The last seconds before the picture are played out in frames, so that it has their words and effects in it.
const RUN_UP: f32 = 3.0;
/// Frames are slow to draw, so each covers `STRIDE` seconds until only `TICK_BY_TICK` are left.
const STRIDE: f32 = 6.0 * TICK;
const TICK_BY_TICK: f32 = 0.8;
/// Frames before the first picture, for the UI to settle.
const WARM_UP: u32 = 8;
/// Game seconds between the pictures of `--frames`.
const FRAME_STEP: f32 = 2.0 * TICK;

pub fn plugin(app: &mut App) {
    app.init_resource::<Capture>();
    let flags = app.world().resource::<Flags>();
    let (at, shooting) = (flags.at, flags.shot.is_some());
    app.world_mut().resource_mut::<Session>().skip_to(if shooting { at - RUN_UP } else { at });
    if shooting {
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        app.add_systems(Update, shoot.after(Phase::Place));
        #[cfg(desktop)]
        app.add_systems(Last, save);
    }
}

/// How a picture of the window is asked of the renderer, and handed back.
#[derive(Resource, Default)]
pub struct Capture {
    pub is_wanted: bool,
    pub picture: Option<RgbImage>,
}

fn shoot(
    (mut frames, mut taken): (Local<u32>, Local<u32>),
    (flags, session, screen): (Res<Flags>, Res<Session>, Res<State<Screen>>),
    (mut clock, mut capture): (ResMut<TimeUpdateStrategy>, ResMut<Capture>),
) {
    if capture.is_wanted || *taken >= flags.frames.unwrap_or(1) {
        *clock = TimeUpdateStrategy::ManualDuration(Duration::ZERO);
        return;
    }
    let running = screen.runs_the_match() || **screen == Screen::Title;
    let due = !running || session.field().time() + TICK / 2.0 >= flags.at + *taken as f32 * FRAME_STEP;
    *frames = if screen.is_changed() { 0 } else { *frames + 1 };
    let shooting = due && *frames >= WARM_UP;
    let step = if shooting && flags.frames.is_some() {
        FRAME_STEP
    } else if due {
        0.0
    } else if session.field().time() < flags.at - TICK_BY_TICK {
        STRIDE
    } else {
        TICK
    };
    *clock = TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(step * 1.0001));
    capture.is_wanted = shooting;
    *taken += u32::from(shooting);
}

#[cfg(desktop)]
fn save(
    mut capture: ResMut<Capture>,
    mut saved: Local<u32>,
    (flags, failure): (Res<Flags>, Res<super::Failure>),
    mut exit: MessageWriter<AppExit>,
) {
    let (Some(picture), Some(file)) = (capture.picture.take(), &flags.shot) else { return };
    let path =
        if flags.frames.is_some() { file.with_extension(format!("{:04}.png", *saved)) } else { file.clone() };
    *saved += 1;
    match picture.save_with_format(&path, image::ImageFormat::Png) {
        Err(cause) => failure.report(format!("{}: cannot be written: {cause}", path.display())),
        Ok(()) if *saved >= flags.frames.unwrap_or(1) => _ = exit.write(AppExit::Success),
        Ok(()) => {}
    }
}
