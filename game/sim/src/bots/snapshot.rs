//! The field as a bot is told of it.

use breakwater_core::level::{Weapon, Zone};
use breakwater_core::mind::bot::{Gun, Hazard, Situation, Supply};
use breakwater_core::mind::{Ballistics, Figure};
use breakwater_core::nav::NavPoint;
use glam::Vec3;

use super::is_duelled;
use crate::{
    Actor, Actors, Arena, Bosses, CarriedWeapon, Context, Delivery, Enemies, Pickup, Projectile, Sight,
    Tuning,
};

const WEAPONS: [Weapon; 5] =
    [Weapon::Pistol, Weapon::MachineGun, Weapon::RocketLauncher, Weapon::Shotgun, Weapon::Railgun];
/// Metres kept from a shot's line, or from the rim of its blast.
const BERTH: f32 = 0.8;

/// The parts of the field that a bot's thinking may read.
#[derive(Clone, Copy)]
pub(super) struct FieldView<'a> {
    pub actors: &'a Actors,
    pub arena: &'a Arena,
    pub projectiles: &'a [Projectile],
    pub pickups: &'a [Pickup],
    /// Only for what the picture shows of their minds.
    pub enemies: &'a Enemies,
    pub bosses: &'a Bosses,
    pub cx: &'a Context<'a>,
}

/// Lists that are filled anew for each thought, so that thinking allocates nothing.
#[derive(Default)]
pub(super) struct Snapshot {
    guns: Vec<Gun>,
    foes: Vec<Figure>,
    friends: Vec<Vec3>,
    supplies: Vec<Supply>,
    hazards: Vec<Hazard>,
    barrels: Vec<Zone>,
}

impl Snapshot {
    pub fn situation<'a>(
        &'a mut self,
        view: FieldView<'a>,
        sight: &'a Sight,
        actor: &Actor,
        place: NavPoint,
    ) -> Situation<'a> {
        let FieldView { actors, arena, projectiles, pickups, cx, .. } = view;
        let tuning = cx.tuning;
        let others = actors.iter().filter(|other| other.alive() && other.id != actor.id);
        // One that never returns was taken by the player, so leaving it out gives nothing away.
        let pickups = pickups.iter().filter(|pickup| pickup.away_for.is_finite() && actor.is_contestant());
        let shots = projectiles.iter().filter(|shot| shot.by.team != actor.team || is_grenade(shot, tuning));
        // A person cannot shoot at a machine that is off the screen, and neither can it at them.
        let is_in_picture = |other: &Actor| {
            !other.kind.is_machine() || other.pos.distance(actor.pos) <= tuning.bots.stand_ins.picture
        };
        // A turncoat starts no fight.
        let is_worth_a_shot = |other: &Actor| match actor.is_turncoat() {
            true => other.shell.is_none() && other.thoughts.aware,
            false => !is_duelled(other, cx),
        };
        let absence = tuning.rules.pickups.respawn;
        let radius = tuning.rules.barrel.blast.radius;
        let near = arena.barrels.iter().filter(|barrel| barrel.pos.distance(actor.pos) < 2.0 * radius);
        Situation {
            now: cx.now,
            // It can always rise for a look over what it has ducked behind.
            me: Figure { height: tuning.body(actor.kind).height, ..actor.figure() },
            place,
            speed: tuning.body(actor.kind).speed,
            health: actor.health / actor.full_health,
            guns: refill(&mut self.guns, actor.arsenal.slots().iter().map(|slot| gun(slot, actor, cx))),
            held: actor.arsenal.held_index(),
            keys: actors.keys(),
            task: None,
            strategy: None,
            foes: refill(
                &mut self.foes,
                others
                    .clone()
                    .filter(|other| {
                        other.team != actor.team && is_in_picture(other) && is_worth_a_shot(other)
                    })
                    .map(Actor::figure),
            ),
            friends: refill(
                &mut self.friends,
                others.filter(|other| other.team == actor.team).map(|other| other.pos),
            ),
            supplies: refill(
                &mut self.supplies,
                pickups.map(|p| Supply { item: p.item, pos: p.pos, there: p.is_there(), absence }),
            ),
            hazards: refill(&mut self.hazards, shots.map(|shot| hazard(shot, tuning))),
            barrels: refill(&mut self.barrels, near.map(|barrel| Zone::new(barrel.pos, radius))),
            mesh: &arena.mesh,
            world: sight,
        }
    }
}

fn refill<T>(list: &mut Vec<T>, items: impl Iterator<Item = T>) -> &[T] {
    list.clear();
    list.extend(items);
    list
}

fn gun(slot: &CarriedWeapon, actor: &Actor, cx: &Context) -> Gun {
    let spec = cx.tuning.weapon(slot.weapon);
    let (splash, blast) = spec.splash.map_or((0.0, 0.0), |splash| (splash.radius, splash.damage));
    let punch = spec.damage * spec.pellets as f32 + blast;
    let endless = actor.is_immortal(cx.setup);
    let stock = slot.spare.zip(spec.ammunition).map(|(spare, (_, most))| spare as f32 / most.max(1) as f32);
    Gun {
        weapon: WEAPONS.into_iter().find(|weapon| weapon.name() == spec.name).unwrap_or(Weapon::Pistol),
        ballistics: Ballistics { speed: spec.speed, splash },
        range: spec.range,
        preferred: spec.preferred,
        power: punch * spec.rate,
        punch,
        loaded: slot.loaded as f32 / spec.magazine as f32,
        wait: actor.arsenal.wait(),
        stock: stock.map(|stock| if endless { 1.0 } else { stock }),
    }
}

fn is_grenade(shot: &Projectile, tuning: &Tuning) -> bool {
    let spec = tuning.weapon(shot.weapon);
    spec.splash.is_some() && matches!(spec.delivery, Delivery::Lob { .. }) && shot.velocity == Vec3::ZERO
}

fn hazard(shot: &Projectile, tuning: &Tuning) -> Hazard {
    let spec = tuning.weapon(shot.weapon);
    let life = if let Delivery::Lob { fuse } = spec.delivery { fuse } else { spec.range / spec.speed };
    let radius = spec.splash.map_or(0.0, |splash| splash.radius) + BERTH;
    Hazard { pos: shot.pos, velocity: shot.velocity, radius, age: life - shot.life }
}
