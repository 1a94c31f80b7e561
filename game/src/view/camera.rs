//! Where the scene is seen from: following the player, or flown, or through an enemy's eyes.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Mode;
use serde::Deserialize;

use super::cutaway::{CEILINGS, Cutaway};
use super::framing::{Lens, Shot};
use super::{Art, Layers, Scene, Shown};
use crate::cli::Layer;
use crate::session::Session;
use crate::shared::{Phase, Saves};
use crate::sim::{Actor, Event, Field, Team};

pub fn plugin(app: &mut App) {
    app.init_resource::<Eye>();
    app.add_systems(
        Update,
        (follow, watch_the_ending, fly, look_through_enemy, shake, place_camera).chain().in_set(Phase::Look),
    );
}

/// Its units are given in tuning/camera.ron.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CameraTuning {
    pitch: f32,
    distance: f32,
    field_of_view: f32,
    aim_lead: f32,
    travel_lead: f32,
    south_bias: f32,
    easing: f32,
    window_radius: f32,
    roof_radius: f32,
    shake: f32,
    shake_fade: f32,
    blast_felt_within: f32,
    race_zoom: f32,
    title_pitch: f32,
    title_offset: Vec3,
    flight_speed: f32,
}

/// Its units are given in tuning/framing.ron.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FramingTuning {
    machines_within: (f32, f32),
    round_player: f32,
    headroom: f32,
    margin: Vec2,
    toward_fight: f32,
    most_zoom: f32,
    zoom_out: f32,
    zoom_in: f32,
    ending_pitch: f32,
    ending_swing: f32,
}

/// The camera without its shake. Aiming goes by this, so a shake never moves the aim.
#[derive(Resource, Default)]
pub struct Eye {
    pub transform: Transform,
    /// The feet of whoever is followed.
    pub focus: Vec3,
    pub cutaway: Cutaway,
    /// The tangent of half the vertical field of view.
    spread: f32,
    /// The window, in logical pixels.
    size: Vec2,
    shot: Shot,
    /// From 0 to 1.
    trauma: f32,
    /// Which of the machines the eyes layer looks through.
    chosen_enemy: usize,
}

impl Eye {
    /// Where a point is in the window, in logical pixels; `None` if it is behind the camera.
    pub fn project(&self, point: Vec3) -> Option<Vec2> {
        let local = self.transform.rotation.inverse() * (point - self.transform.translation);
        (local.z < -0.1)
            .then(|| self.size / 2.0 + Vec2::new(local.x, -local.y) * self.pixels_a_slope() / -local.z)
    }

    /// The point at `height` that is seen at a place in the window.
    pub fn point_at(&self, pixel: Vec2, height: f32) -> Option<Vec3> {
        let slope = (pixel - self.size / 2.0) / self.pixels_a_slope();
        let ray = self.transform.rotation * Vec3::new(slope.x, -slope.y, -1.0);
        let along = (height - self.transform.translation.y) / ray.y;
        (along.is_finite() && along > 0.0).then(|| self.transform.translation + ray * along)
    }

    /// Whether any of a ball could be in the picture.
    pub fn sees(&self, centre: Vec3, radius: f32) -> bool {
        let local = self.transform.rotation.inverse() * (centre - self.transform.translation);
        let reach = self.size / 2.0 / self.pixels_a_slope() * -local.z + radius * 1.5;
        local.x.abs() < reach.x && local.y.abs() < reach.y
    }

    /// The same for something that stands at `feet`. It goes when the floor under it is cut away.
    pub fn shows(&self, feet: Vec3, radius: f32) -> bool {
        self.sees(feet, radius)
            && !self.cutaway.removes(feet - self.focus, self.transform.translation - self.focus)
    }

    /// The same for a character, who is never hidden while they could shoot at the player.
    pub fn shows_actor(&self, actor: &Actor, radius: f32, field: &Field) -> bool {
        let is_in_sight = |player: &Actor| field.arena.physics.in_sight(player.chest(), actor.eyes());
        self.shows(actor.pos, radius)
            || self.sees(actor.pos, radius) && field.player().is_none_or(is_in_sight)
    }

    fn pixels_a_slope(&self) -> f32 {
        self.size.y / 2.0 / self.spread
    }
}

/// The player; with none, the middle of whoever is there.
fn subject(session: &Session) -> Vec3 {
    let field = session.field();
    let everyone =
        || field.actors.iter().map(|actor| session.place(actor)).sum::<Vec3>() / field.actors.len() as f32;
    match field.player() {
        Some(player) => session.place(player),
        None if field.actors.is_empty() => field.stage.start,
        None => everyone(),
    }
}

