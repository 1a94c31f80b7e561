//! The debug layers: what the AI knows and plans, drawn over the game.

use bevy::prelude::*;
use breakwater_core::geometry::{Ink, Sketch};
use breakwater_core::terrain::cover::Map;
use clap::ValueEnum;

use super::art::linear;
use super::batch::{Glows, veil};
use super::{Coat, Eye};
use crate::cli::Layer;
use crate::session::Session;
use crate::shared::{Flags, Phase, Saves};
use crate::sim::Insight;

/// The layers that each function key turns on and off.
const SHORTCUTS: [(KeyCode, &[Layer]); 10] = [
    (KeyCode::F1, &[Layer::Stats]),
    (KeyCode::F2, &[Layer::Regions, Layer::Portals]),
    (KeyCode::F3, &[Layer::Paths]),
    (KeyCode::F4, &[Layer::State, Layer::Cones, Layer::Fuzzy]),
    (KeyCode::F5, &[Layer::Cover]),
    (KeyCode::F6, &[Layer::Slots]),
    (KeyCode::F7, &[Layer::Skeleton, Layer::Strategy]),
    (KeyCode::F8, &[Layer::Waypoints, Layer::Findings]),
    (KeyCode::F9, &[Layer::Free]),
    (KeyCode::F10, &[Layer::Eyes]),
];
/// Metres.
const LINE_WIDTH: f32 = 0.07;

pub fn plugin(app: &mut App) {
    let chosen = app.world().resource::<Flags>().debug.clone();
    app.insert_resource(Layers { chosen, from_settings: None }).init_resource::<Notes>();
    app.add_systems(Update, (choose.in_set(Phase::Step), draw.in_set(Coat::Signs)));
}

/// The layers that are on.
#[derive(Resource)]
pub struct Layers {
    /// By `--debug` and the function keys.
    chosen: Vec<Layer>,
    from_settings: Option<Layer>,
}

impl Layers {
    pub fn shows(&self, layer: Layer) -> bool {
        self.chosen.contains(&layer) || self.from_settings == Some(layer)
    }
}

/// This frame's labels, for the UI to write.
#[derive(Resource, Default)]
pub struct Notes(pub Vec<(Vec3, String)>);

fn choose(keys: Res<ButtonInput<KeyCode>>, saves: Res<Saves>, mut layers: ResMut<Layers>) {
    for (_, group) in SHORTCUTS.into_iter().filter(|&(key, _)| keys.just_pressed(key)) {
        let was_on = layers.chosen.contains(&group[0]);
        layers.chosen.retain(|layer| !group.contains(layer));
        layers.chosen.extend(group.iter().filter(|_| !was_on));
    }
    layers.from_settings = saves.settings.show_overlay.then_some(Layer::Stats);
}

/// Draws the AI's sketches into the translucent batch.
struct Pen<'a> {
    glows: &'a mut Glows,
    notes: &'a mut Notes,
    eye: &'a Eye,
    /// Of filled shapes.
    opacity: f32,
}

/// Pale inks would be lost on sand.
fn deepened(ink: Ink) -> Vec3 {
    linear(ink.into()).powf(1.8) * 0.7
}

/// The same place in the picture but nearer the camera, so that ground which bulges does not hide it.
fn nearer(point: Vec3, eye: &Eye) -> Vec3 {
    point.lerp(eye.transform.translation, 0.04)
}

impl Sketch for Pen<'_> {
    fn line(&mut self, from: Vec3, to: Vec3, ink: Ink) {
        if self.eye.sees(from.midpoint(to), from.distance(to) / 2.0) {
            let colour = veil(deepened(ink), 0.95);
            self.glows.ribbon(nearer(from, self.eye), nearer(to, self.eye), LINE_WIDTH, colour, colour);
        }
    }

    fn polygon(&mut self, corners: &[Vec3], ink: Ink) {
        let colour = veil(linear(ink.into()), self.opacity);
        self.glows.polygon(corners.iter().map(|&corner| (nearer(corner, self.eye), colour)));
    }

    fn label(&mut self, at: Vec3, text: &str) {
        self.notes.0.push((at, text.to_owned()));
    }
}

fn draw(
    session: Res<Session>,
    layers: Res<Layers>,
    eye: Res<Eye>,
    mut glows: ResMut<Glows>,
    mut notes: ResMut<Notes>,
) {
    notes.0.clear();
    let (field, pen) =
        (session.field(), &mut Pen { glows: &mut glows, notes: &mut notes, eye: &eye, opacity: 0.0 });
    let minds = |layer, pen: &mut Pen| field.enemies.sketch(layer, &field.actors, &field.arena.sight(), pen);
    for layer in
        Layer::value_variants().iter().filter(|&&layer| layers.shows(layer) && !session.is_backdrop())
    {
        // View cones overlap, and the game must still show through them.
        pen.opacity = if *layer == Layer::Cones { 0.1 } else { 0.6 };
        match layer {
            Layer::Regions => field.arena.mesh.sketch(pen),
            Layer::Portals => field.arena.mesh.sketch_portals(pen),
            Layer::Paths => field.actors.crowd.sketch(pen),
            Layer::State => {
                minds(Insight::State, pen);
                field.bots.sketch(&field.actors, pen);
            }
            Layer::Cones => minds(Insight::Sight, pen),
            Layer::Influence => minds(Insight::Cover(Map::Influence), pen),
            Layer::Visibility => minds(Insight::Cover(Map::Visibility), pen),
            Layer::Cover => minds(Insight::Cover(Map::Difference), pen),
            Layer::Fuzzy => minds(Insight::Fuzzy, pen),
            Layer::Slots => field.squads.sketch(pen),
            Layer::Waypoints => field.stage.exploration().sketch_waypoints(pen),
            Layer::Findings => field.stage.exploration().sketch_findings(pen),
            Layer::Annotation => field.stage.annotations().sketch(pen),
            Layer::Skeleton => field.stage.skeleton().sketch(pen),
            Layer::Strategy => field.stage.strategy().sketch(pen),
            // These are not drawn in the world.
            Layer::Stats | Layer::Free | Layer::Eyes => {}
        }
    }
}
