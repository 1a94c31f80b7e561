//! What the player is shown of the machines' beliefs, and told of their doings after a death.

use breakwater_core::mind::Mind;
use glam::Vec3;

use super::Enemies;
use crate::ActorId;

/// Seconds for which a ruse counts as the cause of what follows it.
const RUSE_LASTS: f32 = 6.0;

/// Where the machines think the player is, while none of them sees the player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ghost {
    pub pos: Vec3,
    /// Zero if the player was only heard.
    pub facing: Vec3,
}

/// A trick that a machine has played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ruse {
    Flank,
    Ambush,
}

impl Enemies {
    /// The newest belief about `who` among those that fight or search.
    pub fn ghost(&self, who: ActorId) -> Option<Ghost> {
        let hunters = self.members.iter().map(|member| &member.mind).filter(|mind| is_hunting(mind));
        let beliefs = hunters.filter_map(|mind| mind.belief()).filter(|belief| belief.who == who.into());
        let newest = beliefs.max_by(|a, b| a.time.total_cmp(&b.time)).filter(|_| self.watching(who) == 0)?;
        Some(Ghost { pos: newest.pos, facing: newest.facing })
    }

    /// The minds of those that fight or search.
    pub(crate) fn hunters_mut(&mut self) -> impl Iterator<Item = &mut Mind> {
        self.members.iter_mut().map(|member| &mut member.mind).filter(|mind| is_hunting(mind))
    }

    /// How many have `who` in sight.
    pub fn watching(&self, who: ActorId) -> usize {
        let beliefs = self.members.iter().filter_map(|member| member.mind.belief());
        beliefs.filter(|belief| belief.in_sight && belief.who == who.into()).count()
    }

    pub(crate) fn recent_ruse(&self, id: ActorId, now: f32) -> Option<Ruse> {
        let (ruse, time) = self.members[self.index_of(id)?].ruse?;
        (now - time < RUSE_LASTS).then_some(ruse)
    }
}

fn is_hunting(mind: &Mind) -> bool {
    mind.is_aware() || mind.lead().is_some()
}
