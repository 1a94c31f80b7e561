//! How many expeditions a stand-in finishes: the figures of docs/expeditions.md.
//!
//! `cargo run --release -p breakwater-sim --example expeditions -- [PILOT [FIRST_SEED [SEEDS [perks]]]]`
//!
//! It takes the first perk that is offered. With `perks`, it also plays each run on from its first stage once for
//! each perk, with that one alone.

use std::collections::BTreeMap;
use std::error::Error;
use std::sync::Arc;

use breakwater_core::files::parse_ron;
use breakwater_sim::{
    Code, Data, Difficulty, ExpeditionRules, Intent, Lesson, Match, Perk, Pilot, Run, STAGES_A_ROUND, Setup,
    Stage,
};

const LONGEST_STAGE: f32 = 1200.0;

struct Player {
    pilot: Pilot,
    data: Data,
    rules: ExpeditionRules,
    /// Those of the present seed, by number and by what has been learnt.
    stages: BTreeMap<(u32, Vec<Lesson>), Arc<Stage>>,
}

impl Player {
    /// Plays the run's next stage. Gives the seconds that it took, if it was won.
    fn play_stage(&mut self, run: &mut Run) -> Result<Option<f32>, Box<dyn Error>> {
        let (order, setup) = (run.order(), Setup { pilot: self.pilot, ..run.setup(&self.rules) });
        let key = (order.number, order.lessons.clone());
        if !self.stages.contains_key(&key) {
            self.stages.insert(key.clone(), Arc::new(order.generate(&self.data)?.stage));
        }
        let mut game = Match::new(self.stages[&key].clone(), setup)?;
        while game.outcome().is_none() && game.field.time() < LONGEST_STAGE {
            game.step(Intent::default());
        }
        if game.outcome().is_none() || game.field.tally.stuck > 0 {
            eprintln!("stuck or out of time: {order:?} with {:?}, at {}", run.perks, game.status().task);
        }
        let is_won = game.outcome().is_some_and(|outcome| outcome.won);
        if is_won {
            run.clear_stage(&game, &self.rules);
        }
        Ok(is_won.then(|| game.field.time()))
    }

    /// Plays on to the boss, and gives the seconds of each stage that was won.
    fn finish(
        &mut self,
        run: &mut Run,
        choose: impl Fn(&Run, &ExpeditionRules) -> Option<Perk>,
    ) -> Result<Vec<f32>, Box<dyn Error>> {
        let mut times = Vec::new();
        while run.cleared < STAGES_A_ROUND {
            run.set_out(choose(run, &self.rules).as_ref());
            let Some(seconds) = self.play_stage(run)? else { break };
            times.push(seconds);
        }
        Ok(times)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let pilot: Pilot = parse_ron("PILOT", &args.next().unwrap_or("bot".into()))?;
    let first: u64 = args.next().map_or(Ok(1), |seed| seed.parse())?;
    let seeds: u64 = args.next().map_or(Ok(10), |count| count.parse())?;
    let data = Data::default();
    let mut player = Player { pilot, rules: ExpeditionRules::load(&data)?, data, stages: BTreeMap::new() };
    let perks = player.rules.perks.iter().cloned().map(Some).chain([None]);
    let perks = Vec::from_iter(perks.filter(|_| std::env::args().any(|argument| argument == "perks")));

    let (mut times, mut lessons, mut by_perk) =
        (<[Vec<f32>; 3]>::default(), BTreeMap::new(), vec![0; perks.len()]);
    for seed in first..first + seeds {
        player.stages.clear();
        let mut run = Run::new(Code::new(seed), Difficulty::Normal);
        let Some(seconds) = player.play_stage(&mut run)? else { continue };
        for (perk, wins) in perks.iter().zip(&mut by_perk) {
            let mut run = run.clone();
            player.finish(&mut run, |run, _| perk.clone().filter(|_| run.perks.is_empty()))?;
            *wins += u32::from(run.cleared == STAGES_A_ROUND);
        }
        let later = player.finish(&mut run, |run, rules| run.offers(rules).first().copied().cloned())?;
        times
            .iter_mut()
            .zip([seconds].into_iter().chain(later))
            .for_each(|(stage, seconds)| stage.push(seconds));
        run.lessons.into_iter().for_each(|lesson| *lessons.entry(lesson).or_insert(0) += 1);
    }
    for (number, times) in (1..).zip(&times) {
        let minutes = times.iter().sum::<f32>() / 60.0 / times.len().max(1) as f32;
        println!("stage {number}: won in {} of {seeds} runs, in {minutes:.1} min", times.len());
    }
    println!("learnt: {lessons:?}");
    for (perk, wins) in perks.iter().zip(by_perk) {
        println!("{:16} finishes {wins}", perk.as_ref().map_or("no perk", |perk| &perk.name));
    }
    Ok(())
}
