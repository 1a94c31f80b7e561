//! Shots, strikes and grenades, from the muzzle to what they hit.

use std::ops::Deref;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Throwable;
use glam::{Quat, Vec3};
use rand::RngExt;
use rapier3d::parry::query::RayCast;
use rapier3d::prelude::{Capsule, Ray};

use super::aim::degrees_between;
use super::flight::{CLEARANCE, Flight};
use crate::actors::Culprit;
use crate::arena::Landed;
use crate::arena::physics::{LOOSE, SOLID};
use crate::{
    Actor, Actors, Arena, Blow, Context, Delivery, Event, Physics, Surface, TICK, WeaponId, WeaponSpec,
};

/// The share of a weapon's spread that goes up and down, where the player cannot aim.
const UPRIGHT_SPREAD: f32 = 0.3;

#[derive(Clone, Copy, Debug)]
pub struct Projectile {
    pub weapon: WeaponId,
    pub by: Culprit,
    pub pos: Vec3,
    /// Where it was a tick ago.
    pub previous: Vec3,
    pub velocity: Vec3,
    /// The point that it was aimed at, and the direction of that.
    pub target: Vec3,
    heading: Vec3,
    /// Seconds until it is spent, or until a grenade goes off.
    pub life: f32,
}

#[derive(Default)]
pub struct Projectiles(Vec<Projectile>);

impl Deref for Projectiles {
    type Target = [Projectile];

    fn deref(&self) -> &[Projectile] {
        &self.0
    }
}

impl Projectiles {
    /// Fires actor `index`'s `weapon` at `target`. A strike lands at once.
    pub(super) fn fire(
        &mut self,
        index: usize,
        weapon: WeaponId,
        target: Vec3,
        actors: &mut Actors,
        physics: &Physics,
        cx: &mut Context,
    ) {
        let (spec, actor) = (cx.tuning.weapon(weapon), &actors[index]);
        let (pos, by) = (actor.chest(), Culprit { id: actor.id, team: actor.team });
        let direction = (target - pos).normalize_or(actor.facing);
        cx.events.push(Event::Shot { by: by.id, weapon, pos, direction });
        let launched = |velocity, life| Projectile {
            weapon,
            by,
            pos,
            previous: pos,
            velocity,
            target,
            heading: direction,
            life,
        };
        match spec.delivery {
            Delivery::Strike => strike(by, pos, direction, spec, actors, physics, cx),
            Delivery::Lob { fuse } => {
                let flight = Flight::lobbed(pos, target, spec.speed, cx.tuning.rules.walker.gravity);
                self.0.push(launched(flight.velocity, fuse));
            }
            Delivery::Shot | Delivery::Pierce => {
                for _ in 0..spec.pellets {
                    let [wide, tall] = [1.0, UPRIGHT_SPREAD]
                        .map(|share| share * spec.spread.to_radians() * cx.rng.random_range(-1.0..=1.0));
                    let heading = (Quat::from_rotation_y(wide) * direction + Vec3::Y * tall).normalize();
                    self.0.push(launched(heading * spec.speed, spec.range / spec.speed));
                }
            }
        }
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// Moves each through a tick, and harms what it hits.
    pub(crate) fn update(&mut self, actors: &mut Actors, arena: &mut Arena, cx: &mut Context) {
        self.0.retain_mut(|projectile| {
            let spec = cx.tuning.weapon(projectile.weapon);
            projectile.previous = projectile.pos;
            let flying = if let Delivery::Lob { .. } = spec.delivery {
                projectile.tumble(actors, arena, cx)
            } else {
                projectile.fly(actors, arena, cx)
            };
            projectile.life -= TICK;
            let spent = !flying || projectile.life <= 0.0;
            if let Some(splash) = spec.splash.filter(|_| spent) {
                arena.blast(
                    projectile.pos,
                    (Some(projectile.weapon), splash),
                    Some(projectile.by),
                    actors,
                    cx,
                );
            }
            !spent
        });
    }
}

impl Projectile {
    /// Moves something thrown through a tick. Returns whether it is still there.
    fn tumble(&mut self, actors: &Actors, arena: &mut Arena, cx: &mut Context) -> bool {
        let flight = Flight { pos: self.pos, velocity: self.velocity };
        let flight = flight.tumbled(cx.tuning.rules.walker.gravity, &arena.physics);
        (self.pos, self.velocity) = (flight.pos, flight.velocity);
        let gadget = Throwable::ALL.iter().find(|&&kind| {
            flight.has_landed() && kind != Throwable::Grenade && cx.tuning.thrown_weapon(kind) == self.weapon
        });
        gadget.is_none_or(|&kind| {
            let landed = Landed { kind, by: self.by.id, pos: self.pos, heading: self.heading };
            !arena.gadgets.deploy(landed, actors, &mut arena.physics, &mut arena.mesh, cx)
        })
    }

