//! Perception: a character's senses, joined to the memory that they feed. Enemies and bots share it.

use glam::Vec3;
use rand::Rng;

use super::{Figure, Memory, Senses, Who};
use crate::geometry::Surroundings;

/// Takes true positions in, and lets only beliefs out.
#[derive(Clone, Debug)]
pub(super) struct Perception {
    pub senses: Senses,
    pub memory: Memory,
}

impl Perception {
    /// With an empty memory.
    pub fn new(senses: Senses) -> Self {
        Self { senses, memory: Memory::default() }
    }

    /// Looks for each of `opponents`, `elapsed` seconds after the last look. Beliefs about the unseen fade.
    pub fn look<'a>(
        &mut self,
        now: f32,
        elapsed: f32,
        me: &Figure,
        opponents: impl IntoIterator<Item = &'a Figure>,
        world: &dyn Surroundings,
    ) {
        let sightings = opponents.into_iter().filter_map(|other| self.senses.look(me, other, world));
        self.memory.see(sightings, now, elapsed, self.senses.forget);
    }

    /// Hears, if it is near enough, a noise that `who` made at `pos` and that carries `reach` metres.
    pub fn hear(&mut self, now: f32, me: &Figure, who: Who, pos: Vec3, reach: f32, rng: &mut impl Rng) {
        if let Some(percept) = self.senses.listen(me, who, pos, reach, rng) {
            self.memory.note(percept, now);
        }
    }

    /// Feels a hit from `who` that was travelling along `direction`.
    pub fn feel(&mut self, now: f32, me: &Figure, who: Who, direction: Vec3) {
        self.memory.note(self.senses.feel(me, who, direction), now);
    }
}
