//! A match, and the order of things in its tick.

use std::sync::Arc;
use std::time::{Duration, Instant};

use breakwater_core::level::{Kind, Mode};

use super::modes::{self, Referee};
use super::{Checkpoint, Errand, Field, Intent, Outcome, Pilot, Setup, Stage, Status};

/// One game on one level.
pub struct Match {
    pub field: Field,
    referee: Box<dyn Referee>,
    outcome: Option<Outcome>,
    /// How long the last tick's AI took. It is only reported: nothing is decided by it.
    pub ai_time: Duration,
}

impl Match {
    /// Fails with the reason why the level cannot be played that way.
    pub fn new(stage: Arc<Stage>, setup: Setup) -> Result<Self, String> {
        let mut field = Field::new(stage, setup);
        let referee = modes::begin(&mut field).map_err(|cause| format!("{}: {cause}", field.stage.name))?;
        if !matches!(field.mode, Mode::Duel | Mode::Team | Mode::Race | Mode::March) {
            // Machines will ask for cover, and must not wait for the annotation in the middle of a tick.
            field.stage.annotations();
        }
        field.enrol_player();
        Ok(Self { field, referee, outcome: None, ai_time: Duration::ZERO })
    }

    /// Advances one tick. `controls` count only with a human pilot, and only until the outcome.
    pub fn step(&mut self, controls: Intent) {
        let field = &mut self.field;
        std::mem::swap(&mut field.events, &mut field.recent);
        field.events.clear();
        for actor in &mut field.actors {
            actor.previous = actor.pos;
        }
        if let Some(player) = field.player_index() {
            let in_control = field.setup.pilot == Pilot::Human && self.outcome.is_none();
            field.actors[player].intent = if in_control { controls } else { Intent::default() };
        }

        let began = Instant::now();
        self.think();
        self.ai_time = began.elapsed();

        let field = &mut self.field;
        field.update_gates();
        field.move_actors();
        field.use_weapons();
        field.move_projectiles();
        field.physics.world.step();
        field.update_barrels();
        field.update_pickups();
        field.recover();
        field.tick += 1;
        if self.outcome.is_none() {
            self.outcome = self.referee.update(field);
        }
        field.actors.retain(|actor| actor.alive() || matches!(actor.kind, Kind::Player | Kind::Bot));
    }

    /// All of the AI, from the top tier down. Kept apart so that a profiler can count it.
    #[inline(never)]
    fn think(&mut self) {
        self.referee.think(&mut self.field);
        self.field.think_bots(|field| self.referee.errand(field));
        self.field.think_squads();
        self.field.think_enemies();
        self.field.step_crowd();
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
        let barrels = field.barrels.iter().map(|barrel| barrel.pos.extend(barrel.health));
        let words =
            actors.chain(shots).chain(barrels).flat_map(|numbers| numbers.to_array().map(f32::to_bits));
        let words = words.chain(field.teams.iter().map(|team| team.kills)).chain([field.tick]);
        // FNV-1a, because the standard hasher may change between Rust releases.
        words
            .flat_map(u32::to_le_bytes)
            .fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
    }
}
