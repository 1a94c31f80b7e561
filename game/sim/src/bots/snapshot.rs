//! The field as a bot is told of it.

use breakwater_core::level::{Weapon, Zone};
use breakwater_core::mind::bot::{Gun, Hazard, Situation, Supply};
use breakwater_core::mind::{Ballistics, Figure};
use breakwater_core::nav::NavPoint;
use glam::Vec3;

use crate::enemies::figure;
use crate::{Actor, Delivery, Field, Projectile, Slot, Tuning};

const WEAPONS: [Weapon; 5] =
    [Weapon::Pistol, Weapon::MachineGun, Weapon::RocketLauncher, Weapon::Shotgun, Weapon::Railgun];
/// Metres kept from a shot's line, or from the rim of its blast.
const BERTH: f32 = 0.8;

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
    pub fn situation<'a>(&'a mut self, field: &'a Field, actor: &Actor, place: NavPoint) -> Situation<'a> {
        let tuning = &field.stage.tuning;
        let others = field.actors.iter().filter(|other| other.alive() && other.id != actor.id);
        // What is taken for good, it took itself.
        let pickups = field.pickups.iter().filter(|pickup| pickup.away_for.is_finite());
        let shots = field.projectiles.iter().filter(|shot| shot.by.team != actor.team);
        let absence = tuning.rules.pickups.respawn;
        let radius = tuning.rules.barrel.blast.radius;
        let near = field.barrels.iter().filter(|barrel| barrel.pos.distance(actor.pos) < 2.0 * radius);
        Situation {
            now: field.time(),
            me: figure(actor),
            place,
            speed: tuning.body(actor.kind).speed,
            health: actor.health / actor.full_health,
            guns: refill(&mut self.guns, actor.arsenal.slots().iter().map(|slot| gun(slot, field, actor))),
            held: actor.arsenal.held_index(),
            keys: field.keys,
            task: None,
            strategy: None,
            foes: refill(&mut self.foes, others.clone().filter(|other| other.team != actor.team).map(figure)),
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
            mesh: &field.mesh,
            world: &field.physics,
        }
    }
}

fn refill<T>(list: &mut Vec<T>, items: impl Iterator<Item = T>) -> &[T] {
    list.clear();
    list.extend(items);
    list
}

fn gun(slot: &Slot, field: &Field, actor: &Actor) -> Gun {
    let spec = field.stage.tuning.weapon(slot.weapon);
    let (splash, blast) = spec.splash.map_or((0.0, 0.0), |splash| (splash.radius, splash.damage));
    let punch = spec.damage * spec.pellets as f32 + blast;
    let endless = field.index_of(actor.id).is_some_and(|index| field.is_immortal(index));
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

fn hazard(shot: &Projectile, tuning: &Tuning) -> Hazard {
    let spec = tuning.weapon(shot.weapon);
    let life = if let Delivery::Lob { fuse } = spec.delivery { fuse } else { spec.range / spec.speed };
    let radius = spec.splash.map_or(0.0, |splash| splash.radius) + BERTH;
    Hazard { pos: shot.pos, velocity: shot.velocity, radius, age: life - shot.life }
}