    /// Moves a shot through a tick. Returns whether it flies on.
    fn fly(&mut self, actors: &mut Actors, arena: &mut Arena, cx: &mut Context) -> bool {
        let (spec, team) = (cx.tuning.weapon(self.weapon), self.by.team);
        let (direction, reach) = (self.velocity * self.life.min(TICK)).normalize_and_length();
        let wall = arena.physics.cast_ray(self.pos, direction, reach, SOLID | LOOSE);
        let reach = wall.map_or(reach, |wall| wall.distance);
        let ray = Ray::new(self.pos, direction);
        let struck = |actor: &Actor| {
            let is_target = actor.opposes(team) && actor.moves.dashing().is_none();
            is_target.then(|| distance_to_body(actor, &ray, reach)).flatten()
        };

        if spec.delivery == Delivery::Pierce {
            for index in 0..actors.len() {
                if let Some(distance) = struck(&actors[index]) {
                    self.wound(index, ray.point_at(distance), actors, cx);
                }
            }
        } else {
            let victims =
                actors.iter().enumerate().filter_map(|(index, actor)| Some((index, struck(actor)?)));
            if let Some((index, distance)) = victims.min_by(|a, b| a.1.total_cmp(&b.1)) {
                self.pos = ray.point_at(distance);
                self.wound(index, self.pos, actors, cx);
                return false;
            }
        }
        self.pos = ray.point_at(reach);
        let Some(wall) = wall else { return true };
        self.pos += wall.normal * CLEARANCE;
        let surface = arena.strike(wall.collider, spec.damage, self.by, cx);
        cx.events.push(Event::Impact {
            by: self.by.id,
            weapon: self.weapon,
            pos: self.pos,
            normal: wall.normal,
            surface,
        });
        false
    }

    fn wound(&self, index: usize, pos: Vec3, actors: &mut Actors, cx: &mut Context) {
        let direction = self.velocity.normalize_or_zero();
        let blow = actors.hurt(index, cx.tuning.weapon(self.weapon).damage, Some(self.by), direction, cx);
        let surface =
            if blow == Blow::Plate { Surface::Plate } else { Surface::Character(actors[index].kind) };
        cx.events.push(Event::Impact {
            by: self.by.id,
            weapon: self.weapon,
            pos,
            normal: -direction,
            surface,
        });
    }
}

/// A melee attack: it harms every opponent in an arc before `from`.
fn strike(
    by: Culprit,
    from: Vec3,
    direction: Vec3,
    spec: &WeaponSpec,
    actors: &mut Actors,
    physics: &Physics,
    cx: &mut Context,
) {
    for index in 0..actors.len() {
        let (victim, chest) = (&actors[index], actors[index].chest());
        let within = from.distance(chest) <= spec.range + victim.radius
            && degrees_between(direction, chest - from) <= cx.tuning.rules.strike_arc;
        if victim.opposes(by.team) && within && physics.in_sight(from, chest) {
            actors.hurt(index, spec.damage, Some(by), direction, cx);
        }
    }
}

/// How far along `ray` it enters the character's capsule.
fn distance_to_body(actor: &Actor, ray: &Ray, reach: f32) -> Option<f32> {
    let offset = actor.pos - ray.origin;
    if offset.length_squared() > (reach + actor.height).powi(2) {
        return None;
    }
    let radius = actor.radius.min(actor.height / 2.0);
    let (low, high) = (offset + Vec3::Y * radius, offset + Vec3::Y * (actor.height - radius));
    Capsule::new(low, high, radius).cast_local_ray(&Ray::new(Vec3::ZERO, ray.dir), reach, true)
}
