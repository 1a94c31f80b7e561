//! People who wait to be found, follow the player in formation, and run the last steps to safety.

use breakwater_core::crowd::Progress;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Zone};
use breakwater_core::squad::{Command, MemberId, Squad};
use glam::Vec3;

use super::tuning::Civilians as Rules;
use crate::{Actor, ActorId, Errand, Event, Field, Mark, Team, Thoughts};

/// Each civilian looks for the player once in this many ticks.
const LOOK_EVERY: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Plight {
    Waiting,
    Following,
    /// Making for where the player was last seen.
    Lost,
    /// Has called out, and is making for the answer.
    Calling,
    /// Running into the safe zone.
    Homing,
}

/// What a civilian knows when it decides.
#[derive(Clone, Copy)]
struct Outlook {
    /// Metres to the player, if in sight.
    sees: Option<f32>,
    unseen_for: f32,
    /// Whether it has got to where it was going.
    arrived: bool,
    /// Whether the safe zone is at hand.
    near_safety: bool,
}

fn decide(plight: Plight, outlook: Outlook, rules: &Rules) -> Plight {
    match plight {
        Plight::Waiting if outlook.sees.is_some_and(|metres| metres < rules.notice) => Plight::Following,
        Plight::Waiting | Plight::Homing => plight,
        _ if outlook.near_safety => Plight::Homing,
        _ if outlook.sees.is_some() => Plight::Following,
        Plight::Following if outlook.unseen_for > rules.lost_after => Plight::Lost,
        Plight::Lost if outlook.arrived || outlook.unseen_for > rules.lost_after + rules.call_after => {
            Plight::Calling
        }
        _ => plight,
    }
}

struct Civilian {
    id: ActorId,
    plight: Plight,
    /// Where and when it last saw the player.
    last_seen: (Vec3, f32),
}

pub struct Civilians {
    /// Those who are following.
    pub(super) squad: Squad,
    people: Vec<Civilian>,
    zone: Zone,
}

impl Civilians {
    /// Puts those of the level's civilians who are not yet rescued on the field.
    pub(super) fn spawn(field: &mut Field) -> Result<Option<Self>, String> {
        let stage = field.stage.clone();
        let (plan, tuning) = (stage.level.plan(), &stage.tuning.squads);
        let (Some(zone), Some(player)) = (plan.safe_zone, field.player()) else { return Ok(None) };
        let mut squad = Squad::new(tuning.pattern(&tuning.civilians.pattern)?, tuning.squad);
        squad.command(Command::Follow(MemberId(player.id.0)));
        let mut people = Vec::new();
        for &pos in plan.civilians.iter().skip(field.rescued) {
            let actor = field.spawn(Kind::Civilian, Team::PLAYER, pos);
            let actor = actor.ok_or_else(|| format!("the civilian at {pos} has no ground to stand on"))?;
            actor.thoughts = thoughts(Plight::Waiting);
            people.push(Civilian { id: actor.id, plight: Plight::Waiting, last_seen: (pos, 0.0) });
        }
        Ok(Some(Self { squad, people, zone }))
    }

    /// How many are alive and not yet safe.
    pub fn left(&self) -> usize {
        self.people.len()
    }

    /// The nearest who is still waiting; or the safe zone, if that is nearer and there is someone to lead there.
    pub fn errand(&self, field: &Field) -> Errand {
        let Some(player) = field.player() else { return Errand::None };
        let (waiting, distance) =
            (|c: &&Civilian| c.plight == Plight::Waiting, |pos: &Vec3| pos.distance(player.pos));
        let places =
            self.people.iter().filter(waiting).filter_map(|c| field.actor(c.id)).map(|actor| actor.pos);
        let leading = self.people.iter().any(|c| !waiting(&c) && c.plight != Plight::Homing);
        match places.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(place) if !leading || distance(&place) < distance(&self.zone.at) => Errand::Visit(place),
            _ => Errand::Enter(self.zone),
        }
    }

    pub(super) fn think(&mut self, field: &mut Field) {
        let Self { squad, people, zone } = self;
        people.retain_mut(|civilian| {
            let Some(index) = field.index_of(civilian.id) else { return false };
            if civilian.plight != Plight::Waiting && zone.contains(field.actors[index].pos) {
                rescue(field, index);
                return false;
            }
            if (field.tick + civilian.id.0).is_multiple_of(LOOK_EVERY) {
                civilian.look(field, index, squad, zone);
            }
            true
        });
    }
}

impl Civilian {
    fn look(&mut self, field: &mut Field, index: usize, squad: &mut Squad, zone: &Zone) {
        let (me, rules, now) = (&field.actors[index], &field.stage.tuning.squads.civilians, field.time());
        let (Some(player), Some(agent)) = (field.player(), me.agent()) else { return };
        let distance = player.pos.distance(me.pos);
        let range = if self.plight == Plight::Waiting { rules.notice } else { rules.sight };
        let sees = (distance < range && field.physics.in_sight(me.eyes(), player.eyes())).then_some(distance);
        if sees.is_some() {
            self.last_seen = (player.pos, now);
        }
        let outlook = Outlook {
            sees,
            unseen_for: now - self.last_seen.1,
            arrived: matches!(field.crowd.progress(agent), Progress::Arrived | Progress::Unreachable),
            near_safety: zone.contains(player.pos) && distance < rules.sight,
        };
        let (before, member) = (self.plight, MemberId(self.id.0));
        self.plight = decide(before, outlook, rules);
        let goal = match self.plight {
            Plight::Waiting | Plight::Following => None,
            Plight::Lost => Some(self.last_seen.0),
            Plight::Calling => Some(player.pos),
            Plight::Homing => Some(zone.at),
        };
        if let Some(goal) = goal {
            squad.command(Command::Kick(member));
            field.crowd.set_pace(agent, 1.0);
            field.crowd.go_to(agent, goal);
        } else if self.plight == Plight::Following {
            squad.command(Command::Invite(member));
            squad.answer(member, true);
        }
        field.actors[index].thoughts = thoughts(self.plight);
        let words = match (before, self.plight) {
            (Plight::Waiting, Plight::Following) => "Right behind you",
            (Plight::Lost, Plight::Calling) => "Where are you?",
            _ => return,
        };
        field.events.push(Event::Said { who: self.id, words });
    }
}

fn thoughts(plight: Plight) -> Thoughts {
    let (state, mark) = match plight {
        Plight::Waiting => ("wait", Mark::None),
        Plight::Following => ("follow", Mark::None),
        Plight::Lost | Plight::Calling => ("search", Mark::Searching),
        Plight::Homing => ("escape", Mark::None),
    };
    Thoughts { state, mark, crouching: plight == Plight::Waiting, ..Thoughts::default() }
}

/// Takes a civilian off the field, and counts it.
fn rescue(field: &mut Field, index: usize) {
    let actor: Actor = field.actors.remove(index);
    if let Some(agent) = actor.agent() {
        field.crowd.remove(agent);
    }
    field.rescued += 1;
    field.events.push(Event::Rescued { pos: actor.pos });
}
