//! Joins the characters on the field to their squads in `core`.
//!
//! A squad is told only where its members are and what they believe, and answers with an order for
//! each. Machines pass theirs to their minds; civilians walk by theirs directly.

mod civilians;
mod commander;
mod tuning;
mod unit;

use breakwater_core::geometry::Sketch;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Contact, Order};
use breakwater_core::nav::Search;
use breakwater_core::squad::{Member, MemberId, Report, Squad};
use glam::{Quat, Vec3};
pub use tuning::SquadTuning;
pub use unit::Unit;

use super::{Actor, ActorId, Errand, Event, Field, TICK, Team};
use civilians::Civilians;
use commander::Commander;

/// A squad passes on what it knows of its target once in this many ticks.
const TELL_EVERY: u32 = 15;

/// Metres within which the player, whom civilians follow, finds the navmesh.
const GUIDE_REACH: f32 = 2.0;

/// Every squad on the field, and those who command them.
#[derive(Default)]
pub struct Squads {
    pub units: Vec<Unit>,
    commanders: Vec<Commander>,
    civilians: Option<Civilians>,
    /// Shared by all their leaders; made when the first needs it.
    search: Option<Search>,
    /// When the places of recent deaths are forgotten.
    shun_until: Option<f32>,
}

impl Squads {
    /// The debug layer: every slot, with its safety.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        let machines = self.units.iter().map(|unit| &unit.squad);
        machines
            .chain(self.civilians.as_ref().map(|civilians| &civilians.squad))
            .for_each(|squad| squad.sketch(sketch));
    }

    /// How many civilians are alive and not yet safe.
    pub fn civilians_left(&self) -> usize {
        self.civilians.as_ref().map_or(0, Civilians::left)
    }

    /// Whether a machine is a commander.
    pub fn commands(&self, id: ActorId) -> bool {
        self.commanders.iter().any(|commander| commander.who == id)
    }
}

impl Field {
    /// Adds machines round `place`, for a [`Unit`] to be made of.
    pub(crate) fn spawn_squad(&mut self, kinds: &[Kind], place: Vec3) -> Vec<ActorId> {
        let spawn =
            |(number, &kind)| Some(self.spawn(kind, Team::MACHINES, self.place_beside(place, number))?.id);
        kinds.iter().enumerate().filter_map(spawn).collect()
    }

    /// Makes a commander and a squad of a group that has just appeared, if the level asks for them.
    pub(crate) fn organise_group(&mut self, index: usize) {
        let (group, tuning) = (&self.stage.level.plan().enemies[index], &self.stage.tuning.squads);
        let mut members = self.actors.iter().filter(|actor| actor.group == Some(index)).map(|actor| actor.id);
        if !group.commands.is_empty() {
            self.squads.commanders.extend(members.next().map(|first| Commander::new(first, index)));
        }
        let Some(Ok(pattern)) = group.formation.as_ref().map(|name| tuning.pattern(name)) else { return };
        let (mut rules, facing) =
            (tuning.squad, Quat::from_rotation_y(group.facing.to_radians()) * Vec3::NEG_Z);
        if group.sent_to.is_none() && !group.patrol.is_empty() {
            rules.cruise = tuning.patrol.cruise;
        }
        let round = group.sent_to.into_iter().chain(group.patrol.iter().copied()).collect();
        let mut unit =
            Unit::new(&members.collect::<Vec<_>>(), pattern, rules, group.at, facing).with_round(round);
        unit.group = Some(index);
        self.squads.units.push(unit);
    }

    /// Puts the level's civilians on the field. The player must be there already.
    pub(crate) fn spawn_civilians(&mut self) -> Result<(), String> {
        self.squads.civilians = Civilians::spawn(self)?;
        Ok(())
    }

    /// Where the player should go to get on with a rescue.
    pub(crate) fn rescue_errand(&self) -> Errand {
        self.squads.civilians.as_ref().map_or(Errand::None, |civilians| civilians.errand(self))
    }

