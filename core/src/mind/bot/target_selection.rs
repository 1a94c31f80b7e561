//! A bot's target selection: the nearest foe that it sees for certain, with a bias toward its current
//! target. It also notes incoming shots, and times the bot's reaction.

use glam::Vec3;

use super::{Hazard, Situation, Talent, nearest};
use crate::mind::perception::Perception;
use crate::mind::{Contact, Figure, Senses, Who};

/// How many of the nearest foes it looks for, which bounds the cost of a look.
const MOST_LOOKS: usize = 6;
/// Seconds for which a target may be out of sight before the bot must react to it anew.
const LOCK_KEPT: f32 = 1.0;

#[derive(Clone, Debug)]
pub(super) struct TargetSelector {
    pub perception: Perception,
    /// The shots and grenades that threaten it, and that it has had time to see.
    pub hazards: [Option<Hazard>; 4],
    lock: Option<TargetLock>,
    looked_at: Option<f32>,
    /// Seconds since it last had a foe to fight, or since its life began.
    pub since_fight: f32,
}

#[derive(Clone, Copy, Debug)]
struct TargetLock {
    who: Who,
    /// When it became the target.
    since: f32,
    /// When the foe was last in sight.
    seen: f32,
}

impl TargetSelector {
    pub fn new(senses: Senses) -> Self {
        let perception = Perception::new(senses);
        Self { perception, hazards: [None; 4], lock: None, looked_at: None, since_fight: 0.0 }
    }

    /// Looks round, and returns the foe to fight.
    pub fn look(&mut self, situation: &Situation, talent: &Talent, fixation: f32) -> Option<Contact> {
        let Situation { me, now, world, .. } = *situation;
        let elapsed = now - self.looked_at.replace(now).unwrap_or(now);
        let foes = nearest::<_, MOST_LOOKS>(situation.foes, |foe| foe.pos.distance_squared(me.pos));
        self.perception.look(now, elapsed, &me, foes.into_iter().flatten(), world);

        let mut noticed = situation.hazards.iter().copied().filter(|hazard| {
            let speck = Figure { pos: hazard.pos, height: 0.0, ..me };
            hazard.age >= talent.reaction
                && hazard.danger(me.chest(), Vec3::ZERO) + hazard.danger(me.chest(), me.velocity) > 0.0
                && self.perception.senses.look(&me, &speck, world).is_some()
        });
        self.hazards = std::array::from_fn(|_| noticed.next());

        self.since_fight += elapsed;
        let target = self.pick(me.pos, fixation)?;
        self.since_fight = 0.0;
        let kept = self.lock.filter(|lock| lock.who == target.who && now - lock.seen < LOCK_KEPT);
        self.lock =
            Some(TargetLock { who: target.who, since: kept.map_or(now, |lock| lock.since), seen: now });
        Some(target)
    }

    fn pick(&self, pos: Vec3, fixation: f32) -> Option<Contact> {
        let is_locked = |contact: &Contact| self.lock.is_some_and(|lock| lock.who == contact.who);
        let distance =
            |contact: &Contact| contact.pos.distance(pos) * if is_locked(contact) { fixation } else { 1.0 };
        let certain =
            self.perception.memory.contacts().filter(|contact| contact.in_sight && contact.awareness >= 1.0);
        certain.min_by(|a, b| distance(a).total_cmp(&distance(b))).copied()
    }

    /// Whether it has had time to react to the foe that it has picked.
    pub fn has_reacted(&self, now: f32, talent: &Talent) -> bool {
        self.lock.is_some_and(|lock| now - lock.since >= talent.reaction)
    }

    /// Whether it has had a foe to fight in the last `seconds`.
    pub fn fought_within(&self, seconds: f32) -> bool {
        self.lock.is_some() && self.since_fight < seconds
    }

    /// Metres to the nearest foe in sight.
    pub fn nearest_foe_distance(&self, pos: Vec3) -> f32 {
        let seen = self.perception.memory.contacts().filter(|contact| contact.in_sight);
        seen.map(|contact| contact.pos.distance(pos)).fold(f32::MAX, f32::min)
    }

    /// The most recent belief about a foe, with a bias toward near ones.
    pub fn latest(&self, pos: Vec3) -> Option<&Contact> {
        /// Metres that count as much as a second of age.
        const PACE: f32 = 10.0;
        let freshness = |contact: &Contact| contact.time - contact.pos.distance(pos) / PACE;
        self.perception.memory.contacts().max_by(|a, b| freshness(a).total_cmp(&freshness(b)))
    }
}
