//! Groups that march and fight together: formations, squad tactics and attack tokens.
//!
//! This is two-level formation steering, as in Klein (2014), sections 2.3.3 and 3.1. A [`Squad`] moves
//! nobody: each step it hands every member an [`Order`], with a place and a pace, and the member steers
//! itself there. It takes [`Command`]s and gives back [`Report`]s.

mod alarm;
mod attack_tokens;
mod command;
mod commander;
mod director;
mod fight;
mod flock;
mod formation;
mod jobs;
mod march;
mod message;
mod pace;
mod pattern;
mod rules;
mod safety;
mod scout;
mod search;
mod sketch;
mod slot_assignment;
mod step;
mod tactics;
#[cfg(test)]
mod tests;
mod track;
mod unit;

use glam::{Vec2, Vec3};

pub use alarm::Alarm;
pub use attack_tokens::{AttackTurns, Claim, TurnRules};
pub use commander::{Commander, CommanderRules};
pub use director::{Director, Pacing, WavePhase};
pub use flock::{Flock, FlockRules, Gull};
pub use message::{Command, Member, Report};
pub use pattern::Pattern;
pub use rules::SquadRules;
pub use safety::SafetyRules;
pub use tactics::Tactic;
pub use unit::Unit;

use crate::mind::{Contact, Order};
use crate::nav::Path;
use fight::FightState;
use formation::Formation;
use march::MarchState;
use search::PairSearch;

/// An actor id. The game chooses the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(alias = "ActorId")]
pub struct MemberId(pub u32);

/// One member's place in a formation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slot {
    /// Who holds it.
    pub member: MemberId,
    /// Where it is now.
    pub pos: Vec3,
    /// 1 at rest; less under fire, and more while others draw it.
    pub safety: f32,
    /// What the member should do.
    pub order: Order,
}

/// What a squad does when it is not fighting.
#[derive(Clone, Copy, Debug, PartialEq)]
enum SquadTask {
    Idle,
    /// Forming up, or formed. `verdict` is the report to send once all are in place.
    Stand {
        place: Vec3,
        facing: Vec2,
        verdict: Option<Report>,
    },
    /// `reaches` is whether the track gets to the goal.
    March {
        goal: Vec3,
        reaches: bool,
    },
    /// `trail` is a point dragged behind the guide. The formation faces from it to the guide, so it turns
    /// smoothly.
    Follow {
        guide: MemberId,
        trail: Option<Vec3>,
    },
}

/// A group that moves in formation and shares one tactic.
#[derive(Debug)]
#[doc(alias = "Formation", alias = "FormationManager")]
pub struct Squad {
    rules: SquadRules,
    formation: Formation,
    invited: Vec<MemberId>,
    /// Those who have accepted, and join the formation at the next step.
    accepted: Vec<MemberId>,
    reports: Vec<Report>,
    task: SquadTask,
    march: MarchState,
    path: Path,
    fight: Option<FightState>,
    contact: Option<Contact>,
    search: Option<PairSearch>,
    may_search: bool,
    /// The latest lead that it has searched for.
    lead: Option<Contact>,
    /// Its greatest strength, against which losses are measured.
    most_members: usize,
    /// Whether the task must be planned afresh.
    replan: bool,
    /// Whether the members or the pattern have changed.
    regroup: bool,
    /// Whether there is a new leader to report.
    new_leader: bool,
    /// The navmesh's revision at the latest step.
    revision: u32,
    think_at: f32,
    /// While forming: the least total distance from the slots so far, and when that was.
    closest: (f32, f32),
}

impl Squad {
    /// A squad with no members yet.
    pub fn new(pattern: Pattern, rules: SquadRules) -> Self {
        Self {
            rules,
            formation: Formation::new(pattern),
            invited: Vec::new(),
            accepted: Vec::new(),
            reports: Vec::with_capacity(16),
            task: SquadTask::Idle,
            march: MarchState::default(),
            path: Path::default(),
            fight: None,
            contact: None,
            search: None,
            may_search: true,
            lead: None,
            most_members: 0,
            replan: false,
            regroup: false,
            new_leader: false,
            revision: 0,
            think_at: 0.0,
            closest: (f32::MAX, 0.0),
        }
    }

    /// Takes the oldest report that has not been read.
    pub fn report(&mut self) -> Option<Report> {
        (!self.reports.is_empty()).then(|| self.reports.remove(0))
    }

    /// The slots as of the latest step, from front to back. The leader holds the first.
    pub fn slots(&self) -> impl ExactSizeIterator<Item = Slot> {
        self.formation.members.iter().zip(&self.formation.slots).map(|(member, slot)| Slot {
            member: member.id,
            pos: slot.at.pos,
            safety: member.safety,
            order: member.order,
        })
    }

    /// How it is fighting, if it is.
    pub fn tactic(&self) -> Option<Tactic> {
        self.fight.as_ref()?.tactic
    }

    /// The newest belief that any member has about its opponent, for the game to pass to the others.
    pub fn contact(&self) -> Option<&Contact> {
        self.contact.as_ref()
    }

    /// What it is searching for in pairs, for the game to pass to those who have not noticed it.
    pub fn lead(&self) -> Option<&Contact> {
        self.search.and(self.lead.as_ref())
    }

    /// Tells the squad that a member has been hit, which makes its slot less safe and the others more.
    pub fn hit(&mut self, member: MemberId) {
        let Formation { members, slots, .. } = &mut self.formation;
        let Some((_, struck)) = members.iter().zip(&*slots).find(|(m, _)| m.id == member) else { return };
        let apart = |slot: &formation::FormationSlot| slot.offset.distance(struck.offset);
        let next_door = slots.iter().map(apart).filter(|&metres| metres > 0.0).fold(f32::MAX, f32::min);
        for (member, slot) in members.iter_mut().zip(&*slots) {
            member.safety = self.rules.safety.after_hit(member.safety, apart(slot) / next_door);
        }
    }
}
