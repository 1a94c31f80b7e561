//! `--benchmark`: the same seconds of a match, drawn at the chosen quality and then in Bevy's stock settings.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use serde_json::json;

use super::{Failure, Stats};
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

#[derive(Default)]
struct Run {
    frames: u32,
    began: Option<Instant>,
    draw_calls: usize,
    triangles: usize,
}

fn measure(
    mut run: Local<Run>,
    (stats, flags, failure): (Res<Stats>, Res<Flags>, Res<Failure>),
    mut exit: MessageWriter<AppExit>,
) {
    run.frames += 1;
    if run.frames == WARM_UP {
        run.began = Some(Instant::now());
    }
    let Some(began) = run.began else { return };
    (run.draw_calls, run.triangles) =
        (run.draw_calls.max(stats.draw_calls), run.triangles.max(stats.triangles));
    if run.frames != WARM_UP + TIMED {
        return;
    }
    let (fps, Run { draw_calls, triangles, .. }) = (f64::from(TIMED) / began.elapsed().as_secs_f64(), &*run);
    let report = if flags.stock_look {
        Ok(json!(fps))
    } else {
        stock_fps().map(|stock| {
            json!({"fps": fps, "stock_fps": stock, "ratio": fps / stock, "draw_calls": draw_calls, "triangles": triangles})
        })
    };
    match report {
        Ok(report) => {
            println!("{report}");
            exit.write(AppExit::Success);
        }
        Err(cause) => failure.report(format!("the half in Bevy's stock settings failed: {cause}")),
    }
}

/// Bevy's renderer must have a window from its start, and a process can open only one event loop.
fn stock_fps() -> Result<f64, Box<dyn std::error::Error>> {
    let mut again = Command::new(std::env::current_exe()?);
    let output =
        again.args(std::env::args_os().skip(1)).arg("--stock-look").stderr(Stdio::inherit()).output()?;
    serde_json::from_slice(&output.stdout).map_err(|_| output.status.to_string().into())
}
