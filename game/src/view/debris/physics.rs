//! The world in which debris tumbles, which is bevy_rapier3d's.
//!
//! It is not the match's world, so how many pieces a phone can afford never changes a match. The plugin
//! has a schedule of its own, which is run only while there is something to move.

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

use super::Debris;
use crate::session::Session;

/// Pieces touch the level and not each other.
const PIECES: Group = Group::GROUP_32;
/// Seconds in a step, at least and at most. In a longer frame the debris slows down, and misses no floor.
const STEP: (f32, f32) = (0.001, 0.05);

/// Where bevy_rapier3d's systems are.
#[derive(ScheduleLabel, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tumble;

/// A part of the level, for debris to land on.
#[derive(Component)]
pub(super) struct LevelCollider;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(RapierPhysicsPlugin::<NoUserData>::default().in_schedule(Tumble));
    // Nothing here has a parent, and each piece is made with its `GlobalTransform`.
    app.configure_sets(Tumble, RapierTransformPropagateSet.run_if(|| false));
}

/// The components of a box that is thrown from `place`.
pub(super) fn thrown_box(place: Transform, half_size: Vec3, velocity: Vec3, spin: Vec3) -> impl Bundle {
    (
        (place, GlobalTransform::from(place)),
        RigidBody::Dynamic,
        Velocity { linear: velocity, angular: spin },
        Damping { linear_damping: 0.0, angular_damping: 1.0 },
        Collider::cuboid(half_size.x, half_size.y, half_size.z),
        Restitution::coefficient(0.3),
        CollisionGroups::new(PIECES, !PIECES),
    )
}

/// Clears away the last match's world, and lays this one's ground. The shapes are shared with the stage.
pub(super) fn lay_ground(
    mut commands: Commands,
    old: Query<Entity, Or<(With<LevelCollider>, With<Debris>)>>,
    session: Res<Session>,
    mut world: Single<&mut RapierConfiguration>,
) {
    let stage = &session.field().stage;
    world.gravity = Vec3::NEG_Y * stage.tuning.rules.walker.gravity;
    old.iter().for_each(|entity| commands.entity(entity).despawn());
    for collider in &stage.colliders {
        let place = Transform::from_translation(collider.translation()).with_rotation(collider.rotation());
        commands.spawn((
            LevelCollider,
            Collider::from(collider.shared_shape().clone()),
            GlobalTransform::from(place),
        ));
    }
}

/// The first frame steps too, so that the level is indexed while it loads and not at the first shot.
pub(super) fn is_awake(pieces: Query<(), With<Debris>>, session: Res<Session>) -> bool {
    session.is_new() || !pieces.is_empty() && session.elapsed() > 0.0
}

/// Steps by game time, so that debris stands still while the match does.
pub(super) fn step(world: &mut World) {
    let dt = world.resource::<Session>().elapsed().clamp(STEP.0, STEP.1);
    *world.resource_mut() = TimestepMode::Fixed { dt, substeps: 1 };
    world.run_schedule(Tumble);
}
