//! How the fights of the campaign go for a stand-in: the figures of docs/fights.md.
//!
//! `cargo run --release -p breakwater-sim --example fights -- [PILOT [FIRST_SEED [SEEDS [LEVEL...]]]]`
//!
//! A level that is a number is that stage of each seed's expedition.

use std::collections::BTreeMap;
use std::error::Error;
use std::sync::Arc;

use breakwater_core::files::parse_ron;
use breakwater_core::level::{Kind, Mode};
use breakwater_sim::{ActorId, Data, Intent, Match, Pilot, Setup, Stage, StageOrder, TICK, TICK_RATE, Team};

/// Metres from the player within which a machine's doings count.
const NEAR: f32 = 14.0;
const CALM: [&str; 4] = ["patrol", "suspect", "search", "idle"];
const TACTICS: [&str; 6] = ["advance", "fall_back", "flank", "hide", "suppress", "throw"];
/// The player is idle if no machine is near, and this many ticks ago they were within this many metres.
const LINGERS: (usize, f32) = (3 * TICK_RATE as usize, 3.0);
const LONGEST_MISSION: f32 = 900.0;

/// What one gunman did near the player.
#[derive(Default)]
struct Life {
    state: &'static str,
    fought_for: f32,
    tactics: Vec<&'static str>,
}

#[derive(Default)]
struct Figures {
    wins: u32,
    seconds: f32,
    kills: u32,
    ambushes: u32,
    stuck: u32,
    idle_ticks: u32,
    medals: BTreeMap<String, u32>,
    /// The objectives at which runs were lost.
    losses: BTreeMap<String, u32>,
    /// Of the gunmen that were destroyed.
    lives: Vec<Life>,
}

impl Figures {
    fn play(&mut self, stage: &Arc<Stage>, pilot: Pilot, seed: u64) -> Result<(), String> {
        let mut game =
            Match::new(stage.clone(), Setup { mode: Some(Mode::Mission), pilot, seed, ..Setup::default() })?;
        let mut lives: BTreeMap<ActorId, Life> = BTreeMap::new();
        let mut trail = Vec::new();
        while game.outcome().is_none() && game.field.time() < LONGEST_MISSION {
            game.step(Intent::default());
            let player = game.field.player().ok_or("there is no player")?.pos;
            trail.push(player);
            let lingers =
                trail.iter().rev().nth(LINGERS.0).is_some_and(|then| then.distance(player) < LINGERS.1);
            let is_alone = game
                .field
                .actors
                .iter()
                .all(|it| it.team != Team::MACHINES || it.pos.distance(player) >= NEAR);
            self.idle_ticks += u32::from(lingers && is_alone);
            for gunman in
                game.field.actors.iter().filter(|it| it.team == Team::MACHINES && it.kind != Kind::Rusher)
            {
                let (life, state) = (lives.entry(gunman.id).or_default(), gunman.thoughts.state);
                let is_near = gunman.pos.distance(player) < NEAR;
                life.fought_for += TICK * f32::from(is_near && !CALM.contains(&state));
                let is_new = std::mem::replace(&mut life.state, state) != state;
                life.tactics.extend((is_near && is_new && TACTICS.contains(&state)).then_some(state));
            }
        }
        lives.retain(|&id, _| game.field.actors.by_id(id).is_none());
        let tally = &game.field.tally;
        match game.outcome() {
            Some(outcome) if outcome.won => self.wins += 1,
            Some(_) => *self.losses.entry(game.status().task.to_string()).or_default() += 1,
            None => {
                *self
                    .losses
                    .entry(format!("{} (out of time, seed {seed})", game.status().task))
                    .or_default() += 1
            }
        }
        game.medals().into_iter().for_each(|medal| *self.medals.entry(medal.title.clone()).or_default() += 1);
        self.seconds += game.field.time();
        self.kills += tally.teams[Team::PLAYER.0].kills;
        self.ambushes += tally.ambushes;
        self.stuck += tally.stuck;
        self.lives.extend(lives.into_values());
        Ok(())
    }

    fn row(mut self, runs: f32) -> String {
        self.lives.sort_by(|a, b| a.fought_for.total_cmp(&b.fought_for));
        let median = self.lives.get(self.lives.len() / 2).map_or(0.0, |life| life.fought_for);
        let tactical = self.lives.iter().filter(|life| !life.tactics.is_empty()).count() as f32
            / self.lives.len().max(1) as f32;
        let begun = |name: &str| {
            self.lives.iter().flat_map(|life| &life.tactics).filter(|&&it| it == name).count() as f32 / runs
        };
        let tactics = TACTICS.map(|name| format!("{name} {:.1}", begun(name))).join(", ");
        let Self { wins, seconds, kills, ambushes, stuck, idle_ticks, medals, losses, .. } = self;
        format!(
            "won {wins}, {:.1} min, ambushed {ambushes} of {kills}, stuck {stuck}, fights for {median:.1} s, tactical {tactical:.2}, idle {:.3}\n  {tactics}\n  medals {medals:?}\n  lost at {losses:?}",
            seconds / 60.0 / runs,
            idle_ticks as f32 * TICK / seconds
        )
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let pilot: Pilot = parse_ron("PILOT", &args.next().unwrap_or("bot".into()))?;
    let first: u64 = args.next().map_or(Ok(1), |seed| seed.parse())?;
    let seeds: u64 = args.next().map_or(Ok(5), |count| count.parse())?;
    let named: Vec<String> = args.collect();
    for level in if named.is_empty() { Data::default().read("campaign.ron")? } else { named } {
        let (mut figures, mut stage) = (Figures::default(), None);
        for seed in first..first + seeds {
            let stage = match (level.parse(), &stage) {
                (Ok(number), _) => &Arc::new(StageOrder::new(seed, number).generate(&Data::default())?.stage),
                (_, Some(stage)) => stage,
                (_, None) => stage.insert(Arc::new(Stage::load(&level)?)),
            };
            figures.play(stage, pilot, seed)?;
        }
        println!("{level:11} {}", figures.row(seeds as f32));
    }
    Ok(())
}
