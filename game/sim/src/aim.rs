//! Turns a pull of the trigger into a shot, aiming the height for those who only give a direction.

use breakwater_core::geometry::Surroundings;
use glam::{Vec3, Vec3Swizzles};

use super::arsenal::Trigger;
use super::{Actor, Event, Field, Select, WeaponSpec};

impl Field {
    pub(crate) fn use_weapons(&mut self) {
        let stage = self.stage.clone();
        let (tuning, switch_time) = (&stage.tuning, stage.tuning.rules.switch_time);
        for index in 0..self.actors.len() {
            let endless = self.is_immortal(index);
            let actor = &mut self.actors[index];
            if !actor.alive() {
                continue;
            }
            let (who, intent) = (actor.id, actor.intent);
            if intent.select.is_some_and(|select| actor.arsenal.select(select, switch_time)) {
                self.events.push(Event::Switched { who });
            }
            // The first shot waits for the body to come round, so that it does not go astray.
            let wanted = intent.face.or(intent.aim_at.map(|point| point - actor.pos));
            let lined_up = wanted
                .is_none_or(|wanted| degrees_between(actor.facing, wanted) <= tuning.rules.aim.fire_cone);
            match actor.arsenal.step(intent.fire && lined_up, intent.reload, endless, tuning) {
                Trigger::Nothing => {}
                Trigger::BeganReload => self.events.push(Event::Reloading { who }),
                Trigger::Empty => {
                    self.events.push(Event::Empty { who });
                    actor.arsenal.select(Select::Previous, switch_time);
                }
                Trigger::Fired(weapon) => {
                    let target = self.aim_point(&self.actors[index], tuning.weapon(weapon));
                    self.fire(index, weapon, target);
                }
            }
            if let Some((target, grenade)) =
                intent.throw_at.and_then(|at| Some((at, tuning.weapon_named("grenade")?)))
            {
                self.fire(index, grenade, target);
            }
        }
    }

    /// The point at which `actor`'s next shot would go.
    pub fn aim_point(&self, actor: &Actor, weapon: &WeaponSpec) -> Vec3 {
        if let Some(point) = actor.intent.aim_at {
            return point;
        }
        let (muzzle, help) = (actor.chest(), &self.stage.tuning.rules.aim);
        let direction =
            actor.intent.face.and_then(|face| face.with_y(0.0).try_normalize()).unwrap_or(actor.facing);
        let cone = if actor.intent.assist { help.assist_cone } else { help.height_cone };
        let characters = self.actors.iter().filter(|other| other.opposes(actor.team));
        let characters = characters.map(|other| (other.chest(), other.velocity, other.radius));
        let barrel = &self.stage.tuning.rules.barrel;
        let barrels =
            self.barrels.iter().map(|b| (b.pos + Vec3::Y * barrel.height * 0.7, Vec3::ZERO, barrel.radius));

        let mut best = None;
        let mut least_miss = cone;
        for (point, velocity, radius) in characters.chain(barrels) {
            let distance = muzzle.xz().distance(point.xz());
            if distance > weapon.range {
                continue;
            }
            // Of two that are both in line, the nearer wins.
            let edge = radius.atan2(distance).to_degrees();
            let miss = (degrees_between(direction, point - muzzle) - edge).max(distance / weapon.range);
            if miss < least_miss && self.physics.in_sight(muzzle, point) {
                (best, least_miss) = (Some((point, velocity, distance)), miss);
            }
        }
        match best {
            Some((point, velocity, distance)) if actor.intent.assist => {
                point + velocity.with_y(0.0) * distance / weapon.speed
            }
            Some((point, _, distance)) => (muzzle + direction * distance).with_y(point.y),
            None => muzzle + direction * weapon.range,
        }
    }
}

/// The angle between two directions, seen from above.
pub(crate) fn degrees_between(a: Vec3, b: Vec3) -> f32 {
    a.xz().perp_dot(b.xz()).atan2(a.xz().dot(b.xz())).abs().to_degrees()
}
