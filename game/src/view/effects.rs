//! Flashes, sparks, smoke and blasts: a fixed pool of particles, started by the match's events.

use std::collections::VecDeque;

use bevy::prelude::*;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Mode};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::batch::{Glows, light, veil};
use super::{Art, Eye};
use crate::app::Phase;
use crate::platform::Graphics;
use crate::session::Session;
use crate::sim::{Delivery, Event, Field, Surface};

const FIRE: Vec3 = Vec3::new(1.0, 0.16, 0.0);
const FLARE: Vec3 = Vec3::new(1.4, 1.1, 0.45);
const SMOKE: Vec3 = Vec3::splat(0.05);
const DUST: Vec3 = Vec3::new(0.75, 0.68, 0.55);
/// Metres a second, each second.
const GRAVITY: f32 = 18.0;

pub fn plugin(app: &mut App) {
    app.insert_resource(Effects { pool: VecDeque::new(), capacity: 0, rng: Pcg32::seed_from_u64(0) });
    app.add_systems(Update, (start, draw).chain().in_set(Phase::DrawOver));
}

#[derive(Clone, Copy)]
enum Shape {
    /// A streak that falls.
    Spark,
    /// A ball of light that shrinks.
    Flash,
    /// A cloud that slows, swells and thins.
    Puff,
    /// A ring that spreads over the ground.
    Wave,
    /// A dark patch on the ground.
    Scorch,
    /// A line to this point.
    Beam(Vec3),
}

#[derive(Clone, Copy)]
struct Particle {
    shape: Shape,
    pos: Vec3,
    velocity: Vec3,
    colour: Vec3,
    /// Metres.
    size: f32,
    /// Seconds.
    life: f32,
    age: f32,
}

fn particle(shape: Shape, pos: Vec3, colour: Vec3, size: f32, life: f32) -> Particle {
    Particle { shape, pos, velocity: Vec3::ZERO, colour, size, life, age: 0.0 }
}

/// When the pool is full, the oldest particle makes way.
#[derive(Resource)]
struct Effects {
    pool: VecDeque<Particle>,
    capacity: usize,
    rng: Pcg32,
}

impl Effects {
    fn add(&mut self, particle: Particle) {
        self.pool.drain(..(self.pool.len() + 1).saturating_sub(self.capacity.max(1)));
        self.pool.push_back(particle);
    }

    /// `count` like `model`, thrown along `drift` and up to `speed` in any direction.
    fn burst(&mut self, count: usize, model: Particle, drift: Vec3, speed: f32) {
        for _ in 0..count {
            let (velocity, scale) = (drift + scatter(&mut self.rng) * speed, self.rng.random_range(0.6..1.2));
            self.add(Particle { velocity, size: model.size * scale, life: model.life * scale, ..model });
        }
    }

    fn explosion(&mut self, pos: Vec3, radius: f32, field: &Field) {
        if let Some(hit) = field.physics.hit(pos, Vec3::NEG_Y, 2.0) {
            let ground = pos - Vec3::Y * hit.distance;
            self.add(particle(Shape::Scorch, ground, Vec3::splat(0.02), radius * 0.45, 9.0));
            self.add(particle(Shape::Wave, ground, FLARE, radius, 0.3));
        }
        self.burst(7, particle(Shape::Puff, pos, SMOKE, radius * 0.22, 1.2), Vec3::Y * 6.0, radius * 2.2);
        self.burst(9, particle(Shape::Flash, pos, FIRE, radius * 0.3, 0.55), Vec3::Y * 2.5, radius * 2.2);
        self.burst(14, particle(Shape::Spark, pos, FLARE, 0.1, 0.7), Vec3::Y * 6.0, 12.0);
        self.add(particle(Shape::Flash, pos + Vec3::Y * 0.5, FLARE, radius * 0.45, 0.12));
    }

