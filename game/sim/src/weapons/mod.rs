//! From a pull of the trigger to what the shot hits.

mod aim;
mod arsenal;
mod flight;
mod projectiles;

pub use aim::aim_point;
pub use arsenal::{Arsenal, CarriedWeapon};
pub(crate) use flight::Flight;
pub use projectiles::{Projectile, Projectiles};

use breakwater_core::level::Kind;
use glam::Vec3;

use crate::{Actor, Actors, Arena, Context, Effect, Event, Select, WeaponId};
use aim::degrees_between;
use arsenal::TriggerResult;

/// Switches, reloads, fires and throws, as each character intends.
pub(crate) fn use_weapons(
    actors: &mut Actors,
    projectiles: &mut Projectiles,
    arena: &Arena,
    cx: &mut Context,
) {
    let (tuning, switch_time) = (cx.tuning, cx.tuning.rules.switch_time);
    for index in 0..actors.len() {
        let actor = &mut actors[index];
        if !actor.alive() {
            continue;
        }
        let (who, intent, endless) = (actor.id, actor.intent, actor.is_immortal(cx.setup));
        if intent.select.is_some_and(|select| actor.arsenal.select(select, switch_time)) {
            cx.events.push(Event::Switched { who });
        }
        // The first shot waits for the body to come round, so that it does not go astray.
        let lined_up = actor
            .wanted_facing()
            .is_none_or(|wanted| degrees_between(actor.facing, wanted) <= tuning.rules.aim.fire_cone);
        // A machine reloads its first weapon only when its mind says so, which is once it is in cover.
        let waits =
            Kind::ENEMIES.contains(&actor.kind) && !actor.is_turncoat() && actor.arsenal.held_index() == 0;
        let reload = intent.reload || !waits && actor.arsenal.held().is_some_and(|slot| slot.loaded == 0);
        match actor.arsenal.step(intent.fire && lined_up, reload, endless, tuning) {
            TriggerResult::Nothing => {}
            TriggerResult::BeganReload => cx.events.push(Event::Reloading { who }),
            TriggerResult::Empty => {
                cx.events.push(Event::Empty { who });
                actor.arsenal.select(Select::Previous, switch_time);
            }
            TriggerResult::Fired(weapon) => {
                let target = aim_point(&actors[index], tuning.weapon(weapon), actors, arena, tuning);
                projectiles.fire(index, weapon, target, actors, &arena.physics, cx);
            }
        }
        if let Some((weapon, target)) =
            intent.throw_at.and_then(|at| throw(&mut actors[index], at, arena, cx))
        {
            projectiles.fire(index, weapon, target, actors, &arena.physics, cx);
        }
    }
}

/// What leaves the hand, and where it is aimed. The player's throw takes a charge, and has a range.
fn throw(thrower: &mut Actor, at: Vec3, arena: &Arena, cx: &mut Context) -> Option<(WeaponId, Vec3)> {
    let tuning = cx.tuning;
    match &mut thrower.pouch {
        Some(pouch) => Some((tuning.thrown_weapon(pouch.take()?), thrower.within_throw(at, arena, tuning))),
        None if cx.setup.perks.has(Effect::DroppedGrenades) => {
            cx.events.extend([
                Event::Perk { pos: thrower.pos },
                Event::Announced { who: thrower.id, words: "Dropped it! Scatter!" },
            ]);
            Some((tuning.weapon_named("grenade")?, thrower.pos + thrower.facing * thrower.radius))
        }
        None => Some((tuning.weapon_named("grenade")?, at)),
    }
}
