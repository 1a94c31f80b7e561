//! Characters, posed in code: they stride, lean, recoil, flinch and wind up.

use std::collections::BTreeMap;
use std::f32::consts::{FRAC_PI_2, PI};

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::{Item, Kind, Mode, Paint};
use breakwater_core::mind::BossState;

use super::art::{Figure, Model, WeaponLook};
use super::batch::{Cast, Tint, veil};
use super::colours::OWN;
use super::ending::is_aboard;
use super::fog::clarity;
use super::furniture::BEACON;
use super::{Art, Easel};
use crate::session::Session;
use crate::shared::Phase;
use crate::sim::{Actor, ActorId, AlertLevel, Blow, Event, Field, Team};

/// Figures are drawn larger than life, to be read on a phone.
pub const FIGURE_SCALE: f32 = 1.18;
/// How fast each reaction dies away, per second.
const FLINCH_FADE: f32 = 7.0;
const RECOIL_FADE: f32 = 12.0;
const EASING: f32 = 12.0;
/// Radians that a leg swings at full speed.
const STRIDE_SWING: f32 = 0.85;
/// How deep a figure crouches when it sneaks, and when it ducks behind cover; a civilian's cower is 1.
const CROUCHES: (f32, f32) = (0.55, 1.6);
/// How much larger a commander of several squads is drawn.
const BOSS_SCALE: f32 = 1.35;
/// How much a machine's own colour shines by itself. The rest is lit, which shows its shape.
const MACHINE_SHINE: f32 = 0.45;
/// The length at which an arm is modelled, in metres.
const ARM: f32 = 0.6;
/// How opaque a camouflaged player is, and where they carry a stolen part.
const CAMOUFLAGED: f32 = 0.45;
const ON_THE_BACK: Vec3 = Vec3::new(0.0, 1.25, 0.45);

pub fn plugin(app: &mut App) {
    app.init_resource::<Poses>().add_systems(Update, (react, draw).chain().in_set(Phase::Draw));
}

/// What a figure remembers from frame to frame.
#[derive(Clone, Copy, Default)]
pub struct Pose {
    facing: Vec3,
    velocity: Vec3,
    /// Radians through its stride.
    stride: f32,
    /// The way that it was last struck, shrinking to nothing.
    flinch: Vec3,
    recoil: f32,
    crouch: f32,
    /// How far the weapon is dipped for reloading.
    lowered: f32,
    wind_up: f32,
    /// How far the plate is raised, and how hard it rings from a hit.
    guard: f32,
    clang: f32,
}

#[derive(Resource, Default)]
struct Poses(BTreeMap<ActorId, Pose>);

fn react(session: Res<Session>, mut poses: ResMut<Poses>) {
    let (field, seconds) = (session.field(), session.elapsed());
    poses.0.retain(|&id, _| !session.is_new() && field.actors.by_id(id).is_some_and(Actor::alive));
    let ease = 1.0 - (-EASING * seconds).exp();
    for actor in field.actors.iter().filter(|actor| actor.alive()) {
        let fresh =
            Pose { facing: actor.facing, velocity: actor.velocity, stride: actor.walked, ..default() };
        let pose = poses.0.entry(actor.id).or_insert(fresh);
        pose.facing = pose.facing.lerp(actor.facing, (ease * 2.0).min(1.0)).normalize_or(actor.facing);
        pose.velocity = pose.velocity.lerp(actor.velocity.with_y(0.0), ease);
        pose.stride += pose.velocity.length() * seconds * PI / field.stage.tuning.rules.stride;
        pose.flinch *= (-FLINCH_FADE * seconds).exp();
        pose.recoil *= (-RECOIL_FADE * seconds).exp();
        pose.clang *= (-RECOIL_FADE * seconds).exp();
        pose.crouch = pose.crouch.lerp(crouch_of(actor, field), ease);
        pose.guard = pose.guard.lerp(f32::from(actor.thoughts.on_guard), ease);
        pose.lowered = pose.lowered.lerp(f32::from(actor.arsenal.reloading().is_some()), ease);
        pose.wind_up = pose.wind_up.lerp(actor.thoughts.wind_up, (ease * 2.0).min(1.0));
    }
    for event in session.events() {
        match *event {
            Event::Hurt { who, direction, blow: Blow::Plate, .. } => {
                _ = poses.0.entry(who).and_modify(|pose| (pose.flinch, pose.clang) = (direction * 0.35, 1.0))
            }
            Event::Hurt { who, direction, .. } => {
                _ = poses.0.entry(who).and_modify(|pose| pose.flinch = direction)
            }
            Event::Shot { by, .. } => _ = poses.0.entry(by).and_modify(|pose| pose.recoil = 1.0),
            _ => {}
        }
    }
}

