//! The commander: the top of a command hierarchy, who belongs to no squad and directs several.
//!
//! It follows the commander of Klein's formations, which only sends its squads commands and reads their
//! reports. Ours also decides: when any squad meets the target it sends in the others, each in another
//! pattern; it merges what is left of a broken squad into a sound one; and it takes the badly hurt out
//! of the line. When it dies its squads are routed, and every member fights alone.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{Command, MemberId, Pattern, Tactic, Unit};
use crate::mind::Contact;

/// A squad of this many or fewer cannot spare its wounded.
const FEWEST_TO_SPARE_ONE: usize = 3;

/// How a [`Commander`] commands.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename = "Commander", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CommanderRules {
    /// Seconds between two orders.
    pub orders_every: f32,
    /// The names of the patterns that it gives, in turn, to the squads that it sends in.
    pub patterns: Vec<String>,
    /// The share of full health below which a member is sent out of the line.
    pub wounded: f32,
    /// Metres beyond which a straggler declines to join another squad.
    pub earshot: f32,
}

impl Default for CommanderRules {
    fn default() -> Self {
        Self { orders_every: 3.0, patterns: Vec::new(), wounded: 0.25, earshot: 22.0 }
    }
}

/// Directs every [`Unit`] that has one of its call signs.
#[derive(Clone, Debug)]
pub struct Commander {
    rules: CommanderRules,
    patterns: Vec<Pattern>,
    call_signs: Vec<usize>,
    next_orders: f32,
    squads_sent: usize,
}

impl Commander {
    /// The patterns that `rules` name are looked up in `library`; those that it lacks are passed over.
    pub fn new(call_signs: Vec<usize>, rules: CommanderRules, library: &BTreeMap<String, Pattern>) -> Self {
        let patterns = rules.patterns.iter().filter_map(|name| library.get(name)).cloned().collect();
        Self { rules, patterns, call_signs, next_orders: 0.0, squads_sent: 0 }
    }

