//! Shots, strikes and grenades, from the muzzle to what they hit.

use breakwater_core::geometry::Surroundings;
use glam::{Quat, Vec3};
use rand::RngExt;
use rapier3d::parry::query::RayCast;
use rapier3d::prelude::{Capsule, Ray};

use super::aim::degrees_between;
use super::damage::Culprit;
use super::physics::{LOOSE, SOLID};
use super::{Actor, Delivery, Event, Field, Surface, TICK, WeaponId, WeaponSpec};

/// Metres that a blast or a grenade is set off the surface that it struck.
const CLEARANCE: f32 = 0.12;

#[derive(Clone, Copy, Debug)]
pub struct Projectile {
    pub weapon: WeaponId,
    pub by: Culprit,
    pub pos: Vec3,
    /// Where it was a tick ago.
    pub previous: Vec3,
    pub velocity: Vec3,
    /// Seconds until it is spent, or until a grenade goes off.
    pub life: f32,
}

impl Field {
    /// Fires actor `index`'s `weapon` at `target`.
    pub(crate) fn fire(&mut self, index: usize, weapon: WeaponId, target: Vec3) {
        let stage = self.stage.clone();
        let (spec, actor) = (stage.tuning.weapon(weapon), &self.actors[index]);
        let (pos, by) = (actor.chest(), Culprit { id: actor.id, team: actor.team });
        let direction = (target - pos).normalize_or(actor.facing);
        self.events.push(Event::Shot { by: by.id, weapon, pos, direction });
        let launched = |velocity, life| Projectile { weapon, by, pos, previous: pos, velocity, life };
        match spec.delivery {
            Delivery::Strike => self.strike(by, pos, direction, spec),
            Delivery::Lob { fuse } => {
                let flight = (pos.distance(target) / spec.speed).max(TICK);
                let lift = Vec3::Y * stage.tuning.rules.walker.gravity * flight / 2.0;
                self.projectiles.push(launched((target - pos) / flight + lift, fuse));
            }
            Delivery::Shot | Delivery::Pierce => {
                for _ in 0..spec.pellets {
                    let [wide, tall] = [1.0, 0.3]
                        .map(|share| share * spec.spread.to_radians() * self.rng.random_range(-1.0..=1.0));
                    let heading = (Quat::from_rotation_y(wide) * direction + Vec3::Y * tall).normalize();
                    self.projectiles.push(launched(heading * spec.speed, spec.range / spec.speed));
                }
            }
        }
    }

    fn strike(&mut self, by: Culprit, from: Vec3, direction: Vec3, spec: &WeaponSpec) {
        let arc = self.stage.tuning.rules.strike_arc;
        for index in 0..self.actors.len() {
            let (victim, chest) = (&self.actors[index], self.actors[index].chest());
            let within = from.distance(chest) <= spec.range + victim.radius
                && degrees_between(direction, chest - from) <= arc;
            if victim.opposes(by.team) && within && self.physics.in_sight(from, chest) {
                self.hurt(index, spec.damage, Some(by), direction);
            }
        }
    }

    pub(crate) fn move_projectiles(&mut self) {
        let stage = self.stage.clone();
        let mut projectiles = std::mem::take(&mut self.projectiles);
        projectiles.retain_mut(|projectile| {
            let spec = stage.tuning.weapon(projectile.weapon);
            projectile.previous = projectile.pos;
            let flying = if let Delivery::Lob { .. } = spec.delivery {
                self.tumble(projectile);
                true
            } else {
                self.fly(projectile, spec)
            };
            projectile.life -= TICK;
            let spent = !flying || projectile.life <= 0.0;
            if let Some(splash) = spec.splash.filter(|_| spent) {
                self.blast(projectile.pos, splash, Some(projectile.by));
            }
            !spent
        });
        self.projectiles = projectiles;
    }

    /// A grenade drops from a wall and stays where it lands, so that its danger can be read.
    fn tumble(&self, grenade: &mut Projectile) {
        if grenade.velocity == Vec3::ZERO {
            return;
        }
        let pull = Vec3::NEG_Y * self.stage.tuning.rules.walker.gravity * TICK;
        let (direction, reach) = ((grenade.velocity + pull / 2.0) * TICK).normalize_and_length();
        grenade.velocity += pull;
        match self.physics.hit(grenade.pos, direction, reach) {
            None => grenade.pos += direction * reach,
            Some(hit) => {
                grenade.pos += direction * hit.distance + hit.normal * CLEARANCE;
                grenade.velocity = if hit.normal.y > 0.5 { Vec3::ZERO } else { hit.normal };
            }
        }
    }

    /// Moves a shot through a tick. Returns whether it flies on.
    fn fly(&mut self, shot: &mut Projectile, spec: &WeaponSpec) -> bool {
        let (direction, reach) = (shot.velocity * shot.life.min(TICK)).normalize_and_length();
        let wall = self.physics.cast_ray(shot.pos, direction, reach, SOLID | LOOSE);
        let reach = wall.map_or(reach, |wall| wall.distance);
        let ray = Ray::new(shot.pos, direction);
        let struck = |actor: &Actor| {
            actor.opposes(shot.by.team).then(|| distance_to_body(actor, &ray, reach)).flatten()
        };

        if spec.delivery == Delivery::Pierce {
            for index in 0..self.actors.len() {
                if let Some(distance) = struck(&self.actors[index]) {
                    self.wound(index, shot, spec, ray.point_at(distance));
                }
            }
        } else {
            let victims =
                self.actors.iter().enumerate().filter_map(|(index, actor)| Some((index, struck(actor)?)));
            if let Some((index, distance)) = victims.min_by(|a, b| a.1.total_cmp(&b.1)) {
                shot.pos = ray.point_at(distance);
                self.wound(index, shot, spec, shot.pos);
                return false;
            }
        }
        shot.pos = ray.point_at(reach);
        let Some(wall) = wall else { return true };
        shot.pos += wall.normal * CLEARANCE;
        let barrel = self.barrels.iter().position(|barrel| barrel.collider == wall.collider);
        if let Some(barrel) = barrel {
            self.damage_barrel(barrel, spec.damage, Some(shot.by), 0.0);
        } else if let Some(obstacle) = self.obstacles.iter().position(|o| o.collider == wall.collider) {
            self.damage_obstacle(obstacle, spec.damage, Some(shot.by));
        }
        let surface = if barrel.is_some() { Surface::Barrel } else { Surface::Level };
        self.events.push(Event::Impact { weapon: shot.weapon, pos: shot.pos, normal: wall.normal, surface });
        false
    }

    fn wound(&mut self, index: usize, shot: &Projectile, spec: &WeaponSpec, pos: Vec3) {
        let (direction, surface) =
            (shot.velocity.normalize_or_zero(), Surface::Character(self.actors[index].kind));
        self.events.push(Event::Impact { weapon: shot.weapon, pos, normal: -direction, surface });
        self.hurt(index, spec.damage, Some(shot.by), direction);
    }
}

/// How far along `ray` it enters the character's capsule.
fn distance_to_body(actor: &Actor, ray: &Ray, reach: f32) -> Option<f32> {
    let offset = actor.pos - ray.origin;
    if offset.length_squared() > (reach + actor.height).powi(2) {
        return None;
    }
    let (low, high) = (offset + Vec3::Y * actor.radius, offset + Vec3::Y * (actor.height - actor.radius));
    Capsule::new(low, high, actor.radius).cast_local_ray(&Ray::new(Vec3::ZERO, ray.dir), reach, true)
}
