//! Limbs, plates, barrel staves, rubble and spent shells.

mod physics;

use bevy::ecs::system::SystemParam;
use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::geometry::Bounds;
use breakwater_core::level::{Kind, Paint};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::art::Model;
use super::batch::Tint;
use super::figures::{self, limbs, standing, tint_of};
use super::particles::scatter;
use super::{Art, Easel};
use crate::platform::Graphics;
use crate::session::Session;
use crate::shared::Phase;
use crate::sim::{Event, Field, Team};
pub use physics::Tumble;

/// Seconds that a piece lies about, and in which it then shrinks away.
const LIFE: f32 = 4.0;
const SHELL_LIFE: f32 = 1.3;
const SHRINK: f32 = 0.5;

pub fn plugin(app: &mut App) {
    app.init_resource::<Scatter>().add_plugins(physics::plugin);
    let new_match = (physics::lay_ground, |mut scatter: ResMut<Scatter>| *scatter = default());
    let systems = (
        new_match.run_if(|session: Res<Session>| session.is_new()),
        throw_debris,
        clear_away,
        physics::step.run_if(physics::is_awake),
        draw,
    );
    app.add_systems(Update, systems.chain().in_set(Phase::Draw));
}

/// Which model a piece is.
#[derive(Clone, Copy)]
enum Origin {
    Thing(&'static str),
    /// By its place in the order in which [`limbs`] lists them.
    Limb(Kind, usize),
}

/// Drawn in the batch of solids, wherever its rigid body is.
#[derive(Component)]
struct Debris {
    origin: Origin,
    /// From the model to its body.
    offset: Affine3A,
    tint: Tint,
    life: f32,
    /// How many were thrown before it.
    serial: u64,
}

#[derive(Resource)]
struct Scatter {
    rng: Pcg32,
    thrown: u64,
}

impl Default for Scatter {
    fn default() -> Self {
        Self { rng: Pcg32::seed_from_u64(0), thrown: 0 }
    }
}

#[derive(SystemParam)]
struct Thrower<'w, 's> {
    commands: Commands<'w, 's>,
    scatter: ResMut<'w, Scatter>,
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

impl Thrower<'_, '_> {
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
        let centre =
            Transform::from_translation(place.transform_point3(bounds.centre())).with_rotation(rotation);
        let Scatter { rng, thrown } = &mut *self.scatter;
        let body = physics::thrown_box(centre, half, drift + scatter(rng) * speed, scatter(rng) * 10.0);
        let offset = Affine3A::from_scale(scale) * Affine3A::from_translation(-bounds.centre());
        self.commands.spawn((Debris { origin, offset, tint, life, serial: *thrown }, body));
        *thrown += 1;
    }

    fn react(&mut self, event: &Event, field: &Field, art: &Art) {
        match *event {
            Event::Died { kind, team, pos, facing, direction, .. } => {
                let Some(figure) = art.figure(kind) else { return };
                let (tint, mut index) = (tint_of(kind, team, field, art), 0);
                let (dead, machine) =
                    (Tint::painted(tint.accent * (1.0 - 1.6 * tint.shine)), kind.is_machine());
                let push =
                    if machine { (direction * 4.0 + Vec3::Y * 4.0, 3.5) } else { (direction * 2.0, 0.8) };
                limbs(figure, None, &figures::Pose::default(), standing(pos, facing), |_, place| {
                    self.throw(Origin::Limb(kind, index), place, push, dead, LIFE, art);
                    index += 1;
                });
            }
            Event::PlateBroke { kind, pos, facing, .. } => {
                let plate =
                    figures::plate_place(field.stage.tuning.body(kind).radius, &figures::Pose::on_guard());
                let (tint, push) =
                    (tint_of(kind, Team::MACHINES, field, art), facing.cross(Vec3::Y) * 3.0 + Vec3::Y * 8.0);
                self.throw(
                    Origin::Thing("plate"),
                    standing(pos, facing) * plate,
                    (push, 2.0),
                    tint,
                    LIFE,
                    art,
                );
            }
            Event::Crash { pos, radius, .. } => {
                for _ in 0..10 {
                    let place = Affine3A::from_translation(
                        pos + Vec3::Y + scatter(&mut self.scatter.rng).with_y(0.0) * radius / 2.0,
                    );
                    let tint = Tint::painted(art.palette.colour(Paint::Rust));
                    self.throw(Origin::Thing("rubble"), place, (Vec3::Y * 5.0, 6.0), tint, LIFE, art);
                }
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
                    let inside = breakable.rotation()
                        * ((scatter(&mut self.scatter.rng) + Vec3::Y) * breakable.size / 2.0);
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

fn throw_debris(mut thrower: Thrower, session: Res<Session>, art: Res<Art>) {
    for event in session.events() {
        thrower.react(event, session.field(), &art);
    }
}

/// Removes the pieces whose time is up, and the oldest of any more than the quality allows.
fn clear_away(
    mut commands: Commands,
    mut pieces: Query<(Entity, &mut Debris)>,
    session: Res<Session>,
    graphics: Res<Graphics>,
) {
    let surplus = pieces.iter().len().saturating_sub(graphics.preset.debris);
    let oldest_first = pieces.iter_mut().sort_unstable_by_key::<&Debris, _>(|piece| piece.serial);
    for (rank, (entity, mut piece)) in oldest_first.enumerate() {
        piece.life -= session.elapsed();
        if rank < surplus || piece.life <= 0.0 {
            commands.entity(entity).despawn();
        }
    }
}

fn draw(pieces: Query<(&Debris, &Transform)>, mut easel: Easel) {
    for (piece, body) in &pieces {
        if let Some(model) = piece.origin.model(&easel.art).filter(|_| easel.eye.shows(body.translation, 1.5))
        {
            let size = Vec3::splat((piece.life / SHRINK).min(1.0));
            easel.solids.add(model, body.with_scale(size).compute_affine() * piece.offset, piece.tint);
        }
    }
}
