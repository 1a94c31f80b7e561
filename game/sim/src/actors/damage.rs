//! Harm, death and recovery.

use breakwater_core::level::Kind;
use glam::Vec3;

use crate::{ActorId, Actors, Context, Event, TICK, Team};

/// Who is to answer for some damage. They may have died since.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Culprit {
    pub id: ActorId,
    pub team: Team,
}

/// What the score and the loot need to know of a death.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Death {
    pub kind: Kind,
    pub pos: Vec3,
    /// The killer's team, unless it is the victim's own.
    pub scored_by: Option<Team>,
    /// Whether the player had room for a whole health pickup at that moment.
    pub player_was_wounded: bool,
}

impl Actors {
    /// Harms actor `index` with a blow that travels along `direction`.
    pub fn hurt(
        &mut self,
        index: usize,
        damage: f32,
        by: Option<Culprit>,
        direction: Vec3,
        cx: &mut Context,
    ) {
        let (rules, actor) = (&cx.tuning.rules, &mut self.list[index]);
        if !actor.alive() || damage <= 0.0 {
            return;
        }
        let by_machine = actor.kind == Kind::Player && by.is_some_and(|by| by.team == Team::MACHINES);
        let share = rules.damage_to_player.get(&cx.setup.difficulty).filter(|_| by_machine);
        let amount = damage * share.unwrap_or(&1.0);
        let (who, culprit) = (actor.id, by.map(|by| by.id));
        cx.events.push(Event::Hurt { who, by: culprit, amount, direction });
        actor.unhurt_for = 0.0;
        if !actor.is_immortal(cx.setup) {
            actor.health = (actor.health - amount).max(0.0);
        }
        if actor.alive() {
            return;
        }
        let (kind, team, pos, facing) = (actor.kind, actor.team, actor.pos, actor.facing);
        cx.events.push(Event::Died { who, by: culprit, kind, team, pos, facing, direction });
        actor.velocity = Vec3::ZERO;
        self.leave_crowd(index);
        let scored_by = by.map(|by| by.team).filter(|&killers| killers != team);
        let player_was_wounded =
            self.player().is_some_and(|player| player.health + rules.pickups.health <= player.full_health);
        self.deaths.push(Death { kind, pos, scored_by, player_was_wounded });
    }

    /// The deaths since this was last called, in order.
    pub(crate) fn take_deaths(&mut self) -> impl Iterator<Item = Death> {
        self.deaths.drain(..)
    }

    /// The player and bots get some health back while they keep out of harm's way.
    pub(crate) fn recover(&mut self, cx: &Context) {
        let recovery = &cx.tuning.rules.recovery;
        for actor in self.list.iter_mut().filter(|actor| actor.alive()) {
            actor.unhurt_for += TICK;
            if actor.is_contestant() && actor.unhurt_for > recovery.after {
                let limit = actor.health.max(actor.full_health * recovery.up_to);
                actor.health = (actor.health + recovery.rate * TICK).min(limit);
            }
        }
    }
}
