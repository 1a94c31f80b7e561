//! Endless waves, until the player falls.

mod arrival;

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use breakwater_core::files::FileError;
use breakwater_core::level::Kind;
use breakwater_core::squad::{Director, Pacing, WavePhase};
use rand::RngExt;
use serde::Deserialize;

use super::{Outcome, Referee, Status};
use crate::{Data, Event, Field, Parts, TICK, Team};
pub use arrival::spawn_wave_member;

const RULES: &str = "enemies/survival.ron";

/// Its units are given in its file.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SurvivalRules {
    kinds: BTreeMap<Kind, WaveEntry>,
    pacing: Pacing,
    waves_for_a_turn: NonZeroUsize,
    sweep_speed: f32,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Entry", deny_unknown_fields)]
struct WaveEntry {
    from_wave: usize,
    weight: u8,
    points: u16,
}

impl SurvivalRules {
    pub(crate) fn load(data: &Data) -> Result<Self, FileError> {
        let rules: Self = data.read(RULES)?;
        let machines = rules.kinds.keys().all(|kind| Kind::ENEMIES.contains(kind));
        if !machines || rules.lots(1).next().is_none() {
            return Err(FileError::new(
                data.name(RULES),
                "`kinds` must be machines, with one that can come in wave 1",
            ));
        }
        Ok(rules)
    }

    /// Each kind that comes in a wave, as many times as its weight.
    fn lots(&self, wave: usize) -> impl Iterator<Item = Kind> {
        let due = self.kinds.iter().filter(move |(_, entry)| entry.from_wave <= wave);
        due.flat_map(|(&kind, entry)| std::iter::repeat_n(kind, entry.weight.into()))
    }
}

pub(super) struct Survival {
    director: Director,
    /// How many machines have been sent in.
    sent: usize,
    score: u32,
}

impl Survival {
    pub fn begin(field: &mut Field) -> Self {
        field.spawn_player(field.stage.start);
        let mut survival =
            Self { director: Director::new(field.stage.tuning.survival.pacing), sent: 0, score: 0 };
        for _ in 0..field.setup.enemies.unwrap_or(0) {
            survival.send_in(field);
        }
        survival
    }

    fn send_in(&mut self, field: &mut Field) {
        let kind = if field.setup.enemies.is_some() {
            Kind::ENEMIES.get(self.sent % Kind::ENEMIES.len()).copied()
        } else {
            let lots = || field.stage.tuning.survival.lots(self.director.wave());
            lots().nth(field.rng.random_range(0..lots().count()))
        };
        self.sent += usize::from(kind.and_then(|kind| spawn_wave_member(field, kind)).is_some());
    }

    fn keep_score(&mut self, field: &Field) {
        let Some(player) = field.player() else { return };
        for event in &field.events {
            match *event {
                Event::Hurt { who, amount, .. } if who == player.id => {
                    self.director.note(amount / player.full_health, 0)
                }
                Event::Died { kind, team: Team::MACHINES, .. } => {
                    self.director.note(0.0, 1);
                    self.score +=
                        field.stage.tuning.survival.kinds.get(&kind).map_or(0, |entry| entry.points.into());
                }
                _ => {}
            }
        }
    }
}

impl Referee for Survival {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        self.keep_score(field);
        if !field.player().is_some_and(|player| player.alive()) {
            return Some(Outcome::for_player(false, field));
        }
        let (alive, wave) = (machines_alive(field), self.director.wave());
        match field.setup.enemies {
            // One a tick, so that a blast that clears a crowd does not make the next tick a long one.
            Some(wanted) if alive < wanted => self.send_in(field),
            None if self.director.step(TICK, alive) => self.send_in(field),
            _ => {}
        }
        let Parts { enemies, actors, arena, cx, .. } = &mut field.parts();
        if self.director.wave() > wave {
            enemies.embolden(wave / cx.tuning.survival.waves_for_a_turn, cx);
        }
        // One each tick, in turn. A match with no waves leaves its machines to themselves.
        if self.sent > 0 {
            arrival::keep_hunting(&actors[cx.tick as usize % actors.len()], enemies, actors, arena, cx);
        }
        None
    }

    fn status(&self, field: &Field) -> Status {
        let (task, detail) = match (field.setup.enemies, self.director.phase()) {
            (Some(_), _) => ("Survive".to_owned(), String::new()),
            (None, WavePhase::Rest) => {
                ("Catch your breath".to_owned(), format!("Wave {} is coming", self.director.wave() + 1))
            }
            (None, WavePhase::Fade) => {
                (format!("Wave {}", self.director.wave()), format!("{} left", machines_alive(field)))
            }
            (None, _) => (format!("Wave {}", self.director.wave()), String::new()),
        };
        Status { task, detail, score: Some(self.score) }
    }
}

fn machines_alive(field: &Field) -> usize {
    field.actors.iter().filter(|actor| actor.alive() && actor.team == Team::MACHINES).count()
}