    fn show(&mut self, event: &Event, field: &Field, art: &Art) {
        let look_of = |weapon| art.weapon(&field.stage.tuning.weapon(weapon).name);
        match *event {
            Event::Shot { weapon, pos, direction, .. } => {
                let (spec, Some(look)) = (field.stage.tuning.weapon(weapon), look_of(weapon)) else { return };
                let muzzle = pos + direction * (look.barrel + 0.55);
                self.add(particle(Shape::Flash, muzzle, look.tracer, 0.22 + look.recoil * 1.2, 0.09));
                self.burst(2, particle(Shape::Spark, muzzle, look.tracer, 0.08, 0.1), direction * 12.0, 4.0);
                if spec.delivery == Delivery::Pierce {
                    let reach = field.physics.ray(pos, pos + direction * spec.range).unwrap_or(spec.range);
                    self.add(particle(
                        Shape::Beam(pos + direction * reach),
                        muzzle,
                        look.tracer,
                        look.streak.0,
                        0.4,
                    ));
                }
            }
            Event::Impact { pos, normal, surface: Surface::Level, .. } => {
                self.burst(1, particle(Shape::Puff, pos, DUST, 0.25, 0.4), normal * 2.0, 0.6);
                self.burst(3, particle(Shape::Spark, pos, FLARE, 0.05, 0.25), normal * 4.0, 4.0);
            }
            Event::Impact { pos, normal, weapon, .. } => {
                self.add(particle(
                    Shape::Flash,
                    pos,
                    look_of(weapon).map_or(FLARE, |look| look.tracer),
                    0.3,
                    0.1,
                ));
                self.burst(
                    5,
                    particle(Shape::Spark, pos, FLARE, 0.07, 0.35),
                    normal * 3.0 + Vec3::Y * 2.0,
                    5.0,
                );
            }
            Event::Blast { pos, radius, .. } => self.explosion(pos, radius, field),
            Event::Died { kind, pos, .. } if Kind::ENEMIES.contains(&kind) => {
                let (chest, accent) = (pos + Vec3::Y, art.figure(kind).map_or(FIRE, |figure| figure.accent));
                self.burst(3, particle(Shape::Puff, chest, SMOKE, 0.45, 0.8), Vec3::Y * 3.0, 2.0);
                self.burst(9, particle(Shape::Spark, chest, accent, 0.09, 0.6), Vec3::Y * 4.0, 7.0);
                self.add(particle(Shape::Flash, chest, accent, 0.8, 0.16));
            }
            Event::Broke { index } => {
                let breakable = &field.stage.level.plan().breakables[index];
                self.explosion(breakable.at + Vec3::Y, breakable.size.max_element().min(5.0), field);
            }
            Event::PickedUp { pos, .. } | Event::Rescued { pos } | Event::Crossing { from: pos, .. } => {
                self.add(particle(Shape::Wave, pos, Vec3::ONE, 1.8, 0.35));
                self.burst(
                    7,
                    particle(Shape::Spark, pos + Vec3::Y * 0.6, Vec3::ONE, 0.07, 0.5),
                    Vec3::Y * 6.0,
                    2.5,
                );
            }
            Event::Spawned { pos, .. } if field.tick > 1 => {
                self.add(particle(Shape::Wave, pos, FIRE, 1.6, 0.5));
                self.burst(4, particle(Shape::Puff, pos + Vec3::Y * 0.6, DUST, 0.6, 0.7), Vec3::Y, 3.0);
            }
            Event::Step { pos, .. } if field.stage.level.plan().sea.is_some_and(|sea| pos.y < sea) => {
                let surface = pos.with_y(field.stage.level.plan().sea.unwrap_or(pos.y));
                self.add(particle(Shape::Wave, surface, Vec3::ONE, 1.1, 0.7));
            }
            Event::Step { pos, .. } => {
                self.burst(1, particle(Shape::Puff, pos + Vec3::Y * 0.15, DUST, 0.15, 0.35), Vec3::Y, 0.4)
            }
            _ => {}
        }
    }

