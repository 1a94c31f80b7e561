//! Joins the civilians on the field to their minds in `core`, and to the squad in which they follow the player.

use breakwater_core::crowd::Progress;
use breakwater_core::level::{Kind, Zone};
use breakwater_core::mind::{Civilian, CivilianState};
use breakwater_core::nav::NavMesh;
use breakwater_core::squad::{Command, Squad};
use glam::Vec3;

use super::living;
use crate::{
    Actor, ActorId, Actors, AlertLevel, Context, Errand, Event, Physics, TICK, Tally, Team, Thoughts,
};

/// Each civilian thinks once in this many ticks.
const THINK_EVERY: u32 = 6;
/// Once the player has kept within this many metres for this many seconds, a follower who is as near to its slot
/// stands, and does not mirror every small step.
const LINGERING: (f32, f32) = (1.0, 0.6);

/// The civilians who are alive and not yet safe.
pub(super) struct Escort {
    /// Those who are following.
    pub squad: Squad,
    people: Vec<(ActorId, Civilian)>,
    safe_zone: Zone,
    /// Where the player is lingering, and the seconds so far.
    lingering: (Vec3, f32),
}

impl Escort {
    /// `None` if the level has no safe zone, or the mode no player.
    pub fn spawn(
        rescued: usize,
        actors: &mut Actors,
        mesh: &NavMesh,
        cx: &mut Context,
    ) -> Result<Option<Self>, String> {
        let (plan, tuning) = (cx.stage.level.plan(), &cx.tuning.squads);
        let (Some(safe_zone), Some(player)) = (plan.safe_zone, actors.player()) else { return Ok(None) };
        let mut squad = Squad::new(tuning.pattern(&tuning.civilians.pattern)?, tuning.squad);
        squad.command(Command::Follow(player.id.into()));
        let mut people = Vec::new();
        for &pos in plan.civilians.iter().skip(rescued) {
            let actor = actors.add_walker(Kind::Civilian, Team::PLAYER, pos, mesh, cx);
            let actor = actor.ok_or_else(|| format!("the civilian at {pos} has no ground to stand on"))?;
            actor.thoughts = thoughts(CivilianState::Waiting);
            people.push((actor.id, Civilian::default()));
        }
        Ok(Some(Self { squad, people, safe_zone, lingering: (Vec3::ZERO, 0.0) }))
    }

    pub fn left(&self) -> usize {
        self.people.len()
    }

    /// The nearest who is still waiting; or the safe zone, if that is nearer and there is someone to lead there.
    pub fn errand(&self, actors: &Actors) -> Errand {
        let Some(player) = actors.player() else { return Errand::None };
        let distance = |pos: &Vec3| pos.distance(player.pos);
        let waiting = self.people.iter().filter(|(_, mind)| mind.state() == CivilianState::Waiting);
        let places = waiting.filter_map(|&(id, _)| actors.by_id(id)).map(|actor| actor.pos);
        let leading = (self.people.iter())
            .any(|(_, mind)| !matches!(mind.state(), CivilianState::Waiting | CivilianState::Escaping));
        match places.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(place) if !leading || distance(&place) < distance(&self.safe_zone.at) => {
                Errand::Visit(place)
            }
            _ => Errand::Enter(self.safe_zone),
        }
    }

    /// Takes those who have reached safety off the field, and lets the others decide.
    pub fn think(&mut self, actors: &mut Actors, physics: &Physics, tally: &mut Tally, cx: &mut Context) {
        let Self { squad, people, safe_zone, .. } = self;
        let guide = actors.player().map(Actor::figure);
        people.retain_mut(|(id, mind)| {
            let Some(index) = actors.index_of(*id) else { return false };
            if mind.state() != CivilianState::Waiting && safe_zone.contains(actors[index].pos) {
                tally.rescued += 1;
                cx.events.push(Event::Rescued { pos: actors.remove(index).pos });
                return false;
            }
            let (actor, crowd) = actors.with_crowd(index);
            let is_due = (cx.tick + id.0).is_multiple_of(THINK_EVERY);
            let (true, Some(guide), Some(agent)) = (is_due, guide, actor.agent()) else { return true };
            if cowers(actor, mind, cx) {
                if std::mem::take(mind).state() != CivilianState::Waiting {
                    cx.events.push(Event::Announced { who: *id, words: "I am hit. Cover me!" });
                }
                squad.command(Command::Kick((*id).into()));
                crowd.stop(agent);
                actor.thoughts = thoughts(CivilianState::Waiting);
                return true;
            }
            let halted = matches!(crowd.progress(agent), Progress::Arrived | Progress::Unreachable);
            let rules = &cx.tuning.squads.civilians;
            let words = mind.think(cx.now, (&actor.figure(), halted), &guide, *safe_zone, physics, rules);
            let member = (*id).into();
            if let Some(goal) = mind.goal() {
                squad.command(Command::Kick(member));
                crowd.set_pace(agent, 1.0);
                crowd.go_to(agent, goal);
            } else if mind.state() == CivilianState::Following {
                squad.command(Command::Invite(member));
                squad.answer(member, true);
            }
            actor.thoughts = thoughts(mind.state());
            cx.events.extend(words.map(|words| Event::Said { who: *id, words }));
            true
        });
    }

    /// Sends each follower to its slot. Nobody reads the squad's reports, so they are dropped.
    pub fn walk_to_slots(&mut self, actors: &mut Actors) {
        while self.squad.report().is_some() {}
        let (guide, (spot, seconds)) = (actors.player().map_or(Vec3::ZERO, |it| it.pos), self.lingering);
        self.lingering =
            if guide.distance(spot) < LINGERING.0 { (spot, seconds + TICK) } else { (guide, 0.0) };
        for slot in self.squad.slots() {
            let Some(agent) = living(slot.member, actors).and_then(Actor::agent) else { continue };
            let feet = actors.crowd.position(agent);
            let is_worth_a_walk =
                |place: &Vec3| self.lingering.1 < LINGERING.1 || place.distance(feet) > LINGERING.0;
            actors.crowd.set_pace(agent, slot.order.pace);
            match slot.order.place.filter(is_worth_a_walk) {
                Some(place) => actors.crowd.go_to(agent, place),
                None => actors.crowd.stop(agent),
            }
        }
    }
}

/// One who is down stays down until well clear of the limit, so as not to bob up into the same fire.
fn cowers(civilian: &Actor, mind: &Civilian, cx: &Context) -> bool {
    let (below, until) = cx.tuning.mission.wounded;
    let limit = if mind.state() == CivilianState::Waiting {
        until.min(cx.tuning.rules.recovery.up_to * 0.99)
    } else {
        below
    };
    cx.stage.level.plan().wounded_cower && civilian.health < civilian.full_health * limit
}

fn thoughts(state: CivilianState) -> Thoughts {
    let (name, mark) = match state {
        CivilianState::Waiting => ("wait", AlertLevel::None),
        CivilianState::Following => ("follow", AlertLevel::None),
        CivilianState::Escaping => ("escape", AlertLevel::None),
        _ => ("search", AlertLevel::Searching),
    };
    Thoughts { state: name, mark, crouching: state == CivilianState::Waiting, ..Thoughts::default() }
}