fn crouch_of(actor: &Actor, field: &Field) -> f32 {
    let tuning = &field.stage.tuning;
    let sleeps = field.bosses.mind(actor.id).is_some_and(|mind| mind.state() == BossState::Dormant);
    if sleeps || actor.height < tuning.body(actor.kind).height {
        CROUCHES.1
    } else if actor.is_sneaking(&tuning.player) || actor.moves.dashing().is_some() {
        CROUCHES.0
    } else {
        f32::from(actor.thoughts.crouching)
    }
}

fn draw(poses: Res<Poses>, mut cast: ResMut<Cast>, mut easel: Easel) {
    let Easel { session, art, eye, solids, glows } = &mut easel;
    let field = session.field();
    let is_drawn = |actor: &&Actor| {
        eye.shows_actor(actor, 3.0, field) && !(actor.team == Team::PLAYER && is_aboard(session))
    };
    for actor in field.actors.iter().filter(is_drawn) {
        let (Some(pose), Some(figure)) = (poses.0.get(&actor.id), art.figure(actor.kind)) else { continue };
        let flash = (pose.flinch.length() * 1.6 - 0.6).max(0.0);
        let tint = Tint { flash, ..tint_of(actor.kind, actor.team, field, art) };
        let tint = Tint { accent: tint.accent.lerp(Vec3::splat(1.5), pose.wind_up * 0.6), ..tint };
        let feet = session.place(actor);
        if field.mode == Mode::Race {
            let bob = (session.time() * 5.0 + actor.id.0 as f32).sin() * 0.03;
            let heel = pose.facing.cross(actor.facing).y * 1.5 + bob;
            let trim = Quat::from_euler(EulerRot::XYZ, pose.velocity.length() * 0.012, 0.0, heel);
            let hull = standing(feet, pose.facing) * Affine3A::from_quat(trim);
            solids.add(art.thing("skiff"), hull, tint);
            let seated = Pose { crouch: 1.0, ..default() };
            limbs(figure, None, &seated, hull * Affine3A::from_scale(Vec3::splat(0.75)), |model, place| {
                solids.add(model, place, tint)
            });
            continue;
        }
        let weapon =
            actor.arsenal.held().and_then(|slot| art.weapon(&field.stage.tuning.weapon(slot.weapon).name));
        let is_shaken = actor.thoughts.mark == AlertLevel::Shaken && actor.shell.is_none();
        let hop = if is_shaken { (session.time() * 16.0 + actor.id.0 as f32).sin().abs() * 0.3 } else { 0.0 };
        let size = if field.squads.bosses().any(|boss| boss == actor.id) { BOSS_SCALE } else { 1.0 };
        let root = standing(feet + Vec3::Y * hop, pose.facing) * Affine3A::from_scale(Vec3::splat(size));
        if actor.seen_within.is_some() {
            limbs(figure, weapon, pose, root, |model, place| {
                glows.model(model, place, |colour, _| veil(colour, CAMOUFLAGED))
            });
            continue;
        }
        let clarity = clarity(actor, field);
        if clarity < 1.0 {
            let shape = veil(tint.accent.lerp(Vec3::splat(0.25), 1.0 - clarity * clarity), 0.8 * clarity);
            if clarity > 0.0 {
                limbs(figure, weapon, pose, root, |model, place| glows.model(model, place, |_, _| shape));
            }
            continue;
        }
        limbs(figure, weapon, pose, root, |model, place| cast.add(model, place, tint));
        if actor.plate > 0.0 {
            // It glows as it wears thin.
            let flash = pose.clang.max(0.45 * (1.0 - actor.plate / actor.full_plate));
            let place =
                root * plate_place(actor.radius, pose) * Affine3A::from_scale(plate_bulk(actor, field));
            cast.add(art.thing("plate"), place, Tint { flash, ..tint });
        }
        if actor.kind == Kind::Player
            && field.pickups.iter().any(|it| it.item == Item::Part && !it.is_there())
        {
            cast.add(
                art.thing("part"),
                root * Affine3A::from_translation(ON_THE_BACK),
                Tint::glowing(BEACON),
            );
        }
        if actor.is_turncoat() {
            glows.ring(feet, 0.85, 0.14, 1.0, veil(OWN, 0.9));
        }
        if field.squads.commands(actor.id) {
            cast.add(art.thing("banner"), root, tint);
        }
        let below = (actor.velocity.y.abs() > 2.0)
            .then(|| field.arena.physics.hit(feet + Vec3::Y, Vec3::NEG_Y, 12.0))
            .flatten();
        glows.shadow(
            below.map_or(feet, |hit| feet + Vec3::Y * (1.0 - hit.distance)),
            actor.radius * FIGURE_SCALE,
        );
    }
}

