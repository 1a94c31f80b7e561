//! Endless waves, until the player falls.

mod arrival;

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use breakwater_core::files::FileError;
use breakwater_core::level::Kind;
use breakwater_core::squad::{Director, Pacing, WavePhase};
use rand::Rng;
use rand::seq::IteratorRandom;
use serde::Deserialize;

use super::mission::nearest;
use super::{Board, Errand, Outcome, Referee, Status};
use crate::squads::SquadTuning;
use crate::tuning::check_ranges;
use crate::{Data, Event, Field, Parts, Phrase, TICK, Team, Tuning, phrase};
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
    /// With none, machines come one by one.
    #[serde(default)]
    squads: Option<WaveSquads>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct WaveSquads {
    size: (usize, usize),
    pattern: String,
    most_melee: usize,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Entry", deny_unknown_fields)]
struct WaveEntry {
    from_wave: usize,
    weight: u8,
    points: u16,
}

impl SurvivalRules {
    pub(crate) fn load(data: &Data, squads: &SquadTuning) -> Result<Self, FileError> {
        let rules: Self = data.read(RULES)?;
        let machines = rules.kinds.keys().all(|kind| Kind::ENEMIES.contains(kind));
        if !machines || rules.lots(1).next().is_none() {
            return Err(FileError::new(
                data.name(RULES),
                "`kinds` must be machines, with one that can come in wave 1",
            ));
        }
        let checked =
            rules.squads.as_ref().map_or(Ok(()), |WaveSquads { size: (least, most), pattern, .. }| {
                squads.pattern(pattern)?;
                check_ranges([
                    ("size", *most as f32, 1.0..=50.0),
                    ("size", *least as f32, 1.0..=*most as f32),
                ])
            });
        checked.map_err(|cause| FileError::new(data.name(RULES), cause))?;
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
        // A given number begins in squads, and those left over come alone, as their replacements will.
        let (wanted, size) = (field.setup.enemies.unwrap_or(0), survival.squad_size(field));
        let sizes = std::iter::repeat_n(size, wanted / size).chain(std::iter::repeat_n(1, wanted % size));
        sizes.for_each(|size| survival.send_in(size, field));
        survival
    }

    /// Squads grow by one with each wave.
    fn squad_size(&self, field: &Field) -> usize {
        let squads = field.stage.tuning.survival.squads.as_ref();
        squads.map_or(1, |squads| (squads.size.0 + self.director.wave() - 1).min(squads.size.1))
    }

    fn send_in(&mut self, count: usize, field: &mut Field) {
        let stage = field.stage.clone();
        let kinds: Vec<_> = match field.setup.enemies {
            Some(_) => Kind::ENEMIES
                .iter()
                .copied()
                .cycle()
                .skip(self.sent % Kind::ENEMIES.len())
                .take(count)
                .collect(),
            None => draw_kinds(count, self.director.wave(), &stage.tuning, &mut field.rng),
        };
        let sent = match stage.tuning.survival.squads.as_ref().filter(|_| count > 1) {
            Some(squads) => {
                let pattern = stage.tuning.squads.pattern(&squads.pattern).ok();
                pattern.and_then(|pattern| arrival::spawn_wave_squad(field, &kinds, pattern)).is_some()
            }
            None => kinds.first().and_then(|&kind| spawn_wave_member(field, kind)).is_some(),
        };
        self.sent += count * usize::from(sent);
    }

    /// Lets a tick pass for the director, and returns whether it wants more. While it is sending, it is
    /// told of all but one of the next squad too, so that it waits until there is room for the whole.
    fn is_squad_due(&mut self, alive: usize, size: usize) -> bool {
        let is_sending = alive > 0 && self.director.phase() != WavePhase::Fade;
        self.director.step(TICK, if is_sending { alive + size - 1 } else { alive })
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
        let (alive, wave, size) = (machines_alive(field), self.director.wave(), self.squad_size(field));
        match field.setup.enemies {
            // One a tick, so that a blast that clears a crowd does not make the next tick a long one.
            Some(wanted) if alive < wanted => self.send_in(1, field),
            None if self.is_squad_due(alive, size) => self.send_in(size, field),
            _ => {}
        }
        let Parts { enemies, squads, actors, arena, cx, .. } = &mut field.parts();
        if self.director.wave() > wave {
            enemies.embolden(wave / cx.tuning.survival.waves_for_a_turn, cx);
        }
        // One each tick, in turn. A match with no waves leaves its machines to themselves.
        let hunter = &actors[cx.tick as usize % actors.len()];
        if self.sent > 0 && !squads.is_landing(hunter.id) {
            arrival::keep_hunting(hunter, enemies, actors, arena, cx);
        }
        None
    }

    fn status(&self, field: &Field) -> Status {
        let wave = self.director.wave();
        let (task, detail) = match (field.setup.enemies, self.director.phase()) {
            (Some(_), _) => (phrase!("task-survive"), Phrase::default()),
            (None, WavePhase::Rest) => (phrase!("task-rest"), phrase!("task-wave-coming", wave = wave + 1)),
            (None, WavePhase::Fade) => {
                (phrase!("task-wave", wave = wave), phrase!("task-left", count = machines_alive(field)))
            }
            (None, _) => (phrase!("task-wave", wave = wave), Phrase::default()),
        };
        Status { task, detail, score: Some(self.score), board: Board::Survival { wave }, ..Status::default() }
    }

    /// Once they have all lost the trail, the HUD points to them. They are never told where the player is,
    /// so otherwise both sides could wander for minutes.
    fn errand(&self, field: &Field) -> Errand {
        let machines = || field.actors.iter().filter(|actor| actor.alive() && actor.team == Team::MACHINES);
        let are_lost = machines().all(|machine| !machine.thoughts.aware)
            && machines().any(|machine| !field.squads.is_landing(machine.id));
        let player = field.player().filter(|_| are_lost);
        player
            .and_then(|player| nearest(player, machines().map(|machine| machine.pos)))
            .map_or(Errand::None, Errand::Fight)
    }
}

/// Kinds for a wave, drawn by lot. A squad takes only so many that strike, or it could not carry out a plan.
fn draw_kinds(count: usize, wave: usize, tuning: &Tuning, rng: &mut impl Rng) -> Vec<Kind> {
    let most_melee = tuning.survival.squads.as_ref().map_or(usize::MAX, |squads| squads.most_melee);
    let mut kinds = Vec::with_capacity(count);
    for _ in 0..count {
        let is_full = kinds.iter().filter(|&&kind| is_melee(kind, tuning)).count() >= most_melee;
        let lots = || tuning.survival.lots(wave);
        let drawn = lots().filter(|&kind| !(is_full && is_melee(kind, tuning))).choose(rng);
        kinds.extend(drawn.or_else(|| lots().next()));
    }
    kinds
}

fn is_melee(kind: Kind, tuning: &Tuning) -> bool {
    tuning.enemies.breeds[&kind].attack.reach.is_some()
}

fn machines_alive(field: &Field) -> usize {
    field.actors.iter().filter(|actor| actor.alive() && actor.team == Team::MACHINES).count()
}
