//! Flocking by Reynolds' boids: gulls that circle over a place, and scatter at gunfire.
//!
//! Boids steer by separation, alignment and cohesion with their neighbours, as Hammond (2004) describes in
//! section 2.6.2. Ours align and cohere with the mean of the whole flock, and separate from the nearest
//! neighbour only, so the cost for each bird is constant. They also orbit a home.

use std::f32::consts::TAU;

use glam::Vec3;
use rand::{Rng, RngExt};
use serde::Deserialize;

// The weights of the steering behaviours.
const ALIGNMENT: f32 = 0.4;
const COHESION: f32 = 0.3;
const SEPARATION: f32 = 5.0;
const KEEP_ORBIT: f32 = 0.6;
/// How fast a gull's velocity follows what it wants, each second: when calm, and added at full fright.
const AGILITY: f32 = 2.0;
const FRIGHT_AGILITY: f32 = 4.0;
/// Radians. Its multiples point in evenly spread directions.
const GOLDEN_ANGLE: f32 = 2.4;

/// How a [`Flock`] flies.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FlockRules {
    /// Metres a second when calm.
    pub cruise: f32,
    /// Metres a second when frightened.
    pub dash: f32,
    /// Metres from home at which they circle.
    pub orbit: f32,
    /// Metres that a gull keeps from the nearest other.
    pub apart: f32,
    /// Metres within which a shot frightens.
    pub earshot: f32,
    /// Seconds that a fright lasts.
    pub fright: f32,
}

impl Default for FlockRules {
    fn default() -> Self {
        Self { cruise: 4.0, dash: 10.0, orbit: 6.0, apart: 1.6, earshot: 22.0, fright: 2.5 }
    }
}

/// One bird.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "Boid")]
pub struct Gull {
    /// Where it is.
    pub pos: Vec3,
    /// Metres a second.
    pub velocity: Vec3,
    /// From 1 just after a shot to 0 when calm.
    pub fright: f32,
    escape: Vec3,
    nearest: usize,
}

/// A flock of boids, at a constant cost for each bird.
#[derive(Clone, Debug)]
#[doc(alias = "Boids")]
pub struct Flock {
    rules: FlockRules,
    home: Vec3,
    gulls: Vec<Gull>,
    looking: usize,
}

impl Flock {
    /// `count` gulls that wheel round `home`, a point in the air, and never fly far below it.
    pub fn new(home: Vec3, count: usize, rules: FlockRules, rng: &mut impl Rng) -> Self {
        let start = rng.random_range(0.0..TAU);
        let hatch = |index| {
            let (sin, cos) = (start + rng.random_range(0.0..1.5)).sin_cos();
            let out = Vec3::new(cos, 0.0, sin);
            let pos =
                home + out * rules.orbit * rng.random_range(0.6..1.4) + Vec3::Y * rng.random_range(-0.5..1.0);
            Gull {
                pos,
                velocity: out.cross(Vec3::Y) * rules.cruise,
                fright: 0.0,
                escape: out,
                nearest: index,
            }
        };
        Self { rules, home, gulls: (0..count).map(hatch).collect(), looking: 0 }
    }

    /// The birds.
    pub fn gulls(&self) -> &[Gull] {
        &self.gulls
    }

    /// Frightens those within earshot of a shot at `pos`.
    pub fn startle(&mut self, pos: Vec3) {
        for (index, gull) in self.gulls.iter_mut().enumerate() {
            if gull.pos.distance(pos) < self.rules.earshot {
                // A different way for each, so that the flock bursts apart.
                let (sin, cos) = (index as f32 * GOLDEN_ANGLE).sin_cos();
                let away = (gull.pos - pos).with_y(0.0).normalize_or_zero();
                gull.escape = (away + Vec3::new(cos, 0.5, sin) * 0.9).normalize_or(Vec3::Y);
                gull.fright = 1.0;
            }
        }
    }

    /// Flies on for `dt` seconds.
    pub fn step(&mut self, dt: f32) {
        if self.gulls.is_empty() {
            return;
        }
        self.look_round();
        let FlockRules { cruise, dash, orbit, apart, fright, .. } = self.rules;
        let count = self.gulls.len() as f32;
        let centre = self.gulls.iter().map(|gull| gull.pos - self.home).sum::<Vec3>() / count + self.home;
        let drift = self.gulls.iter().map(|gull| gull.velocity).sum::<Vec3>() / count;
        for index in 0..self.gulls.len() {
            let from_nearest = self.gulls[index].pos - self.gulls[self.gulls[index].nearest].pos;
            let gull = &mut self.gulls[index];
            let from_home = gull.pos - self.home;
            let out = from_home.with_y(0.0).normalize_or(Vec3::X);
            let wheel = out.cross(Vec3::Y) * cruise + out * (orbit - from_home.dot(out)) * KEEP_ORBIT;
            let separation =
                from_nearest.normalize_or_zero() * (apart - from_nearest.length()).max(0.0) * SEPARATION;
            let calm = wheel + drift * ALIGNMENT + (centre - gull.pos) * COHESION + separation
                - Vec3::Y * from_home.y;
            let wanted = (calm.normalize_or(out) * cruise).lerp(gull.escape * dash, gull.fright);
            gull.velocity =
                gull.velocity.lerp(wanted, (dt * (AGILITY + FRIGHT_AGILITY * gull.fright)).min(1.0));
            gull.pos += gull.velocity * dt;
            gull.fright = (gull.fright - dt / fright).max(0.0);
        }
    }

    /// Finds the nearest neighbour of one bird, a different one each step.
    fn look_round(&mut self) {
        self.looking = (self.looking + 1) % self.gulls.len();
        let (me, pos) = (self.looking, self.gulls[self.looking].pos);
        let distance = |index: usize| self.gulls[index].pos.distance_squared(pos);
        let others = (0..self.gulls.len()).filter(|&index| index != me);
        self.gulls[me].nearest = others.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(me);
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_pcg::Pcg32;

    use super::*;

    const HOME: Vec3 = Vec3::new(40.0, 7.0, -20.0);

    /// The mean distance from the middle of the flock, after flying on.
    fn spread_after(flock: &mut Flock, seconds: u32) -> f32 {
        (0..seconds * 30).for_each(|_| flock.step(1.0 / 30.0));
        let centre = flock.gulls().iter().map(|gull| gull.pos).sum::<Vec3>() / 12.0;
        flock.gulls().iter().map(|gull| gull.pos.distance(centre)).sum::<f32>() / 12.0
    }

    #[test]
    fn gulls_flock_scatter_at_a_shot_and_come_home() {
        let mut flock = Flock::new(HOME, 12, FlockRules::default(), &mut Pcg32::seed_from_u64(1));
        let calm = spread_after(&mut flock, 20);
        assert!((0.8..4.0).contains(&calm), "{calm}");
        flock.startle(HOME.with_y(0.0));
        assert!(spread_after(&mut flock, 2) > calm * 2.0);
        assert!(spread_after(&mut flock, 30) < 4.0);
        assert!(flock.gulls().iter().all(|gull| gull.pos.distance(HOME) < 12.0 && gull.pos.y > 4.0));
    }

    #[test]
    fn a_distant_shot_frightens_none() {
        let mut flock = Flock::new(HOME, 12, FlockRules::default(), &mut Pcg32::seed_from_u64(1));
        flock.startle(HOME + Vec3::X * 60.0);
        assert!(flock.gulls().iter().all(|gull| gull.fright == 0.0));
    }
}