/// Where the plate of a machine of this radius is: upright in front when it is on guard, and otherwise flat
/// at its knees.
pub fn plate_place(radius: f32, pose: &Pose) -> Affine3A {
    let raised = pose.guard * (1.0 - 0.25 * pose.crouch);
    let tilt = Quat::from_rotation_x(0.2 + 0.5 * pose.clang - 1.3 * (1.0 - pose.guard));
    let size = Vec3::new(radius * 2.3, 0.4 + radius * 0.9 * pose.guard, 1.0);
    Affine3A::from_scale_rotation_translation(
        size,
        tilt,
        Vec3::new(0.0, 0.3 + 0.25 * raised, -radius - 0.3 * pose.guard),
    )
}

/// A plate that is tougher than its kind's is drawn larger and thicker.
fn plate_bulk(machine: &Actor, field: &Field) -> Vec3 {
    let times = machine.group.and_then(|group| field.stage.level.plan().enemies[group].plates);
    let extra = times.map_or(0.0, |times| (times - 1.0).clamp(0.0, 1.0));
    Vec3::ONE + Vec3::new(0.35, 0.3, 3.0) * extra
}

impl Pose {
    pub fn on_guard() -> Self {
        Self { guard: 1.0, ..default() }
    }
}

/// Machines glow in their kind's colour, or in the player's once they are turned; people wear their team's.
pub fn tint_of(kind: Kind, team: Team, field: &Field, art: &Art) -> Tint {
    let own = art.figure(kind).map_or(Vec3::ONE, |figure| figure.accent);
    match kind {
        Kind::Player | Kind::Civilian => Tint::painted(own),
        Kind::Bot => {
            Tint::painted(art.palette.colour(if is_blue(team, field) { Paint::Blue } else { Paint::Red }))
        }
        _ => Tint { shine: MACHINE_SHINE, ..Tint::painted(if team == Team::PLAYER { OWN } else { own }) },
    }
}

/// The player's team is blue; with no player, the first is.
pub fn is_blue(team: Team, field: &Field) -> bool {
    field.player().or(field.actors.first()).is_none_or(|home| home.team == team)
}

/// The frame of a figure whose feet are at `feet`.
pub fn standing(feet: Vec3, facing: Vec3) -> Affine3A {
    Affine3A::from_scale_rotation_translation(Vec3::splat(FIGURE_SCALE), turned_to(facing), feet)
}

/// The turn about Y that points a model's front, -Z, along `facing`.
pub fn turned_to(facing: Vec3) -> Quat {
    Quat::from_rotation_y(f32::atan2(-facing.x, -facing.z))
}

