//! Skiffs on a channel: the first to finish its laps wins.

mod skiff;

use breakwater_core::level::{Course, Kind};
use breakwater_core::mind::Figure;
use breakwater_core::mind::bot::Waters;
use glam::Vec3;
use rand::RngExt;
use serde::Deserialize;

use self::skiff::{Hull, Skiff};
use super::sides::crews;
use super::{Board, Errand, Outcome, Referee, Status};
use crate::actors::stuck::Effort;
use crate::bots::Brain;
use crate::{Actor, Arsenal, Event, Field, Legs, Parts, Pickups, Side, Team, phrase};

/// A skiff's state in a trace.
const LAPS: [&str; 9] = ["lap_1", "lap_2", "lap_3", "lap_4", "lap_5", "lap_6", "lap_7", "lap_8", "lap_9"];
const TICKS_A_THOUGHT: u32 = 3;
/// Metres ahead of the player that the HUD points.
const POINTER: f32 = 25.0;

/// Its units are given in `bots/matches.ron`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RaceRules {
    hull: Hull,
    countdown: f32,
    grid: f32,
    stragglers: f32,
    slowest: f32,
}

pub(super) struct Race {
    rules: RaceRules,
    course: Course,
    /// One for each actor, in their order.
    racers: Vec<Racer>,
    /// Indices of those who have finished, in the order that they did.
    finishers: Vec<usize>,
    /// When the race is called off for those who are still out.
    deadline: f32,
    figures: Vec<Figure>,
}

struct Racer {
    skiff: Skiff,
    /// `None` for a player who is not played by the computer.
    brain: Option<Brain>,
    wish: Vec3,
    /// Metres from the line, laps included; less than 0 on the grid.
    progress: f32,
    finished_at: Option<f32>,
}

impl Race {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let course = field.stage.level.course().ok_or("a race needs a level with a `track`")?.clone();
        let has_player = !field.setup.spectate;
        let crews = crews(field, [Side::new("aware", 4), Side::new("plain", 4)])?;
        // The better brain is handicapped, and so is the player, who takes the first side's last place.
        let second_leads =
            (crews[0].brain == Brain::Aware || crews[1].brain == Brain::Plain) != field.setup.swap;
        let sides = if second_leads { [1, 0] } else { [0, 1] };
        let rules = field.stage.tuning.bots.matches.race;
        let deadline = rules.countdown + course.length() * f32::from(course.laps()) / rules.slowest;
        let mut race =
            Self { rules, course, racers: Vec::new(), finishers: Vec::new(), deadline, figures: Vec::new() };
        field.pickups = Pickups::new(Vec::new());
        // Worked out now, and not in the middle of a tick.
        field.stage.skeleton();
        for side in sides {
            for number in 1..=crews[side].size {
                let is_player = has_player && side == 0 && number == crews[side].size;
                let brain = (!is_player || field.setup.pilot.is_bot()).then_some(crews[side].brain);
                race.launch(field, if is_player { Kind::Player } else { Kind::Bot }, Team(side), brain)?;
            }
        }
        Ok(race)
    }

    /// Puts a skiff in the next place of a staggered grid of two columns.
    fn launch(
        &mut self,
        field: &mut Field,
        kind: Kind,
        team: Team,
        brain: Option<Brain>,
    ) -> Result<(), String> {
        let number = self.racers.len();
        let progress = -self.rules.grid * (1.0 + number as f32 / 2.0);
        let station = self.course.at(progress);
        let pos =
            station.beside([-1.0, 1.0][number % 2] * station.width * field.rng.random_range(0.14..0.22));
        let place = field
            .arena
            .mesh
            .snap(pos, 2.0)
            .ok_or_else(|| format!("the starting grid is blocked at {pos}"))?;
        let Parts { actors, cx, .. } = &mut field.parts();
        let actor = actors.add(kind, team, place.pos.with_y(pos.y), Legs::Free, cx);
        (actor.facing, actor.radius, actor.arsenal) =
            (station.direction, self.rules.hull.radius, Arsenal::default());
        let skiff = Skiff { place, facing: station.direction, velocity: Vec3::ZERO };
        self.racers.push(Racer { skiff, brain, wish: Vec3::ZERO, progress, finished_at: None });
        Ok(())
    }

    fn sail(&mut self, field: &mut Field) {
        let (mesh, hull) = (&field.arena.mesh, &self.rules.hull);
        for (racer, actor) in self.racers.iter_mut().zip(field.actors.iter()) {
            racer.skiff.step(actor.intent.movement, mesh, hull);
        }
        for index in 1..self.racers.len() {
            let (before, rest) = self.racers.split_at_mut(index);
            before.iter_mut().for_each(|other| rest[0].skiff.bump(&mut other.skiff, mesh, hull));
        }
        for (racer, actor) in self.racers.iter_mut().zip(field.actors.iter_mut()) {
            let Skiff { place, facing, velocity } = racer.skiff;
            (actor.pos, actor.facing, actor.velocity) = (place.pos.with_y(actor.pos.y), facing, velocity);
            racer.progress = self.course.progress(actor.pos, racer.progress);
            let effort = if actor.intent.movement.length() > 0.1 { Effort::Pushing } else { Effort::None };
            field.tally.stuck += u32::from(actor.stuck.update(actor.pos, effort, f32::INFINITY));
        }
    }

    /// From 0 for the first.
    fn lap(&self, index: usize) -> usize {
        (self.racers[index].progress / self.course.length()) as usize
    }

    /// From 1 for the leader.
    fn position(&self, index: usize) -> usize {
        let is_ahead = |other: &usize| {
            self.finishers.contains(other) || self.racers[*other].progress > self.racers[index].progress
        };
        let finished = self.finishers.iter().position(|&finisher| finisher == index);
        1 + finished.unwrap_or_else(|| (0..self.racers.len()).filter(is_ahead).count())
    }
}

