//! A level's objectives, one after another, with its machines arriving as they are due.

use breakwater_core::level::{Goal, Item};
use glam::Vec3;

use super::{Errand, Outcome, Referee, Status};
use crate::{Actor, Checkpoint, Destructible, Event, Field, TICK};

pub(super) struct Mission {
    /// How many objectives are done.
    done: usize,
    /// When the present objective began.
    began: f32,
    /// Seconds spent in the zone of a `hold` objective.
    held: f32,
    /// For each of the level's groups, whether it has yet to appear.
    waiting: Vec<bool>,
    checkpoint: Option<Checkpoint>,
}

impl Mission {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let stage = field.stage.clone();
        let plan = stage.level.plan();
        field.spawn_player(stage.start);
        // A checkpoint past the end belongs to some other version of the level.
        let checkpoint =
            field.setup.checkpoint.clone().filter(|saved| saved.objectives < plan.objectives.len());
        let mut mission =
            Self { done: 0, began: 0.0, held: 0.0, waiting: vec![true; plan.enemies.len()], checkpoint };
        if let Some(checkpoint) = &mission.checkpoint {
            checkpoint.restore(field);
            mission.done = checkpoint.objectives;
            for (index, waiting) in mission.waiting.iter_mut().enumerate() {
                *waiting = !checkpoint.leaves_out(index, plan);
            }
        }
        mission.send_in_groups(field);
        if plan.objectives[mission.done..].iter().any(|objective| matches!(objective.goal, Goal::Rescue(_))) {
            super::spawn_civilians(field)?;
        }
        Ok(mission)
    }

    fn send_in_groups(&mut self, field: &mut Field) {
        let stage = field.stage.clone();
        for (index, group) in stage.level.plan().enemies.iter().enumerate() {
            let due = group.after < self.done
                || group.after == self.done && field.time() - self.began >= group.delay;
            if due && std::mem::take(&mut self.waiting[index]) {
                field.spawn_group(index);
            }
        }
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
            Goal::Rescue(count) => field.tally.rescued >= *count,
            _ => true,
        }
    }

    /// How many machines of the groups called `name` are alive, or due during this objective.
    fn left_of(&self, name: &str, field: &Field) -> usize {
        let groups = field.stage.level.plan().enemies.iter().zip(&self.waiting);
        let due =
            groups.filter(|&(group, &waiting)| waiting && group.name == name && group.after <= self.done);
        members(name, field).count() + due.map(|(group, _)| group.kinds.len()).sum::<usize>()
    }

    fn defeated_groups(&self, field: &Field) -> Vec<usize> {
        let survives = |index| field.actors.iter().any(|actor| actor.alive() && actor.group == Some(index));
        (0..self.waiting.len()).filter(|&index| !self.waiting[index] && !survives(index)).collect()
    }
}

impl Referee for Mission {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        self.send_in_groups(field);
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
        if self.goal(field).is_none() {
            return Some(Outcome::for_player(true, field));
        }
        self.checkpoint = Checkpoint::of(field, self.done, self.defeated_groups(field));
        None
    }

    fn status(&self, field: &Field) -> Status {
        let Some(objective) = field.stage.level.plan().objectives.get(self.done) else {
            return Status::default();
        };
        let detail = match &objective.goal {
            Goal::Hold(_, seconds) => format!("{:.0} s", (seconds - self.held).ceil()),
            Goal::Defeat(name) => format!("{} left", self.left_of(name, field)),
            Goal::Destroy(name) if targets(name, field).count() > 1 => {
                format!("{} left", targets(name, field).count())
            }
            Goal::Rescue(count) => format!("{} of {count} safe", field.tally.rescued),
            _ => String::new(),
        };
        Status { task: objective.say.clone(), detail, score: None }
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
            Goal::Rescue(_) => Some(field.squads.rescue_errand(&field.actors)),
            _ => None,
        };
        errand.unwrap_or(Errand::None)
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

pub(super) fn nearest(player: &Actor, places: impl Iterator<Item = Vec3>) -> Option<Vec3> {
    places.min_by(|a, b| a.distance_squared(player.pos).total_cmp(&b.distance_squared(player.pos)))
}
