//! The Rapier world of a level, and the questions that are asked of it.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Level, Piece, Stops};
use glam::{Quat, Vec3};
use rapier3d::parry::query::ShapeCastOptions;
use rapier3d::prelude::*;

use crate::TICK;

/// The level, shut doors and unbroken breakables: they stop everything.
pub(crate) const SOLID: Group = Group::GROUP_1;
/// Rails and the fence: they stop bodies alone.
pub(crate) const RAILING: Group = Group::GROUP_2;
/// Barrels: they stop bodies and shots, but hide nobody.
pub(crate) const LOOSE: Group = Group::GROUP_3;

/// Where a line met something.
#[derive(Clone, Copy, Debug)]
pub struct RayHit {
    pub collider: ColliderHandle,
    pub distance: f32,
    /// Turned toward where the line came from.
    pub normal: Vec3,
}

/// A level's colliders and whatever moves among them.
pub struct Physics {
    pub(crate) world: PhysicsWorld,
}

impl Physics {
    /// The colliders of all that never moves. They are cheap to clone.
    pub fn colliders(level: &Level) -> Vec<Collider> {
        level.pieces().iter().filter_map(piece_collider).collect()
    }

    /// A world of these colliders, ready for questions.
    pub fn new(colliders: &[Collider], gravity: f32) -> Self {
        let mut world = PhysicsWorld::new();
        world.gravity = Vec3::NEG_Y * gravity;
        world.integration_parameters.dt = TICK;
        for collider in colliders {
            world.insert_collider(collider.clone(), None);
        }
        world.step();
        Self { world }
    }

    /// Moves the loose bodies by a tick, and lets questions see colliders that were added.
    pub(crate) fn step(&mut self) {
        self.world.step();
    }

    /// Whether it belongs to something that can be pushed about.
    pub(crate) fn is_loose(&self, collider: ColliderHandle) -> bool {
        self.world.colliders.get(collider).is_some_and(|it| it.collision_groups().memberships.contains(LOOSE))
    }

    /// Adds a solid box that stands on `base`. Questions see it after the next step.
    pub fn add_block(&mut self, base: Vec3, size: Vec3, rotation: Quat) -> ColliderHandle {
        let block = ColliderBuilder::cuboid(size.x / 2.0, size.y / 2.0, size.z / 2.0)
            .position(Pose::from_parts(base + Vec3::Y * size.y / 2.0, rotation))
            .collision_groups(member_of(SOLID));
        self.world.insert_collider(block, None)
    }

    pub(crate) fn among(&self, groups: Group) -> QueryPipeline<'_> {
        let groups = InteractionGroups::all().with_filter(groups);
        self.world.query_pipeline_with_filter(QueryFilter::new().groups(groups))
    }

    pub(crate) fn cast_ray(&self, from: Vec3, direction: Vec3, reach: f32, groups: Group) -> Option<RayHit> {
        let (collider, hit) =
            self.among(groups).cast_ray_and_get_normal(&Ray::new(from, direction), reach, true)?;
        let normal = if hit.normal.dot(direction) > 0.0 { -hit.normal } else { hit.normal };
        Some(RayHit { collider, distance: hit.time_of_impact, normal: normal.normalize_or(-direction) })
    }

    pub(crate) fn cast_ball(
        &self,
        from: Vec3,
        direction: Vec3,
        reach: f32,
        radius: f32,
        groups: Group,
    ) -> Option<RayHit> {
        let options = ShapeCastOptions {
            stop_at_penetration: false,
            ..ShapeCastOptions::with_max_time_of_impact(reach)
        };
        let (collider, hit) = self.among(groups).cast_shape(
            &Pose::from_translation(from),
            direction,
            &Ball::new(radius),
            options,
        )?;
        Some(RayHit { collider, distance: hit.time_of_impact, normal: hit.normal1 })
    }

    /// Whether something solid, at least about `height` tall, stands within `reach` of `feet`.
    pub(crate) fn is_beside_solid(&self, feet: Vec3, reach: f32, height: f32) -> bool {
        const THICKNESS: f32 = 0.05;
        let (disc, at) = (Cylinder::new(THICKNESS, reach), feet + Vec3::Y * (height - THICKNESS));
        self.among(SOLID).intersect_shape(Pose::from_translation(at), &disc).next().is_some()
    }

    /// The first solid thing along a unit `direction`, within `reach`.
    pub fn hit(&self, from: Vec3, direction: Vec3, reach: f32) -> Option<RayHit> {
        self.cast_ray(from, direction, reach, SOLID)
    }
}

impl Surroundings for Physics {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<f32> {
        let (direction, distance) = (to - from).normalize_and_length();
        self.among(SOLID).cast_ray(&Ray::new(from, direction), distance, true).map(|(_, distance)| distance)
    }

    fn sweep(&self, from: Vec3, to: Vec3, radius: f32) -> Option<f32> {
        let (direction, distance) = (to - from).normalize_and_length();
        self.cast_ball(from, direction, distance, radius, SOLID).map(|hit| hit.distance)
    }
}

pub(crate) fn member_of(group: Group) -> InteractionGroups {
    InteractionGroups::all().with_memberships(group)
}

fn piece_collider(piece: &Piece) -> Option<Collider> {
    let group = match piece.stops {
        Stops::Nothing => return None,
        Stops::Walkers => RAILING,
        Stops::Everything => SOLID,
    };
    // About its own first corner, so that a piece far from the origin keeps its precision.
    let origin = piece.triangles.first()?[0];
    let corners: Vec<Vec3> = piece.triangles.as_flattened().iter().map(|&corner| corner - origin).collect();
    let hull = piece.convex.then(|| convex_hull(corners.clone())).flatten();
    let shape = hull.or_else(|| {
        let faces = (0..piece.triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
        ColliderBuilder::trimesh(corners, faces).ok()
    })?;
    Some(shape.translation(origin).collision_groups(member_of(group)).build())
}

fn convex_hull(mut corners: Vec<Vec3>) -> Option<ColliderBuilder> {
    corners.sort_unstable_by_key(|corner| corner.to_array().map(f32::to_bits));
    corners.dedup();
    ColliderBuilder::convex_hull(&corners)
}
