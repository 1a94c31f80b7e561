//! Aiming: linear target leading, and a deliberate aim error.
//!
//! It follows Hammond (2004), section 3.4: three skill numbers, rockets at the feet, and an error that is
//! wider than tall. In ours the lead grows with skill, and even the least skilled hold back an unsafe
//! rocket.

use std::f32::consts::TAU;

use glam::Vec3;
use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use super::fire_safety::Shot;
use super::memory::Contact;
use crate::geometry::Surroundings;

/// What aiming needs to know about a weapon.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ballistics {
    /// The projectile's speed in metres a second; infinite if it hits at once.
    pub speed: f32,
    /// The radius of its blast in metres; 0 for none.
    pub splash: f32,
}

/// How well a character fights. Each part runs from 0 to 1, and none of them gives any knowledge.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Skill {
    /// How tightly its shots group: at 1 they go exactly where it aims.
    pub accuracy: f32,
    /// How cleverly it aims: from 0.5 it leads in full and sends rockets at the feet, and at 0 it does not lead.
    pub aim: f32,
    /// How it moves in a fight, and how often it attacks.
    pub attack: f32,
}

/// The widest miss to either side, at no accuracy, in metres for each metre of range.
const WIDEST_ERROR: f32 = 0.25;
/// The height of the error as a share of its width.
const ERROR_HEIGHT: f32 = 0.35;
/// The [`Skill::aim`] from which shots lead in full, and rockets go at the feet.
const EXPERT_AIM: f32 = 0.5;
/// Metres above the ground at which a rocket is aimed at the feet.
const ANKLE: f32 = 0.15;

impl Ballistics {
    /// The point to fire at from `muzzle`, with the lead and the error that `skill` gives.
    #[doc(alias = "lead_target")]
    pub fn aim(&self, muzzle: Vec3, target: &Contact, now: f32, skill: &Skill, rng: &mut impl Rng) -> Vec3 {
        // A rocket that misses the chest flies on; one that misses the feet still bursts beside them.
        let at_feet = self.splash > 0.0 && skill.aim >= EXPERT_AIM && muzzle.y > target.pos.y;
        let point = if at_feet { target.expected(now) + Vec3::Y * ANKLE } else { target.chest(now) };
        let velocity = target.velocity.with_y(0.0) * (skill.aim / EXPERT_AIM).min(1.0);
        let point = point + velocity * flight_time(point - muzzle, velocity, self.speed);
        point + error(point - muzzle, skill.accuracy, rng)
    }

    /// Whether a shot at `point` would spare the shooter and the `friends`, given by their feet.
    /// It may burst early, on a wall or on a friend in the way.
    #[doc(alias = "friendly_fire")]
    pub fn is_safe(
        &self,
        muzzle: Vec3,
        point: Vec3,
        friends: impl IntoIterator<Item = Vec3>,
        world: &dyn Surroundings,
    ) -> bool {
        Shot { ballistics: *self, muzzle, point }.is_safe(friends, [], world)
    }
}

/// The intercept time: seconds until a projectile meets a target that starts at `offset`; 0 if it can never
/// catch up.
fn flight_time(offset: Vec3, velocity: Vec3, speed: f32) -> f32 {
    let gain = speed * speed - velocity.length_squared();
    if !(gain > 0.0 && gain.is_finite()) {
        return 0.0;
    }
    let away = offset.dot(velocity);
    (away + (away * away + gain * offset.length_squared()).sqrt()) / gain
}

/// A point in an ellipse across the line of fire, wider than it is tall.
fn error(line: Vec3, accuracy: f32, rng: &mut impl Rng) -> Vec3 {
    let radius = line.length() * WIDEST_ERROR * (1.0 - accuracy).clamp(0.0, 1.0) * rng.random::<f32>().sqrt();
    let (sin, cos) = rng.random_range(0.0..TAU).sin_cos();
    (line.cross(Vec3::Y).normalize_or(Vec3::X) * cos + Vec3::Y * sin * ERROR_HEIGHT) * radius
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_pcg::Pcg32;

    use super::*;
    use crate::geometry::{Bounds, Boxes};
    use crate::mind::Who;

    const BULLET: Ballistics = Ballistics { speed: 20.0, splash: 0.0 };
    const ROCKET: Ballistics = Ballistics { speed: 12.0, splash: 3.0 };
    const MUZZLE: Vec3 = Vec3::new(0.0, 1.2, 0.0);

    fn aim_at(velocity: Vec3, weapon: Ballistics, aim: f32) -> Vec3 {
        let target = Contact { velocity, ..Contact::reported(Who(0), Vec3::X * 12.0, 0.0) };
        weapon.aim(
            MUZZLE,
            &target,
            0.0,
            &Skill { accuracy: 1.0, aim, attack: 0.0 },
            &mut Pcg32::seed_from_u64(0),
        )
    }

    #[test]
    fn a_led_shot_and_its_target_arrive_together() {
        let point = aim_at(Vec3::new(3.0, 0.0, 4.0), BULLET, 1.0);
        assert!((point.distance(MUZZLE) / BULLET.speed - point.z / 4.0).abs() < 1e-4);
    }

    #[test]
    fn there_is_no_lead_without_skill_or_need_or_hope() {
        assert_eq!(aim_at(Vec3::Z * 4.0, BULLET, 0.0).z, 0.0);
        assert_eq!(aim_at(Vec3::Z * 4.0, Ballistics { speed: f32::INFINITY, splash: 0.0 }, 1.0).z, 0.0);
        assert_eq!(aim_at(Vec3::Z * 40.0, BULLET, 1.0).z, 0.0);
    }

    #[test]
    fn only_the_skilled_send_rockets_at_the_feet() {
        assert!(aim_at(Vec3::ZERO, ROCKET, 0.8).y < 0.3 && aim_at(Vec3::ZERO, ROCKET, 0.2).y > 1.0);
    }

    #[test]
    fn the_error_is_wider_than_tall() {
        let mut rng = Pcg32::seed_from_u64(3);
        let extent = (0..200).map(|_| error(Vec3::X * 10.0, 0.5, &mut rng).abs()).fold(Vec3::ZERO, Vec3::max);
        assert!(extent.z > 1.0 && extent.y > 0.2 && extent.z > 2.0 * extent.y, "{extent}");
    }

    #[test]
    fn no_rocket_is_fired_that_would_hurt_the_shooter_or_a_friend() {
        let (open, far) = (Boxes::default(), Vec3::X * 12.0);
        let wall = Boxes(vec![Bounds::new(Vec3::new(2.0, 0.0, -1.0), Vec3::new(3.0, 3.0, 1.0))]);
        assert!(ROCKET.is_safe(MUZZLE, far, [Vec3::new(5.0, 0.0, 3.0), Vec3::X * -0.9], &open));
        assert!(!ROCKET.is_safe(MUZZLE, Vec3::X * 3.0, [], &open), "point blank");
        assert!(!ROCKET.is_safe(MUZZLE, far, [], &wall), "a wall at the muzzle");
        assert!(!ROCKET.is_safe(MUZZLE, far, [far + Vec3::Z * 2.0], &open), "a friend by the target");
        assert!(!ROCKET.is_safe(MUZZLE, far, [Vec3::X * 4.0], &open), "a friend in the way");
    }
}
