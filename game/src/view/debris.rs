//! Limbs, barrel staves, rubble and spent shells.
//!
//! They tumble in a Rapier world of their own, so that how many a phone can afford never changes a match.

use std::collections::VecDeque;

use bevy::math::Affine3A;
use bevy::prelude::*;
use bevy_rapier3d::rapier::prelude::{
    ColliderBuilder, Group, InteractionGroups, Pose, RigidBodyBuilder, RigidBodyHandle,
};
use breakwater_core::geometry::Bounds;
use breakwater_core::level::Kind;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::Art;
use super::Easel;
use super::art::Model;
use super::batch::Tint;
use super::figures::{self, limbs, standing, tint_of};
use super::particles::scatter;
use crate::app::Phase;
use crate::platform::Graphics;
use crate::session::Session;
use crate::sim::{Event, Field, Physics};

/// Seconds that a piece lies about, and in which it then shrinks away.
const LIFE: f32 = 4.0;
const SHELL_LIFE: f32 = 1.3;
const SHRINK: f32 = 0.5;
/// Pieces touch the level and not each other.
const PIECES: Group = Group::GROUP_32;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (scatter_debris, draw).chain().in_set(Phase::Draw));
}

/// Which model a piece is.
#[derive(Clone, Copy)]
enum Origin {
    Thing(&'static str),
    /// By its place in the order in which [`limbs`] lists them.
    Limb(Kind, usize),
}

struct Piece {
    origin: Origin,
    body: RigidBodyHandle,
    /// From the model to its body.
    offset: Affine3A,
    tint: Tint,
    life: f32,
}

#[derive(Resource)]
struct Debris {
    physics: Physics,
    pieces: VecDeque<Piece>,
    rng: Pcg32,
}

impl Origin {
    fn model(self, art: &Art) -> Option<&Model> {
        match self {
            Origin::Thing(name) => Some(art.thing(name)),
            Origin::Limb(kind, wanted) => {
                let (mut index, mut found) = (0, None);
                limbs(art.figure(kind)?, None, &figures::Pose::default(), Affine3A::IDENTITY, |model, _| {
                    found = found.or((index == wanted).then_some(model));
                    index += 1;
                });
                found
            }
        }
    }
}

impl Debris {
    fn throw(
        &mut self,
        origin: Origin,
        place: Affine3A,
        (drift, speed): (Vec3, f32),
        tint: Tint,
        life: f32,
        art: &Art,
    ) {
        let Some(bounds) = origin.model(art).and_then(|model| Bounds::around(model.corners.iter().copied()))
        else {
            return;
        };
        let (scale, rotation, _) = place.to_scale_rotation_translation();
        let half = (bounds.size() * scale * 0.4).max(Vec3::splat(0.04));
        let body = RigidBodyBuilder::dynamic()
            .pose(Pose::from_parts(place.transform_point3(bounds.centre()), rotation))
            .linvel(drift + scatter(&mut self.rng) * speed)
            .angvel(scatter(&mut self.rng) * 10.0)
            .angular_damping(1.0);
        let shape = ColliderBuilder::cuboid(half.x, half.y, half.z).restitution(0.3);
        let groups = InteractionGroups::all().with_memberships(PIECES).with_filter(!PIECES);
        let (body, _) = self.physics.world.insert(body, shape.collision_groups(groups));
        let offset = Affine3A::from_scale(scale) * Affine3A::from_translation(-bounds.centre());
        self.pieces.push_back(Piece { origin, body, offset, tint, life });
    }

