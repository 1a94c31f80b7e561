//! `--benchmark`: the same seconds of a match, drawn at the chosen quality and then in Bevy's stock settings.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use serde_json::json;

use super::{Failure, Stats};
use crate::session::Session;
use crate::shared::Flags;
use crate::sim::TICK;

/// Frames that are not timed, while pipelines are made, and frames that are. Each is one tick.
const WARM_UP: u32 = 15;
const TIMED: u32 = 90;

pub fn plugin(app: &mut App) {
    if app.world().resource::<Flags>().benchmark {
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(TICK * 1.0001)));
        app.add_systems(First, measure);
    }
}

/// Once it is inserted, the view draws with `StandardMaterial`, a sun with shadow maps and 4x MSAA, at the window's full size.
#[derive(Resource)]
pub struct StockLook;

#[derive(Default)]
struct Run {
    frames: u32,
    began: Option<Instant>,
    most_draw_calls: usize,
    most_triangles: usize,
    /// Once the first half is done.
    own_fps: Option<f64>,
}

fn measure(
    mut run: Local<Run>,
    mut commands: Commands,
    (stats, flags, failure): (Res<Stats>, Res<Flags>, Res<Failure>),
    mut session: ResMut<Session>,
    mut exit: MessageWriter<AppExit>,
) {
    run.frames += 1;
    if run.frames == WARM_UP {
        run.began = Some(Instant::now());
    }
    let Some(began) = run.began else { return };
    if run.own_fps.is_none() {
        run.most_draw_calls = run.most_draw_calls.max(stats.draw_calls);
        run.most_triangles = run.most_triangles.max(stats.triangles);
    }
    if run.frames < WARM_UP + TIMED {
        return;
    }
    let fps = f64::from(TIMED) / began.elapsed().as_secs_f64();
    if let Some(own) = run.own_fps {
        let (draw_calls, triangles) = (run.most_draw_calls, run.most_triangles);
        println!(
            "{}",
            json!({"fps": own, "stock_fps": fps, "ratio": own / fps, "draw_calls": draw_calls, "triangles": triangles})
        );
        exit.write(AppExit::Success);
        run.began = None;
        return;
    }
    match session.again(session.field().setup.clone()) {
        Ok(again) => *session = again,
        Err(cause) => _ = exit.write(failure.exit(cause)),
    }
    session.skip_to(flags.at);
    commands.insert_resource(StockLook);
    (run.frames, run.began, run.own_fps) = (0, None, Some(fps));
}