    /// Smoke behind rockets and wash behind skiffs, once a tick.
    fn trails(&mut self, field: &Field, eye: &Eye) {
        for shot in &field.projectiles {
            let spec = field.stage.tuning.weapon(shot.weapon);
            if spec.splash.is_some() && spec.delivery == Delivery::Shot {
                self.burst(
                    1,
                    particle(Shape::Puff, shot.previous, Vec3::splat(0.7), 0.25, 0.6),
                    Vec3::Y * 0.5,
                    0.6,
                );
            }
        }
        let under_way =
            field.actors.iter().filter(|skiff| skiff.velocity.length() > 2.0 && eye.sees(skiff.pos, 2.0));
        for skiff in under_way.filter(|_| field.mode == Mode::Race) {
            let stern = skiff.previous - skiff.facing * 1.3 + Vec3::Y * 0.25;
            self.burst(1, particle(Shape::Puff, stern, Vec3::ONE, 0.3, 0.7), Vec3::Y * 0.3, 1.5);
        }
    }
}

/// A random point in the cube from -1 to 1, no farther than 1 from its middle.
pub fn scatter(rng: &mut Pcg32) -> Vec3 {
    Vec3::from_array(std::array::from_fn(|_| rng.random_range(-1.0..1.0))).clamp_length_max(1.0)
}

fn start(
    session: Res<Session>,
    art: Res<Art>,
    eye: Res<Eye>,
    graphics: Res<Graphics>,
    mut last_tick: Local<u32>,
    mut effects: ResMut<Effects>,
) {
    let field = session.field();
    effects.capacity = graphics.preset.particles;
    if session.is_new() {
        effects.pool.clear();
    }
    for event in session.events() {
        effects.show(event, field, &art);
    }
    if std::mem::replace(&mut *last_tick, field.tick) != field.tick {
        effects.trails(field, &eye);
    }
}

fn draw(session: Res<Session>, eye: Res<Eye>, mut effects: ResMut<Effects>, mut glows: ResMut<Glows>) {
    let seconds = session.elapsed();
    effects.pool.retain_mut(|particle| {
        let Particle { shape, pos, velocity, colour, size, life, age } = *particle;
        let (spent, left) = (age / life, 1.0 - age / life);
        match shape {
            Shape::Beam(end) => {
                glows.ribbon(
                    pos,
                    end,
                    size * (1.0 + 2.0 * spent),
                    veil(colour, left * 0.8),
                    veil(colour, left * 0.8),
                );
                glows.ribbon(pos, end, size * 0.4 * left, veil(Vec3::ONE, left), veil(Vec3::ONE, left));
            }
            _ if !eye.sees(pos, size) => {}
            Shape::Spark => glows.ribbon(
                pos - velocity * 0.04,
                pos,
                size,
                light(colour, 0.2 * left),
                veil(colour, 2.0 * left),
            ),
            Shape::Flash => glows.spot(
                pos,
                size * (0.4 + 0.6 * left),
                veil(colour + FLARE * left * left, 3.0 * left),
                veil(colour, 1.3 * left),
            ),
            Shape::Puff => {
                glows.spot(pos, size * (0.7 + spent), veil(colour, 0.8 * left), veil(colour, 0.35 * left))
            }
            Shape::Wave => {
                glows.ring(pos, size * spent.sqrt().max(0.3), 0.14 * size * left, 1.0, light(colour, left))
            }
            Shape::Scorch => glows.disc(pos, size, veil(colour, (3.0 * left).min(0.75)), Vec4::ZERO),
        }
        particle.velocity = match shape {
            Shape::Spark => velocity - Vec3::Y * GRAVITY * seconds,
            _ => velocity * (-4.0 * seconds).exp(),
        };
        particle.pos += particle.velocity * seconds;
        particle.age += seconds;
        particle.age < life
    });
}