    fn react(&mut self, event: &Event, field: &Field, art: &Art) {
        match *event {
            Event::Died { kind, team, pos, facing, direction, .. } => {
                let Some(figure) = art.figure(kind) else { return };
                let (tint, mut index) = (tint_of(kind, team, field, art), 0);
                let (dead, machine) =
                    (Tint::painted(tint.accent * (1.0 - 0.7 * tint.shine)), Kind::ENEMIES.contains(&kind));
                let push =
                    if machine { (direction * 4.0 + Vec3::Y * 4.0, 3.5) } else { (direction * 2.0, 0.8) };
                limbs(figure, None, &figures::Pose::default(), standing(pos, facing), |_, place| {
                    self.throw(Origin::Limb(kind, index), place, push, dead, LIFE, art);
                    index += 1;
                });
            }
            Event::BarrelBurst { pos } => {
                for turn in (0..6).map(|stave| Quat::from_rotation_y(stave as f32)) {
                    let place =
                        Affine3A::from_rotation_translation(turn, pos + Vec3::Y * 0.4 + turn * Vec3::Z * 0.3);
                    self.throw(
                        Origin::Thing("stave"),
                        place,
                        (turn * Vec3::new(0.0, 8.0, 4.0), 3.0),
                        Tint::PLAIN,
                        LIFE,
                        art,
                    );
                }
            }
            Event::Broke { index } => {
                let breakable = &field.stage.level.plan().breakables[index];
                let tint = Tint::painted(if breakable.beacon {
                    Vec3::splat(0.06)
                } else {
                    art.palette.colour(breakable.paint)
                });
                for _ in 0..12 {
                    let inside =
                        breakable.rotation() * ((scatter(&mut self.rng) + Vec3::Y) * breakable.size / 2.0);
                    self.throw(
                        Origin::Thing("rubble"),
                        Affine3A::from_translation(breakable.at + inside),
                        (Vec3::Y * 4.0, 6.0),
                        tint,
                        LIFE,
                        art,
                    );
                }
            }
            Event::Shot { weapon, pos, direction, .. }
                if art.weapon(&field.stage.tuning.weapon(weapon).name).is_some_and(|look| look.shells) =>
            {
                let (place, out) = (
                    Affine3A::from_translation(pos + direction * 0.6),
                    direction.cross(Vec3::Y) * 3.0 + Vec3::Y * 3.0,
                );
                self.throw(Origin::Thing("shell"), place, (out, 1.0), Tint::PLAIN, SHELL_LIFE, art);
            }
            _ => {}
        }
    }
}

fn scatter_debris(
    mut commands: Commands,
    debris: Option<ResMut<Debris>>,
    session: Res<Session>,
    art: Res<Art>,
    graphics: Res<Graphics>,
) {
    let field = session.field();
    let Some(mut debris) = debris.filter(|_| !session.is_new()) else {
        let physics = Physics::new(&field.stage.colliders, field.stage.tuning.rules.walker.gravity);
        commands.insert_resource(Debris { physics, pieces: VecDeque::new(), rng: Pcg32::seed_from_u64(0) });
        return;
    };
    for event in session.events() {
        debris.react(event, field, &art);
    }
    let Debris { physics, pieces, .. } = &mut *debris;
    let mut surplus = pieces.len().saturating_sub(graphics.preset.debris);
    pieces.retain_mut(|piece| {
        piece.life -= session.elapsed();
        let keep = surplus == 0 && piece.life > 0.0;
        surplus = surplus.saturating_sub(1);
        if !keep {
            physics.world.remove_body(piece.body);
        }
        keep
    });
    if !pieces.is_empty() && session.elapsed() > 0.0 {
        physics.world.integration_parameters.dt = session.elapsed().min(0.05);
        physics.world.step();
    }
}

fn draw(debris: Option<Res<Debris>>, mut easel: Easel) {
    let Some(debris) = debris else { return };
    for piece in &debris.pieces {
        let pose = debris.physics.world.bodies[piece.body].position();
        if let Some(model) = piece.origin.model(&easel.art).filter(|_| easel.eye.sees(pose.translation, 1.5))
        {
            let size = Vec3::splat((piece.life / SHRINK).min(1.0));
            let place = Affine3A::from_scale_rotation_translation(size, pose.rotation, pose.translation);
            easel.solids.add(model, place * piece.offset, piece.tint);
        }
    }
}
