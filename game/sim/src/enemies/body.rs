//! Between an actor and a mind: what the mind is told of its body, and what the body does for it.

use breakwater_core::crowd::{AgentId, Crowd};
use breakwater_core::mind::{self, Action, Arm, Ballistics, Lob, Mind, Movement};

use crate::{Actor, AlertLevel, Intent, Select, Thoughts, Tuning};

pub(super) fn arms(actor: &Actor, tuning: &Tuning) -> [Option<Arm>; 2] {
    std::array::from_fn(|index| {
        let slot = actor.arsenal.slots().get(index)?;
        let spec = tuning.weapon(slot.weapon);
        Some(Arm {
            ballistics: Ballistics {
                speed: spec.speed,
                splash: spec.splash.map_or(0.0, |splash| splash.radius),
            },
            range: spec.preferred,
            loaded: slot.loaded,
            spare: slot.spare.unwrap_or(spec.magazine),
            ready: index == actor.arsenal.held_index() && actor.arsenal.ready(),
        })
    })
}

pub(super) fn grenade(tuning: &Tuning) -> Option<Lob> {
    let spec = tuning.weapon(tuning.weapon_named("grenade")?);
    Some(Lob { speed: spec.speed, gravity: tuning.rules.walker.gravity, splash: spec.splash?.radius })
}

pub(crate) fn walk(movement: Movement, agent: AgentId, top_speed: f32, crowd: &mut Crowd) {
    match movement {
        Movement::Stand => crowd.stop(agent),
        Movement::Steer(velocity) => crowd.steer(agent, velocity),
        Movement::GoTo(goal, speed) => {
            crowd.set_pace(agent, speed / top_speed);
            crowd.go_to(agent, goal);
        }
    }
}

/// Turns a mind's intent into the same that a player's controls give.
pub(crate) fn controls(wish: &mind::Intent, actor: &Actor) -> Intent {
    let plain = Intent { face: wish.face, ..Intent::default() };
    match wish.action {
        Some(Action::Fire(point)) => Intent { fire: true, aim_at: Some(point), ..plain },
        Some(Action::Strike) => Intent { fire: true, aim_at: Some(actor.chest() + actor.facing), ..plain },
        Some(Action::Throw(place)) => Intent { throw_at: Some(place), ..plain },
        Some(Action::Reload) => Intent { reload: true, ..plain },
        _ => plain,
    }
}

/// Has the body do as its mind wishes, and show its thoughts.
pub(super) fn obey(wish: &mind::Intent, mind: &Mind, now: f32, actor: &mut Actor) {
    let select = (wish.arm != actor.arsenal.held_index()).then_some(Select::Slot(wish.arm));
    actor.intent = Intent { select, ..controls(wish, actor) };
    actor.thoughts = Thoughts {
        state: mind.state(),
        mark: match mind.mark() {
            None => AlertLevel::None,
            Some(mind::Mark::Suspicious(_)) => AlertLevel::Suspicious,
            Some(mind::Mark::Searching) => AlertLevel::Searching,
            Some(mind::Mark::Shaken) => AlertLevel::Shaken,
            Some(_) => AlertLevel::Alert,
        },
        wind_up: mind.wind_up(now).unwrap_or(0.0),
        crouching: mind.is_lying_low(),
        aware: mind.is_aware(),
        on_guard: mind.is_on_guard(),
    };
}

/// A stunned body does nothing, and lets its plate drop, whatever its mind wishes.
pub(super) fn freeze(actor: &mut Actor, agent: AgentId, crowd: &mut Crowd) {
    crowd.stop(agent);
    actor.intent = Intent::default();
    actor.thoughts = Thoughts {
        state: "stunned",
        mark: AlertLevel::Shaken,
        aware: actor.thoughts.aware,
        ..Thoughts::default()
    };
}
