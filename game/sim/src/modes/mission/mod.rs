//! A level's objectives, one after another, with its machines arriving as they are due.

mod arrivals;
mod deeds;
mod tuning;

use breakwater_core::level::{Goal, Item, Kind};
use glam::Vec3;

pub use deeds::Deeds;
pub use tuning::{CampingRules, MissionRules};

use super::{Errand, Outcome, Referee, Status};
use crate::{Actor, Checkpoint, Destructible, Event, Field, Phrase, TICK, phrase};
use arrivals::Arrivals;

pub(super) struct Mission {
    /// How many objectives are done.
    done: usize,
    /// When the present objective began.
    began: f32,
    /// Seconds spent in the zone of a `hold` objective.
    held: f32,
    arrivals: Arrivals,
    deeds: Deeds,
    checkpoint: Option<Checkpoint>,
}

impl Mission {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let stage = field.stage.clone();
        let plan = stage.level.plan();
        field.spawn_player(stage.start);
        let checkpoint = field.setup.checkpoint.as_ref().and_then(|saved| saved.revised_for(plan));
        checkpoint.iter().for_each(|checkpoint| checkpoint.restore(field));
        let stays_away =
            |index| checkpoint.as_ref().is_some_and(|checkpoint| checkpoint.leaves_out(index, plan));
        let waiting = (0..plan.enemies.len()).map(|index| !stays_away(index)).collect();
        let arrivals = Arrivals::new(waiting, checkpoint.is_some());
        let (done, deeds) =
            checkpoint.as_ref().map(|saved| (saved.objectives, saved.deeds.clone())).unwrap_or_default();
        let mut mission = Self { done, began: 0.0, held: 0.0, arrivals, deeds, checkpoint };
        field.radio.say(&plan.objectives[done].radio);
        mission.arrivals.send_in(done, 0.0, field);
        if plan.objectives[done..].iter().any(|objective| matches!(objective.goal, Goal::Rescue(_))) {
            super::spawn_civilians(field)?;
        }
        Ok(mission)
    }

    fn goal<'a>(&self, field: &'a Field) -> Option<&'a Goal> {
        field.stage.level.plan().objectives.get(self.done).map(|objective| &objective.goal)
    }

    fn is_met(&self, goal: &Goal, field: &Field, player: &Actor) -> bool {
        match goal {
            Goal::Reach(zone) => zone.contains(player.pos),
            Goal::Hold(_, seconds) => self.held >= *seconds,
            Goal::Defeat(name) => self.left_of(name, field) == 0,
            Goal::Destroy(name) => targets(name, field).next().is_none(),
            Goal::Collect(key) => field.actors.keys().holds(*key),
            Goal::Steal => parts(field).next().is_none(),
            Goal::Rescue(count) => {
                let is_nearly_safe = |actor: &Actor| {
                    actor.kind == Kind::Civilian
                        && actor.velocity.length() > 1.0
                        && actor.pos.distance(player.pos) < field.stage.tuning.mission.rescue_waits_within
                };
                field.tally.rescued >= *count && !field.actors.iter().any(is_nearly_safe)
            }
            _ => true,
        }
    }

    /// How many machines of the groups called `name` are alive, or due during this objective.
    fn left_of(&self, name: &str, field: &Field) -> usize {
        let groups =
            field.stage.level.plan().enemies.iter().enumerate().filter(|(_, group)| group.name == name);
        let due = groups.filter(|&(index, group)| {
            !self.arrivals.is_waiting(index)
                || group.after <= self.done && group.phase.is_none() && !group.hunts
        });
        due.map(|(index, _)| self.arrivals.left_of(index, field)).sum()
    }

    fn defeated_groups(&self, field: &Field) -> Vec<usize> {
        let is_gone =
            |&index: &usize| !self.arrivals.is_waiting(index) && self.arrivals.left_of(index, field) == 0;
        (0..field.stage.level.plan().enemies.len()).filter(is_gone).collect()
    }
}

