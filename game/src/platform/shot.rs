//! `--shot` and `--at`: skips ahead, saves the picture, and exits.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::time::TimeUpdateStrategy;

use super::Failure;
use crate::session::Session;
use crate::shared::{Flags, Phase, Screen};
use crate::sim::TICK;

/// The last seconds before the picture are played out in frames, so that it has their words and effects in it.
const RUN_UP: f32 = 3.0;
/// Frames are slow to draw, so each covers `STRIDE` seconds until only `TICK_BY_TICK` are left.
const STRIDE: f32 = 6.0 * TICK;
const TICK_BY_TICK: f32 = 0.8;
/// Frames before the first picture, for meshes and glyphs to reach the GPU.
const WARM_UP: u32 = 8;
/// Game seconds between the pictures of `--frames`.
const FRAME_STEP: f32 = 2.0 * TICK;

pub fn plugin(app: &mut App) {
    let flags = app.world().resource::<Flags>();
    let (at, shooting) = (flags.at, flags.shot.is_some());
    app.world_mut().resource_mut::<Session>().skip_to(if shooting { at - RUN_UP } else { at });
    if shooting {
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        app.add_systems(Update, shoot.after(Phase::Upload));
    }
}

fn shoot(
    mut commands: Commands,
    (mut frames, mut taken): (Local<u32>, Local<u32>),
    (flags, session, screen): (Res<Flags>, Res<Session>, Res<State<Screen>>),
    mut clock: ResMut<TimeUpdateStrategy>,
) {
    let Some(file) = flags.shot.as_deref().filter(|_| *taken < flags.frames.unwrap_or(1)) else { return };
    let running = matches!(**screen, Screen::Playing | Screen::Title);
    let due = !running || session.field().time() + TICK / 2.0 >= flags.at + *taken as f32 * FRAME_STEP;
    *frames = if screen.is_changed() { 0 } else { *frames + 1 };
    let shooting = due && *frames >= WARM_UP;
    let step = if shooting {
        FRAME_STEP
    } else if due {
        0.0
    } else if session.field().time() < flags.at - TICK_BY_TICK {
        STRIDE
    } else {
        TICK
    };
    *clock = TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(step * 1.0001));
    if shooting {
        let path = if flags.frames.is_some() { numbered(file, *taken) } else { file.to_owned() };
        *taken += 1;
        let is_last = *taken >= flags.frames.unwrap_or(1);
        commands.spawn(Screenshot::primary_window()).observe(
            move |captured: On<ScreenshotCaptured>,
                  failure: Res<Failure>,
                  mut exit: MessageWriter<AppExit>| {
                match save(&captured.image, &path) {
                    Err(cause) => {
                        _ = exit
                            .write(failure.exit(format!("{}: cannot be written: {cause}", path.display())))
                    }
                    Ok(()) if is_last => _ = exit.write(AppExit::Success),
                    Ok(()) => {}
                }
            },
        );
    }
}

fn numbered(file: &Path, number: u32) -> PathBuf {
    file.with_extension(format!("{number:04}.png"))
}

fn save(picture: &Image, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
    Ok(picture.clone().try_into_dynamic()?.to_rgb8().save_with_format(path, image::ImageFormat::Png)?)
}
