//! A machine that belongs to no squad, and directs several by their messages.
//!
//! When any of them meets the player it sends in the others, each in another pattern. It takes the
//! badly hurt out of the line, and merges what is left of a broken squad into a sound one. When it
//! dies its squads disband, and every machine fights alone.

use breakwater_core::mind::Contact;
use breakwater_core::squad::{Command, MemberId, Tactic};

use super::{Unit, actor_of};
use crate::{ActorId, Event, Field};

pub(super) struct Commander {
    pub who: ActorId,
    /// Its entry in the level's `enemies`, which names its squads.
    group: usize,
    next_orders: f32,
    squads_sent: usize,
}

impl Commander {
    pub fn new(who: ActorId, group: usize) -> Self {
        Self { who, group, next_orders: 0.0, squads_sent: 0 }
    }

    /// `seen` is what it knows of the player by its own senses. Returns false once it is dead.
    pub fn think(&mut self, field: &mut Field, units: &mut [Unit], seen: Option<Contact>) -> bool {
        if field.actor(self.who).is_none() {
            self.own(field, units).for_each(|unit| unit.squad.command(Command::Disband));
            return false;
        }
        let reported = self.own(field, units).filter_map(|unit| unit.squad.contact().copied());
        let contact = reported.chain(seen).max_by(|a, b| a.time.total_cmp(&b.time));
        let Some(contact) = contact.filter(|_| field.time() >= self.next_orders) else { return true };
        self.next_orders = field.time() + field.stage.tuning.squads.commander.orders_every;
        // One order at a time, so that each is heard.
        let words = self.send_in(field, units, &contact).or_else(|| self.merge(field, units));
        if let Some(words) = words.or_else(|| self.relieve(field, units)) {
            field.events.push(Event::Said { who: self.who, words });
        }
        true
    }

    fn own<'a>(&self, field: &Field, units: &'a mut [Unit]) -> impl Iterator<Item = &'a mut Unit> {
        let groups = &field.stage.level.plan().enemies;
        let names = &groups[self.group].commands;
        units.iter_mut().filter(|unit| unit.group.is_some_and(|group| names.contains(&groups[group].name)))
    }

    /// Marches a squad that is not yet in the fight to where the player was last reported.
    fn send_in(&mut self, field: &Field, units: &mut [Unit], contact: &Contact) -> Option<&'static str> {
        let tuning = &field.stage.tuning.squads;
        let is_free = |unit: &&mut Unit| {
            let far = |goal: glam::Vec3| goal.distance(contact.pos) > tuning.squad.range;
            unit.squad.tactic().is_none() && unit.sent_to.is_none_or(far)
        };
        let unit = self.own(field, units).find(is_free)?;
        let patterns = &tuning.commander.patterns;
        let name = patterns.get(self.squads_sent % patterns.len().max(1)).filter(|_| unit.sent_to.is_none());
        if let Some(pattern) = name.and_then(|name| tuning.pattern(name).ok()) {
            unit.squad.command(Command::SetPattern(pattern));
            self.squads_sent += 1;
        }
        unit.sent_to = Some(contact.pos);
        unit.send(contact.pos);
        Some("Squad, move in")
    }

    /// Invites the rest of a broken squad into the strongest, and puts the fittest of all in the lead.
    fn merge(&self, field: &Field, units: &mut [Unit]) -> Option<&'static str> {
        let is_broken = |unit: &Unit| unit.squad.tactic() == Some(Tactic::LastStand);
        let (mut broken, mut sound) = (None, None::<&mut Unit>);
        for unit in self.own(field, units) {
            if is_broken(unit) {
                broken = Some(unit);
            } else if sound.as_ref().is_none_or(|best| best.squad.slots().len() < unit.squad.slots().len()) {
                sound = Some(unit);
            }
        }
        let (broken, sound) = (&mut broken?.squad, &mut sound?.squad);
        let rally = sound.slots().next()?.pos;
        for slot in broken.slots() {
            sound.command(Command::Invite(slot.member));
            sound.answer(slot.member, slot.pos.distance(rally) < field.stage.tuning.squads.commander.earshot);
        }
        broken.command(Command::Disband);
        let health = |member: MemberId| actor_of(field, member).map_or(0.0, |actor| actor.health);
        let fittest =
            sound.slots().map(|slot| slot.member).max_by(|&a, &b| health(a).total_cmp(&health(b)))?;
        sound.command(Command::SetLeader(fittest));
        Some("Regroup")
    }

    /// Sends one who is badly hurt out of a squad that can spare it, to look after itself.
    fn relieve(&self, field: &Field, units: &mut [Unit]) -> Option<&'static str> {
        let share = field.stage.tuning.squads.commander.wounded;
        let wounded = |&id: &MemberId| actor_of(field, id).is_some_and(|a| a.health < a.full_health * share);
        self.own(field, units).filter(|unit| unit.squad.slots().len() > 3).find_map(|unit| {
            let member = unit.squad.slots().map(|slot| slot.member).find(wounded)?;
            unit.squad.command(Command::Kick(member));
            Some("Fall out")
        })
    }
}