/// Calls `each` with every piece of a figure and where it is.
pub fn limbs<'a>(
    figure: &'a Figure,
    weapon: Option<&'a WeaponLook>,
    pose: &Pose,
    root: Affine3A,
    mut each: impl FnMut(&'a Model, Affine3A),
) {
    let local = |world: Vec3| root.matrix3.transpose() * world / FIGURE_SCALE;
    let (travel, pace) =
        (local(pose.velocity).normalize_or(Vec3::NEG_Z), (pose.velocity.length() / 4.0).min(1.0));
    let hip_height = figure.hips.first().map_or(0.0, |hip| hip.y);
    // Sideways it is a shuffle.
    let swing = pose.stride.sin() * pace * STRIDE_SWING * (1.0 - 0.55 * travel.x.abs());
    let sink = hip_height * (0.45 * pose.crouch + 0.1 * swing.abs() + 0.15 * pose.wind_up);
    let sides = [1.0, -1.0].map(|side| Vec3::new(side, 1.0, 1.0));

    for (pair, &hip) in figure.hips.iter().enumerate() {
        for side in sides {
            let turn = Quat::from_axis_angle(
                Vec3::Y.cross(travel),
                swing * side.x * if pair % 2 == 0 { 1.0 } else { -1.0 },
            );
            let squash = Vec3::new(1.0, 1.0 - (sink / hip_height - 0.1 * swing.abs()), 1.0);
            let splay = Quat::from_rotation_z(side.x * 0.06 * figure.hips.len().pow(3) as f32);
            each(
                &figure.leg,
                root * Affine3A::from_scale_rotation_translation(
                    squash,
                    turn * splay,
                    hip * side - Vec3::Y * sink,
                ),
            );
        }
    }

    let tip = travel * pace * 0.16
        + local(pose.flinch) * 0.45
        + Vec3::Z * (0.12 * pose.recoil + 0.2 * pose.wind_up - 0.4 * pose.crouch);
    let lean = Quat::from_scaled_axis(Vec3::Y.cross(tip)) * Quat::from_rotation_y(swing * 0.12);
    let body = root * Affine3A::from_rotation_translation(lean, Vec3::Y * (hip_height - sink));
    each(&figure.body, body);
    each(
        &figure.head,
        body * Affine3A::from_rotation_translation(Quat::IDENTITY.slerp(lean.inverse(), 0.6), figure.neck),
    );

    let weapon = weapon.filter(|weapon| !weapon.model.indices.is_empty());
    let grip = figure.grip + weapon.map_or(Vec3::ZERO, |weapon| Vec3::Z * weapon.recoil * pose.recoil);
    if let Some(weapon) = weapon {
        let hold = lean.inverse()
            * Quat::from_euler(
                EulerRot::YXZ,
                pose.lowered * 0.6,
                pose.recoil * 0.2 - pose.lowered * 0.8,
                0.0,
            );
        each(&weapon.model, body * Affine3A::from_rotation_translation(hold, grip));
    }
    for side in sides {
        let shoulder = figure.shoulder * side;
        let (turn, stretch) = if weapon.is_some() {
            let (toward, reach) = (grip + Vec3::Z * (side.x - 1.0) * 0.08 - shoulder).normalize_and_length();
            (Quat::from_rotation_arc(Vec3::NEG_Y, toward), reach / ARM)
        } else if figure.hips.len() > 1 {
            // Claws are carried forward, raised for a blow and snapped shut.
            let open = side.x * (0.6 * pose.recoil - 0.25 - 0.6 * pose.wind_up);
            (
                Quat::from_euler(EulerRot::YXZ, open, FRAC_PI_2 + pose.wind_up * 0.9, 0.0),
                1.0 + 0.5 * pose.recoil,
            )
        } else {
            (Quat::from_euler(EulerRot::XYZ, -swing * side.x + pose.crouch * 2.4, 0.0, side.x * 0.15), 1.0)
        };
        each(
            &figure.arm,
            body * Affine3A::from_scale_rotation_translation(Vec3::new(1.0, stretch, 1.0), turn, shoulder),
        );
    }
}
