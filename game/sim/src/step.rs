//! A match, and the order of things in its tick.

use std::sync::Arc;
use std::time::Duration;
use web_time::Instant;

use breakwater_core::level::{Ending, Medal, Mode};

use crate::modes::{self, Referee};
use crate::perks::Triggers;
use crate::player::{cause_of_death, make_moves};
use crate::weapons::use_weapons;
use crate::{
    Checkpoint, Errand, Field, Intent, Outcome, Parts, Pilot, Setup, Stage, Status, TICK, aftermath,
};

/// One game on one level.
pub struct Match {
    pub field: Field,
    referee: Box<dyn Referee>,
    perks: Triggers,
    outcome: Option<Outcome>,
    /// Ticks since the outcome.
    over_for: u32,
    /// How long the last tick's AI took. It is only reported: nothing is decided by it.
    pub ai_time: Duration,
}

impl Match {
    /// Fails with the reason why the level cannot be played that way.
    pub fn new(stage: Arc<Stage>, setup: Setup) -> Result<Self, String> {
        let mut field = Field::new(stage, setup);
        let referee = modes::begin(&mut field).map_err(|cause| format!("{}: {cause}", field.stage.name))?;
        if !matches!(field.mode, Mode::Duel | Mode::Team | Mode::Race | Mode::March) {
            // Machines will ask for cover, and must not wait for a survey in the middle of a tick.
            field.stage.annotations();
            field.stage.obstacles();
            if field.mode != Mode::Survival && field.stage.has_ambushers() {
                field.stage.skeleton();
            }
        }
        let Parts { bots, actors, arena, mut cx, .. } = field.parts();
        bots.enrol_lone_player(actors, &arena.mesh, &mut cx);
        let perks = Triggers::new(&mut field);
        Ok(Self { field, referee, perks, outcome: None, over_for: 0, ai_time: Duration::ZERO })
    }

    /// Advances one tick. `controls` count only with a human pilot, and only until the outcome.
    pub fn step(&mut self, controls: Intent) {
        self.field.begin_tick();
        if let Some(player) = self.field.actors.player_index() {
            let in_control = self.field.setup.pilot == Pilot::Human && self.outcome.is_none();
            self.field.actors[player].intent = if in_control { controls } else { Intent::default() };
        }

        let began = Instant::now();
        match self.ending() {
            Some(_) => self.play_ending(),
            None => self.think(),
        }
        self.ai_time = began.elapsed();

        let Parts { arena, actors, projectiles, pickups, tally, enemies, cx, .. } = &mut self.field.parts();
        make_moves(actors, arena, cx);
        arena.doors.update(actors, &mut arena.physics, cx);
        actors.walk(arena, tally, cx);
        use_weapons(actors, projectiles, arena, cx);
        projectiles.update(actors, arena, cx);
        arena.gadgets.update(&mut arena.physics, &mut arena.mesh, cx);
        arena.drop_loads(actors, cx);
        arena.update_barrels(actors, cx);
        for death in actors.take_deaths() {
            tally.count(&death);
            pickups.drop_loot(&death, cx);
        }
        if let Some(cause) = cause_of_death(cx.events, actors, enemies, cx.tuning, cx.now) {
            tally.cause_of_death = Some(cause);
        }
        pickups.update(actors, cx);
        actors.recover(cx);
        if self.outcome.is_none() {
            self.perks.update(&mut self.field);
        }

        self.field.tick += 1;
        match self.outcome {
            None => self.outcome = self.referee.update(&mut self.field),
            Some(_) => self.over_for += 1,
        }
        let (now, Field { radio, stage, events, .. }) = (self.field.time(), &mut self.field);
        radio.update(now, &stage.tuning, events);
        self.field.actors.remove_dead();
    }

    /// All of the AI, from the top tier down. Kept apart so that a profiler can count it.
    #[inline(never)]
    fn think(&mut self) {
        self.referee.think(&mut self.field);
        let errand = if self.field.setup.pilot.is_bot() { self.errand() } else { Errand::None };
        let Parts { arena, actors, projectiles, pickups, tally, squads, enemies, bosses, bots, cx } =
            &mut self.field.parts();
        bots.think(errand, actors, arena, (projectiles, pickups), (enemies, bosses), cx);
        squads.think(actors, enemies, arena, tally, cx);
        enemies.think(actors, arena, projectiles, cx);
        bosses.think(actors, arena, cx);
        actors.step_crowd(arena, cx);
    }

    fn play_ending(&mut self) {
        let stage = self.field.stage.clone();
        stage
            .level
            .plan()
            .ending
            .iter()
            .for_each(|ending| aftermath::play(ending, self.over_for, &mut self.field));
    }

    /// Once a mission is won: the scene that it ends on, if it has one.
    pub fn ending(&self) -> Option<&Ending> {
        let is_won =
            self.field.mode == Mode::Mission && self.outcome.as_ref().is_some_and(|outcome| outcome.won);
        self.field.stage.level.plan().ending.as_ref().filter(|_| is_won)
    }

    /// Seconds since the outcome.
    pub fn over_for(&self) -> f32 {
        self.over_for as f32 * TICK
    }

    /// The medals of a mission that is won.
    pub fn medals(&self) -> Vec<&Medal> {
        let deeds = self.referee.deeds().filter(|_| self.outcome.as_ref().is_some_and(|outcome| outcome.won));
        let medals = self.field.stage.level.plan().medals.iter();
        medals.filter(|medal| deeds.is_some_and(|deeds| deeds.earn(medal, &self.field.tally))).collect()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    pub fn status(&self) -> Status {
        self.referee.status(&self.field)
    }

    pub fn errand(&self) -> Errand {
        self.referee.errand(&self.field)
    }

    /// The last checkpoint that the player reached.
    pub fn checkpoint(&self) -> Option<&Checkpoint> {
        self.referee.checkpoint()
    }

    /// A digest of the state, for telling whether two runs went the same way.
    pub fn state_hash(&self) -> u64 {
        let field = &self.field;
        let actors =
            field.actors.iter().flat_map(|a| [a.pos.extend(a.health), a.facing.extend(a.id.0 as f32)]);
        let shots = field.projectiles.iter().map(|shot| shot.pos.extend(shot.life));
        let barrels = field.arena.barrels.iter().map(|barrel| barrel.pos.extend(barrel.health));
        let words =
            actors.chain(shots).chain(barrels).flat_map(|numbers| numbers.to_array().map(f32::to_bits));
        let words = words.chain(field.tally.teams.iter().map(|team| team.kills)).chain([field.tick]);
        // FNV-1a, because the standard hasher may change between Rust releases.
        words
            .flat_map(u32::to_le_bytes)
            .fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
    }
}