    /// One tick of the top tier of the AI.
    pub(crate) fn think_squads(&mut self) {
        self.shun_deaths();
        if self.squads.units.is_empty() && self.squads.civilians.is_none() {
            return;
        }
        let mut squads = std::mem::take(&mut self.squads);
        let Squads { units, commanders, civilians, search, .. } = &mut squads;
        let search = search.get_or_insert_with(|| Search::new(&self.mesh));
        commanders.retain_mut(|commander| commander.think(self, units, self.contact_of(commander.who)));
        for unit in units.iter_mut() {
            self.lead(unit, search);
        }
        units.retain(|unit| unit.squad.slots().len() > 0);
        if let Some(civilians) = civilians {
            civilians.think(self);
            self.step_squad(&mut civilians.squad, search);
            while civilians.squad.report().is_some() {}
            self.walk_to_slots(&civilians.squad);
        }
        self.squads = squads;
    }

    /// Makes the ground where machines have lately been destroyed dear, so that paths go round it.
    fn shun_deaths(&mut self) {
        let (rules, now) = (&self.stage.tuning.squads.deaths, self.time());
        let costs = self.crowd.costs_mut(&self.mesh);
        if self.squads.shun_until.take_if(|until| now >= *until).is_some() {
            costs.clear();
        }
        for event in &self.recent {
            if let Event::Died { team: Team::MACHINES, kind, pos, .. } = *event
                && Kind::ENEMIES.contains(&kind)
            {
                costs.raise_near(&self.mesh, pos, rules.radius, rules.cost);
                self.squads.shun_until.get_or_insert(now + rules.forgotten_after);
            }
        }
    }

    fn lead(&mut self, unit: &mut Unit, search: &mut Search) {
        for event in &self.recent {
            if let Event::Hurt { who, .. } = event {
                unit.squad.hit(MemberId(who.0));
            }
        }
        unit.walk_round(self.time(), self.stage.tuning.squads.patrol.pause);
        self.step_squad(&mut unit.squad, search);
        while let Some(report) = unit.squad.report() {
            unit.note(report, self.time());
            if let Report::Left(member) = report {
                self.enemies
                    .mind_mut(ActorId(member.0))
                    .into_iter()
                    .for_each(|mind| mind.order(Order::default()));
            }
        }
        let word = unit.squad.contact().filter(|_| self.tick.is_multiple_of(TELL_EVERY));
        for slot in unit.squad.slots() {
            if let Some(mind) = self.enemies.mind_mut(ActorId(slot.member.0)) {
                mind.order(slot.order);
                word.into_iter().for_each(|word| mind.tell(word));
            }
        }
    }

    fn step_squad(&self, squad: &mut Squad, search: &mut Search) {
        squad.step(&self.mesh, search, |id| self.as_member(id), self.time(), TICK);
    }

    fn walk_to_slots(&mut self, squad: &Squad) {
        for slot in squad.slots() {
            let Some(agent) = actor_of(self, slot.member).and_then(Actor::agent) else { continue };
            self.crowd.set_pace(agent, slot.order.pace);
            match slot.order.place {
                Some(place) => self.crowd.go_to(agent, place),
                None => self.crowd.stop(agent),
            }
        }
    }

    fn as_member(&self, id: MemberId) -> Option<Member> {
        let actor = actor_of(self, id)?;
        let place = match actor.agent() {
            Some(agent) => self.crowd.place(agent),
            None => self.mesh.snap(actor.pos, GUIDE_REACH)?,
        };
        let mut member = Member::new(place, self.stage.tuning.body(actor.kind).speed);
        (member.feet, member.keys, member.contact) = (actor.pos, self.keys, self.contact_of(actor.id));
        Some(member)
    }

    /// What a machine believes of the opponent that it is fighting.
    fn contact_of(&self, id: ActorId) -> Option<Contact> {
        self.enemies.mind(id).filter(|mind| mind.is_fighting())?.belief().copied()
    }
}

fn actor_of(field: &Field, id: MemberId) -> Option<&Actor> {
    field.actor(ActorId(id.0)).filter(|actor| actor.alive())
}