impl Referee for Mission {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        self.deeds.watch(field, &self.arrivals.groups);
        self.arrivals.send_in(self.done, field.time() - self.began, field);
        let Some(player) = field.player().filter(|player| player.alive()) else {
            return Some(Outcome::for_player(false, field));
        };
        let goal = self.goal(field)?;
        match goal {
            Goal::Hold(zone, _) if zone.contains(player.pos) => self.held += TICK,
            Goal::Rescue(count) if field.tally.rescued + field.squads.civilians_left() < *count => {
                return Some(Outcome::for_player(false, field));
            }
            _ => {}
        }
        if !self.is_met(goal, field, player) {
            return None;
        }
        (self.done, self.began, self.held) = (self.done + 1, field.time(), 0.0);
        field.events.push(Event::ObjectiveDone);
        let Some(next) = field.stage.level.plan().objectives.get(self.done) else {
            return Some(Outcome::for_player(true, field));
        };
        field.radio.say(&next.radio);
        self.checkpoint = Checkpoint::of(field, self.done, self.defeated_groups(field), self.deeds.clone());
        None
    }

    fn status(&self, field: &Field) -> Status {
        let Some(objective) = field.stage.level.plan().objectives.get(self.done) else {
            return Status::default();
        };
        let detail = match &objective.goal {
            Goal::Hold(_, seconds) => {
                phrase!("task-seconds", seconds = (seconds - self.held).ceil().max(0.0))
            }
            Goal::Defeat(name) if members(name, field).any(|actor| actor.shell.is_some()) => {
                Phrase::default()
            }
            Goal::Defeat(name) => phrase!("task-left", count = self.left_of(name, field)),
            Goal::Destroy(name) if targets(name, field).count() > 1 => {
                phrase!("task-left", count = targets(name, field).count())
            }
            Goal::Rescue(count) => phrase!("task-safe-of", safe = field.tally.rescued, count = *count),
            _ => Phrase::default(),
        };
        Status {
            task: Phrase::text(&objective.say),
            detail,
            lesson: objective.lesson.clone(),
            ..Status::default()
        }
    }

    fn errand(&self, field: &Field) -> Errand {
        let (Some(goal), Some(player)) = (self.goal(field), field.player()) else { return Errand::None };
        let errand = match goal {
            Goal::Reach(zone) | Goal::Hold(zone, _) => Some(Errand::Enter(*zone)),
            Goal::Defeat(name) => {
                nearest(player, members(name, field).map(|actor| actor.pos)).map(Errand::Fight)
            }
            Goal::Destroy(name) => {
                nearest(player, targets(name, field).map(|target| target.centre)).map(Errand::Demolish)
            }
            Goal::Collect(key) => {
                let keys = field.pickups.iter().filter(|pickup| pickup.item == Item::Key(*key));
                nearest(player, keys.map(|pickup| pickup.pos)).map(Errand::Visit)
            }
            Goal::Steal => nearest(player, parts(field)).map(Errand::Visit),
            Goal::Rescue(_) => Some(field.squads.rescue_errand(&field.actors)),
            _ => None,
        };
        errand.unwrap_or(Errand::None)
    }

    fn deeds(&self) -> Option<&Deeds> {
        Some(&self.deeds)
    }

    fn checkpoint(&self) -> Option<&Checkpoint> {
        self.checkpoint.as_ref()
    }
}

fn members<'a>(name: &'a str, field: &'a Field) -> impl Iterator<Item = &'a Actor> {
    let groups = &field.stage.level.plan().enemies;
    field
        .actors
        .iter()
        .filter(move |actor| actor.alive() && actor.group.is_some_and(|index| groups[index].name == name))
}

fn targets<'a>(name: &'a str, field: &'a Field) -> impl Iterator<Item = &'a Destructible> {
    let breakables = &field.stage.level.plan().breakables;
    field.arena.breakables.iter().filter(move |standing| breakables[standing.index].name == name)
}

/// Where those lie that are still to be stolen.
fn parts(field: &Field) -> impl Iterator<Item = Vec3> {
    field
        .pickups
        .iter()
        .filter(|pickup| pickup.item == Item::Part && pickup.is_there())
        .map(|pickup| pickup.pos)
}

pub(super) fn nearest(player: &Actor, places: impl Iterator<Item = Vec3>) -> Option<Vec3> {
    places.min_by(|a, b| a.distance_squared(player.pos).total_cmp(&b.distance_squared(player.pos)))
}