    /// Gives at most one order, so that each can be heard, and returns the words that it calls out.
    ///
    /// It knows of the target only what it has `seen` itself and what its squads report. `health`
    /// gives a living member's health and its full health.
    pub fn think(
        &mut self,
        now: f32,
        units: &mut [Unit],
        seen: Option<Contact>,
        health: impl Fn(MemberId) -> Option<(f32, f32)>,
    ) -> Option<&'static str> {
        let reported = self.own(units).filter_map(|unit| unit.squad.contact().copied());
        let contact = reported.chain(seen).max_by(|a, b| a.time.total_cmp(&b.time));
        let contact = contact.filter(|_| now >= self.next_orders)?;
        self.next_orders = now + self.rules.orders_every;
        self.send_in(units, &contact)
            .or_else(|| self.merge(units, &health))
            .or_else(|| self.relieve(units, &health))
    }

    /// Routs its squads, as when it dies: every member is released.
    pub fn disband(&self, units: &mut [Unit]) {
        self.own(units).for_each(|unit| unit.squad.command(Command::Rout));
    }

    fn own<'a>(&self, units: &'a mut [Unit]) -> impl Iterator<Item = &'a mut Unit> {
        units.iter_mut().filter(|unit| unit.call_sign.is_some_and(|sign| self.call_signs.contains(&sign)))
    }

    /// Marches a squad that is not yet in the fight to where the target was last reported.
    fn send_in(&mut self, units: &mut [Unit], contact: &Contact) -> Option<&'static str> {
        let is_free = |unit: &&mut Unit| {
            let far = |goal: glam::Vec3| goal.distance(contact.pos) > unit.squad.rules.range;
            unit.squad.tactic().is_none() && unit.sent_to.is_none_or(far)
        };
        let unit = self.own(units).find(is_free)?;
        if unit.sent_to.is_none() && !self.patterns.is_empty() {
            let pattern = self.patterns[self.squads_sent % self.patterns.len()].clone();
            unit.squad.command(Command::SetPattern(pattern));
            self.squads_sent += 1;
        }
        unit.sent_to = Some(contact.pos);
        unit.send(contact.pos);
        Some("Squad, move in")
    }

    /// Invites the rest of a broken squad into the strongest, and puts the fittest of all in the lead.
    fn merge(
        &self,
        units: &mut [Unit],
        health: impl Fn(MemberId) -> Option<(f32, f32)>,
    ) -> Option<&'static str> {
        let (mut broken, mut sound) = (None, None::<&mut Unit>);
        for unit in self.own(units) {
            if unit.squad.tactic() == Some(Tactic::LastStand) {
                broken = Some(unit);
            } else if sound.as_ref().is_none_or(|best| best.squad.slots().len() < unit.squad.slots().len()) {
                sound = Some(unit);
            }
        }
        let (broken, sound) = (&mut broken?.squad, &mut sound?.squad);
        let rally = sound.slots().next()?.pos;
        for slot in broken.slots() {
            sound.command(Command::Invite(slot.member));
            sound.answer(slot.member, slot.pos.distance(rally) < self.rules.earshot);
        }
        broken.command(Command::Disband);
        let left = |member| health(member).map_or(0.0, |(left, _)| left);
        let fittest = sound.slots().map(|slot| slot.member).max_by(|&a, &b| left(a).total_cmp(&left(b)))?;
        sound.command(Command::SetLeader(fittest));
        Some("Regroup")
    }

    /// Sends one who is badly hurt out of a squad that can spare it, to look after itself.
    fn relieve(
        &self,
        units: &mut [Unit],
        health: impl Fn(MemberId) -> Option<(f32, f32)>,
    ) -> Option<&'static str> {
        let wounded =
            |&id: &MemberId| health(id).is_some_and(|(left, full)| left < full * self.rules.wounded);
        self.own(units).filter(|unit| unit.squad.slots().len() > FEWEST_TO_SPARE_ONE).find_map(|unit| {
            let member = unit.squad.slots().map(|slot| slot.member).find(wounded)?;
            unit.squad.command(Command::Kick(member));
            Some("Fall out")
        })
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;
    use crate::crowd::yard::{DT, Yard};
    use crate::mind::Who;
    use crate::nav::Search;
    use crate::squad::{Member, SquadRules};

    const WELL: (f32, f32) = (100.0, 100.0);

    /// Three squads of four with call signs 0 to 2, and a commander of the first two.
    fn company() -> (Commander, Vec<Unit>) {
        let mesh = Yard::open().mesh;
        let stand = |id: MemberId| Some(Member::new(mesh.snap(Vec3::X * id.0 as f32 * 2.0, 1.0)?, 3.5));
        let unit = |sign: u32| {
            let members = (4 * sign..4 * sign + 4).map(MemberId);
            let mut unit = Unit::new(
                members,
                Pattern::Line { angle: 180.0 },
                SquadRules::default(),
                Vec3::ZERO,
                Vec3::X,
            );
            unit.squad.step(&mesh, &mut Search::new(&mesh), stand, 0.0, DT);
            unit.call_sign = Some(sign as usize);
            unit
        };
        (Commander::new(vec![0, 1], CommanderRules::default(), &BTreeMap::new()), (0..3).map(unit).collect())
    }

    fn sighting() -> Option<Contact> {
        Some(Contact::reported(Who(99), Vec3::Z * 30.0, 0.0))
    }

    #[test]
    fn it_sends_in_its_own_squads_one_at_a_time_and_only_once_it_knows_of_a_target() {
        let (mut commander, mut units) = company();
        let mut sent_after = |now, seen| {
            commander.think(now, &mut units, seen, |_| Some(WELL));
            units.iter().map(|unit| unit.sent_to.is_some()).collect::<Vec<_>>()
        };
        assert_eq!(sent_after(0.0, None), [false, false, false]);
        assert_eq!(sent_after(1.0, sighting()), [true, false, false]);
        assert_eq!(sent_after(2.0, sighting()), [true, false, false], "too soon for another order");
        assert_eq!(sent_after(4.0, sighting()), [true, true, false]);
        assert_eq!(sent_after(8.0, sighting()), [true, true, false]);
    }

    #[test]
    fn it_relieves_the_wounded_only_while_their_squad_can_spare_them() {
        let (mut commander, mut units) = company();
        let health = |id: MemberId| Some(if id.0 < 2 { (10.0, 100.0) } else { WELL });
        let said: Vec<_> = (0..5)
            .filter_map(|turn| commander.think(turn as f32 * 4.0, &mut units, sighting(), health))
            .collect();
        assert_eq!(said, ["Squad, move in", "Squad, move in", "Fall out"]);
        assert_eq!([0, 1].map(|id| units[0].squad.has(MemberId(id))).iter().filter(|&&has| has).count(), 1);
    }

    #[test]
    fn only_its_own_squads_disband_with_it() {
        let (commander, mut units) = company();
        commander.disband(&mut units);
        assert_eq!(units.iter().map(|unit| unit.squad.slots().len()).collect::<Vec<_>>(), [0, 0, 4]);
    }
}
