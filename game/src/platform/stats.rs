//! What a frame costs, for the overlay and the benchmark.

use bevy::prelude::*;

use crate::session::Session;

/// How much of each new frame goes into the running means.
const SMOOTHING: f32 = 0.1;

pub fn plugin(app: &mut App) {
    app.init_resource::<Stats>().add_systems(Last, measure);
}

#[derive(Resource, Default)]
pub struct Stats {
    pub frame_ms: f32,
    pub ai_ms: f32,
    /// Of the last frame, the UI's included.
    pub draw_calls: usize,
    pub triangles: usize,
}

impl Stats {
    pub fn count_draw(&mut self, triangles: usize) {
        self.draw_calls += 1;
        self.triangles += triangles;
    }
}

fn measure(time: Res<Time<Real>>, session: Res<Session>, mut stats: ResMut<Stats>) {
    stats.frame_ms = stats.frame_ms.lerp(time.delta_secs() * 1000.0, SMOOTHING);
    stats.ai_ms = stats.ai_ms.lerp(session.game().ai_time.as_secs_f32() * 1000.0, SMOOTHING);
}