impl Referee for Race {
    fn think(&mut self, field: &mut Field) {
        self.figures.clear();
        self.figures.extend(field.actors.iter().map(Actor::figure));
        let stage = &field.stage;
        for ((number, racer), actor) in (0..).zip(&mut self.racers).zip(field.actors.iter_mut()) {
            let Some(brain) = racer.brain else { continue };
            if (field.tick + number).is_multiple_of(TICKS_A_THOUGHT) {
                racer.wish = stage.tuning.bots.helm.steer(&Waters {
                    me: actor.figure(),
                    place: racer.skiff.place,
                    course: self.course.at(racer.progress).direction,
                    skiffs: &self.figures,
                    mesh: &field.arena.mesh,
                    skeleton: (brain == Brain::Aware).then(|| stage.skeleton()),
                });
            }
            actor.intent.movement = racer.wish;
        }
    }

    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        if field.time() < self.rules.countdown {
            return None;
        }
        self.sail(field);
        for index in 0..self.racers.len() {
            if self.lap(index) >= self.course.laps().into() && !self.finishers.contains(&index) {
                self.finishers.push(index);
                self.racers[index].finished_at = Some(field.time());
                self.deadline = self.deadline.min(field.time() + self.rules.stragglers);
            }
            let state = if self.finishers.contains(&index) { "finished" } else { LAPS[self.lap(index)] };
            let before = std::mem::replace(&mut field.actors[index].thoughts.state, state);
            if field.actors[index].kind == Kind::Player && before != state && self.lap(index) > 0 {
                field.events.push(Event::ObjectiveDone);
            }
        }
        let player = field.actors.player_index();
        let all_home = player
            .map_or(self.finishers.len() == self.racers.len(), |player| self.finishers.contains(&player));
        let first = self.finishers.first().copied();
        (all_home || field.time() >= self.deadline).then(|| Outcome {
            won: first.is_some() && player.is_none_or(|player| first == Some(player)),
            winner: first.map(|first| field.tally.teams[field.actors[first].team.0].name.clone()),
        })
    }

    fn status(&self, field: &Field) -> Status {
        let (count, laps) = (self.racers.len(), usize::from(self.course.laps()));
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&index| self.position(index));
        let followed = field.actors.player_index().or(order.first().copied()).unwrap_or(0);
        let wait = (self.rules.countdown - field.time()).ceil();
        let task = if wait > 0.0 {
            phrase!("task-ready", seconds = wait)
        } else {
            phrase!("task-lap", lap = laps.min(self.lap(followed) + 1), laps = laps)
        };
        let detail = if field.player().is_some() {
            phrase!("task-place", place = self.position(followed), count = count)
        } else {
            order
                .iter()
                .map(|&index| field.tally.teams[field.actors[index].team.0].name.as_str())
                .collect::<Vec<_>>()
                .join(", ")
                .into()
        };
        let finished_at = self.racers[followed].finished_at;
        let seconds = finished_at.unwrap_or(field.time()) - self.rules.countdown;
        let board = Board::Race {
            place: self.position(followed),
            of: count,
            seconds,
            has_finished: finished_at.is_some(),
        };
        Status { task, detail, board, ..Status::default() }
    }

    fn errand(&self, field: &Field) -> Errand {
        let ahead = |player: usize| Errand::Visit(self.course.at(self.racers[player].progress + POINTER).pos);
        field.actors.player_index().map_or(Errand::None, ahead)
    }
}
