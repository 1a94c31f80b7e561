//! What a frame costs, for the overlay and the benchmark.

use bevy::prelude::*;
use bevy::render::{ExtractSchedule, MainWorld, Render, RenderApp, RenderSystems};
use bevy::ui_render::UiBatch;

use crate::session::Session;

/// Each camera ends by copying its picture to its target.
const COPIES: usize = 2;
/// How much of each new frame goes into the running means.
const SMOOTHING: f32 = 0.1;

pub fn plugin(app: &mut App) {
    app.init_resource::<Stats>().add_systems(Last, measure);
    if let Some(render) = app.get_sub_app_mut(RenderApp) {
        render.init_resource::<UiCost>();
        render
            .add_systems(Render, count_ui.in_set(RenderSystems::Render))
            .add_systems(ExtractSchedule, report_ui);
    }
}

#[derive(Resource, Default)]
pub struct Stats {
    pub frame_ms: f32,
    pub ai_ms: f32,
    /// One for each mesh in view and each batch of UI, and the cameras' copies.
    pub draw_calls: usize,
    pub triangles: usize,
    ui: UiCost,
}

#[derive(Resource, Clone, Copy, Default)]
struct UiCost {
    batches: usize,
    triangles: usize,
}

fn count_ui(batches: Query<&UiBatch>, mut cost: ResMut<UiCost>) {
    *cost = UiCost {
        batches: batches.iter().len(),
        triangles: batches.iter().map(|batch| batch.range.len() / 3).sum(),
    };
}

fn report_ui(cost: Res<UiCost>, mut main: ResMut<MainWorld>) {
    main.resource_mut::<Stats>().ui = *cost;
}

fn measure(
    drawn: Query<(&Mesh3d, &ViewVisibility)>,
    meshes: Res<Assets<Mesh>>,
    time: Res<Time<Real>>,
    session: Res<Session>,
    mut stats: ResMut<Stats>,
) {
    let in_view = || {
        drawn.iter().filter(|(_, visible)| visible.get()).filter_map(|(mesh, _)| meshes.get(mesh)?.indices())
    };
    stats.draw_calls = in_view().count() + stats.ui.batches + COPIES;
    stats.triangles = in_view().map(|indices| indices.len() / 3).sum::<usize>() + stats.ui.triangles + COPIES;
    stats.frame_ms = stats.frame_ms.lerp(time.delta_secs() * 1000.0, SMOOTHING);
    stats.ai_ms = stats.ai_ms.lerp(session.game().ai_time.as_secs_f32() * 1000.0, SMOOTHING);
}
