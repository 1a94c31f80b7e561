//! A fixed pool of particles: how each kind moves and is drawn.

use std::collections::VecDeque;

use bevy::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::Eye;
use super::batch::{Glows, light, veil};
use crate::session::Session;

/// The heart of anything that burns.
pub const FLARE: Vec3 = Vec3::new(1.4, 1.1, 0.45);
/// Metres a second, each second.
const GRAVITY: f32 = 18.0;
/// Seconds under which a ball of light is a flash, and not fire.
const BRIEF: f32 = 0.2;

#[derive(Clone, Copy)]
pub enum Shape {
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
pub struct Particle {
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

pub fn particle(shape: Shape, pos: Vec3, colour: Vec3, size: f32, life: f32) -> Particle {
    Particle { shape, pos, velocity: Vec3::ZERO, colour, size, life, age: 0.0 }
}

/// When the pool is full, the oldest particle makes way.
#[derive(Resource)]
pub struct Effects {
    pub pool: VecDeque<Particle>,
    pub capacity: usize,
    /// Leaves out muzzle flashes and the like, and turns fire into a cloud.
    pub less_flashing: bool,
    rng: Pcg32,
}

impl Default for Effects {
    fn default() -> Self {
        Self { pool: VecDeque::new(), capacity: 0, less_flashing: false, rng: Pcg32::seed_from_u64(0) }
    }
}

impl Effects {
    pub fn add(&mut self, mut particle: Particle) {
        if self.less_flashing && matches!(particle.shape, Shape::Flash) {
            if particle.life < BRIEF {
                return;
            }
            (particle.shape, particle.colour) = (Shape::Puff, particle.colour * 0.5);
        }
        self.pool.drain(..(self.pool.len() + 1).saturating_sub(self.capacity.max(1)));
        self.pool.push_back(particle);
    }

    /// `count` like `model`, thrown along `drift` and up to `speed` in any direction.
    pub fn burst(&mut self, count: usize, model: Particle, drift: Vec3, speed: f32) {
        for _ in 0..count {
            let (velocity, scale) = (drift + scatter(&mut self.rng) * speed, self.rng.random_range(0.6..1.2));
            self.add(Particle { velocity, size: model.size * scale, life: model.life * scale, ..model });
        }
    }
}

/// A random point in the cube from -1 to 1, no farther than 1 from its middle.
pub fn scatter(rng: &mut Pcg32) -> Vec3 {
    Vec3::from_array(std::array::from_fn(|_| rng.random_range(-1.0..1.0))).clamp_length_max(1.0)
}

pub fn draw(session: Res<Session>, eye: Res<Eye>, mut effects: ResMut<Effects>, mut glows: ResMut<Glows>) {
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
