//! Squads whose members keep separate posts. They form up when one of them fights, and go back when all is quiet.

use breakwater_core::mind::{Mind, Order};
use glam::Vec3;

use super::{Muster, Squads};
use crate::{Actor, ActorId, Actors, Arena, Context, Enemies};

/// Each is looked at once in this many ticks.
const CHECK_EVERY: u32 = 5;

/// One group of the level that has `posts` and a `formation`.
pub(super) struct Garrison {
    /// Its entry in the level's `enemies`.
    pub group: usize,
    /// If it had a commander and has lost it, it never forms up.
    pub commander: Option<ActorId>,
}

impl Squads {
    pub(super) fn call_out_garrisons(
        &mut self,
        actors: &mut Actors,
        enemies: &mut Enemies,
        arena: &Arena,
        cx: &Context,
    ) {
        if !cx.tick.is_multiple_of(CHECK_EVERY) {
            return;
        }
        for index in 0..self.garrisons.len() {
            let Garrison { group, commander } = self.garrisons[index];
            let members = || actors.iter().filter(|actor| actor.alive() && actor.group == Some(group));
            let any =
                |test: fn(&Mind) -> bool| members().filter_map(|actor| enemies.mind(actor.id)).any(test);
            if let Some(unit) = self.units.iter().position(|unit| unit.call_sign == Some(group)) {
                if !any(|mind| mind.is_aware() || mind.lead().is_some()) {
                    for slot in self.units.remove(unit).squad.slots() {
                        enemies
                            .mind_mut(slot.member.into())
                            .into_iter()
                            .for_each(|mind| mind.order(Order::default()));
                    }
                }
            } else if any(Mind::is_fighting)
                && members().count() > 1
                && commander.is_none_or(|id| actors.by_id(id).is_some())
            {
                let formation = cx.stage.level.plan().enemies[group].formation.as_deref();
                let Some(Ok(pattern)) = formation.map(|name| cx.tuning.squads.pattern(name)) else {
                    continue;
                };
                let ids: Vec<_> = members().map(|actor| actor.id).collect();
                let place = members().next().map_or(Vec3::ZERO, |first: &Actor| first.pos);
                let muster = Muster { commander, ..Muster::on_route(pattern, place, Vec::new()) };
                self.form(&ids, muster, actors, enemies, arena, cx.stage).call_sign = Some(group);
            }
        }
    }
}