pub(super) fn follow(
    window: Single<&Window, With<PrimaryWindow>>,
    session: Res<Session>,
    art: Res<Art>,
    (layers, shown, saves): (Res<Layers>, Res<Shown>, Res<Saves>),
    mut eye: ResMut<Eye>,
) {
    let tuning = &art.camera;
    eye.size = window.size().max(Vec2::ONE);
    eye.spread = (tuning.field_of_view.to_radians() / 2.0).tan();
    if layers.shows(Layer::Free) && !session.is_new() {
        return;
    }
    let focus = subject(&session);
    let zoom = if session.field().mode == Mode::Race { tuning.race_zoom } else { 1.0 };
    let lead = |player: &Actor| {
        player.intent.face.unwrap_or_default().normalize_or_zero() * tuning.aim_lead
            + player.velocity.with_y(0.0) * tuning.travel_lead * zoom * zoom
    };
    let leader = session.field().player().filter(|_| !saves.settings.less_motion);
    let wanted = focus + Vec3::Z * tuning.south_bias + leader.map_or(Vec3::ZERO, lead);
    let ease = if session.is_new() { 1.0 } else { 1.0 - (-tuning.easing * session.elapsed()).exp() };
    let headroom =
        session.field().arena.physics.ray(focus + Vec3::Y * 1.9, focus + Vec3::Y * 40.0).map(|run| run + 1.9);
    let is_indoors = shown.0.as_ref().is_some_and(|scenery| scenery.is_indoors);
    let roof_radius =
        if headroom.is_some() && !is_indoors { tuning.roof_radius } else { tuning.window_radius };
    // A little above the ceiling's underside, which leaves the walls their tops.
    let ceiling = headroom.map_or(CEILINGS.1, |height| (height + 0.02).clamp(CEILINGS.0, CEILINGS.1));
    eye.focus = focus;
    eye.cutaway = Cutaway {
        window_radius: tuning.window_radius,
        roof_radius: eye.cutaway.roof_radius.lerp(roof_radius, ease),
        ceiling: is_indoors.then(|| eye.cutaway.ceiling.unwrap_or(ceiling).lerp(ceiling, ease)),
    };

    let (pitch, offset) = if session.is_backdrop() {
        (tuning.title_pitch, tuning.title_offset)
    } else {
        (tuning.pitch, Vec3::ZERO)
    };
    // A squarer window steps back, to see nearly as far to the sides as a phone does.
    let distance = tuning.distance * zoom * (2.1 * eye.size.y / eye.size.x).max(1.0).powf(0.6);
    let usual = Shot { at: wanted + Vec3::Y, distance };
    let spread = Vec2::new(eye.size.x / eye.size.y, 1.0) * eye.spread * (1.0 - art.framing.margin);
    let lens = Lens { pitch: pitch.to_radians(), spread };
    let framed = if session.is_backdrop() {
        usual
    } else {
        frame_the_fight(usual, lens, focus, &session, &art.framing)
    };
    let rate = if framed.distance > eye.shot.distance { art.framing.zoom_out } else { art.framing.zoom_in };
    let zoom_ease = if session.is_new() { 1.0 } else { 1.0 - (-rate * session.elapsed()).exp() };
    eye.shot = Shot {
        at: eye.shot.at.lerp(framed.at, ease),
        distance: eye.shot.distance.lerp(framed.distance, zoom_ease),
    };
    let rotation = Quat::from_rotation_x(-lens.pitch);
    let translation = eye.shot.at + offset + rotation * Vec3::Z * eye.shot.distance;
    eye.transform = Transform { translation, rotation, ..default() };
}

/// Machines attack only from nearer than they are framed, so no attack comes from outside the picture.
fn frame_the_fight(usual: Shot, lens: Lens, focus: Vec3, session: &Session, tuning: &FramingTuning) -> Shot {
    let field = session.field();
    let (all, none) = tuning.machines_within;
    // One that walks off is drawn in toward the player, so that the picture lets go of it gradually.
    let near = field.actors.iter().filter(|actor| actor.kind.is_machine()).filter_map(|actor| {
        let offset = session.place(actor) - focus;
        let weight = ((none - offset.length()) / (none - all)).min(1.0);
        (weight > 0.0).then_some((offset * weight, actor.thoughts.aware))
    });
    if field.player().is_none() || near.clone().next().is_none() {
        return usual;
    }
    let fighting = near.clone().filter(|&(_, aware)| aware);
    let middle =
        fighting.clone().map(|(offset, _)| offset.with_y(0.0)).sum::<Vec3>() / fighting.count().max(1) as f32;
    let round_player = [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z].map(|way| way * tuning.round_player);
    let points =
        near.flat_map(|(offset, _)| [offset, offset + Vec3::Y * tuning.headroom]).chain(round_player);
    let wanted = Shot { at: usual.at + middle * tuning.toward_fight, ..usual };
    lens.frame(wanted, usual.distance * tuning.most_zoom, points.map(|offset| focus + offset))
}

