//! A machine that gets up again on the player's side. It has a machine's body and a bot's mind.

use breakwater_core::level::Kind;
use glam::Vec3;

use crate::bots::Brain;
use crate::{Actor, Actors, Event, Field, Parts, Team};

/// The others have claws or rockets, which a friend would not want beside them.
const CAN_TURN: [Kind; 3] = [Kind::Gunner, Kind::Dodger, Kind::Stalker];

impl Actor {
    pub fn is_turncoat(&self) -> bool {
        self.kind.is_machine() && self.team == Team::PLAYER
    }
}

/// There is one at a time. `health` is a share of its kind's.
pub(super) fn raise(kind: Kind, pos: Vec3, health: f32, field: &mut Field) {
    if !CAN_TURN.contains(&kind) || field.actors.iter().any(|actor| actor.is_turncoat() && actor.alive()) {
        return;
    }
    let Parts { actors, arena, bots, cx, .. } = &mut field.parts();
    let Some(turncoat) = actors.add_walker(kind, Team::PLAYER, pos, &arena.mesh, cx) else { return };
    turncoat.full_health *= health;
    turncoat.health = turncoat.full_health;
    bots.enrol(turncoat, Brain::Plain, cx.tuning.bots.roster[0].1, &arena.mesh, cx);
    cx.events.extend([
        Event::Perk { pos },
        Event::Announced { who: turncoat.id, words: "New orders. I am with you" },
    ]);
}

/// It passes for one of them, and holds its fire, until there is a fight. So it gives nobody away.
pub(super) fn blend_in(actors: &mut Actors) {
    let is_a_fight = actors.iter().any(|actor| actor.opposes(Team::PLAYER) && actor.thoughts.aware);
    for turncoat in actors.iter_mut().filter(|actor| actor.is_turncoat()) {
        (turncoat.thoughts.aware, turncoat.thoughts.on_guard) = (is_a_fight, is_a_fight);
    }
}