/// Swings from the player to the place of a mission's ending, or with less motion cuts to it.
fn watch_the_ending(session: Res<Session>, art: Res<Art>, saves: Res<Saves>, mut eye: ResMut<Eye>) {
    let Some((ending, time)) = session.ending() else { return };
    let tuning = &art.framing;
    let swung = if saves.settings.less_motion { 1.0 } else { time / tuning.ending_swing };
    let share = EaseFunction::SmoothStep.sample_clamped(swung);
    let rotation = Quat::from_rotation_x(-tuning.ending_pitch.to_radians());
    let Transform { translation: from, rotation: was, .. } = eye.transform;
    eye.transform.translation = from.lerp(ending.look_at + rotation * Vec3::Z * ending.from, share);
    eye.transform.rotation = was.slerp(rotation, share);
    eye.focus = eye.focus.lerp(ending.look_at, share);
    eye.cutaway = Cutaway { ceiling: eye.cutaway.ceiling, ..default() };
}

/// The free camera: I, J, K and L move, U and O sink and rise, and the arrows turn.
fn fly(
    keys: Res<ButtonInput<KeyCode>>,
    time: Res<Time>,
    art: Res<Art>,
    layers: Res<Layers>,
    mut eye: ResMut<Eye>,
) {
    use KeyCode::*;
    if !layers.shows(Layer::Free) {
        return;
    }
    let axis =
        |less, more| (f32::from(keys.pressed(more)) - f32::from(keys.pressed(less))) * time.delta_secs();
    let (yaw, pitch, _) = eye.transform.rotation.to_euler(EulerRot::YXZ);
    let (yaw, pitch) =
        (yaw + axis(ArrowRight, ArrowLeft), (pitch + axis(ArrowDown, ArrowUp)).clamp(-1.5, 1.5));
    let step = Vec3::new(axis(KeyJ, KeyL), axis(KeyU, KeyO), axis(KeyI, KeyK));
    eye.transform.rotation = Quat::from_euler(EulerRot::YXZ, yaw, pitch, 0.0);
    eye.transform.translation += Quat::from_rotation_y(yaw) * step * art.camera.flight_speed;
    eye.cutaway = default();
}

/// N chooses the next machine.
fn look_through_enemy(
    keys: Res<ButtonInput<KeyCode>>,
    session: Res<Session>,
    layers: Res<Layers>,
    mut eye: ResMut<Eye>,
) {
    let machines = session.field().actors.iter().filter(|actor| actor.team == Team::MACHINES);
    if !layers.shows(Layer::Eyes) {
        return;
    }
    eye.chosen_enemy += usize::from(keys.just_pressed(KeyCode::KeyN));
    if let Some(enemy) = machines.clone().nth(eye.chosen_enemy % machines.count().max(1)) {
        let eyes = session.place(enemy) + (enemy.eyes() - enemy.pos) + enemy.facing * enemy.radius * 1.5;
        eye.transform = Transform::from_translation(eyes).looking_to(enemy.facing - Vec3::Y * 0.1, Vec3::Y);
        (eye.spread, eye.cutaway) = (0.7, default());
    }
}

fn shake(session: Res<Session>, art: Res<Art>, mut eye: ResMut<Eye>) {
    let (field, focus) = (session.field(), eye.focus);
    let jolts = session.events().iter().map(|event| jolt(event, focus, field, &art));
    eye.trauma = jolts.fold(eye.trauma - art.camera.shake_fade * session.elapsed(), f32::max).clamp(0.0, 1.0);
}

fn jolt(event: &Event, focus: Vec3, field: &Field, art: &Art) -> f32 {
    let is_player = |id| field.player().is_some_and(|player| player.id == id);
    match *event {
        Event::Blast { pos, .. } | Event::Crash { pos, .. } => {
            1.0 - pos.distance(focus) / art.camera.blast_felt_within
        }
        Event::Entrance { .. } | Event::Roar { .. } => 1.0,
        Event::Hurt { who, .. } if is_player(who) => 0.55,
        Event::Shot { by, weapon, .. } if is_player(by) => {
            art.weapon(&field.stage.tuning.weapon(weapon).name).map_or(0.0, |look| look.shake)
        }
        _ => 0.0,
    }
}

fn place_camera(
    mut scene: ResMut<Scene>,
    eye: Res<Eye>,
    session: Res<Session>,
    art: Res<Art>,
    saves: Res<Saves>,
) {
    let strength = if session.is_backdrop() || saves.settings.less_motion {
        0.0
    } else {
        eye.trauma.powi(2) * art.camera.shake * saves.settings.shake
    };
    let tremor = Vec3::new((session.time() * 71.0).sin(), (session.time() * 53.0).cos(), 0.0) * strength;
    scene.camera =
        eye.transform.with_translation(eye.transform.translation + eye.transform.rotation * tremor);
    let (fov, aspect_ratio) = (2.0 * eye.spread.atan(), eye.size.x / eye.size.y);
    scene.lens = PerspectiveProjection { fov, aspect_ratio, near: 0.2, far: 400.0, ..default() };
}
