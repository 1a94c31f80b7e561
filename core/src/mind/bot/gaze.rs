//! What a bot has noticed, whom it has picked on, and how steady its aim is.

use std::f32::consts::FRAC_PI_2;

use glam::{FloatExt, Vec3, Vec3Swizzles};

use super::{Hazard, Situation, Talent};
use crate::mind::{Contact, Figure, Memory, Percept, Skill, Who};

/// How many of the nearest foes it looks for, which bounds the cost of a look.
const MOST_LOOKS: usize = 6;
/// The foe that it is already fighting seems this much nearer.
const FIXATION: f32 = 0.7;

#[derive(Clone, Debug, Default)]
pub(super) struct Gaze {
    pub memory: Memory,
    /// The few that threaten it and that it has had time to see.
    pub hazards: [Option<Hazard>; 4],
    lock: Option<Lock>,
    looked_at: Option<f32>,
}

#[derive(Clone, Copy, Debug)]
struct Lock {
    who: Who,
    since: f32,
    /// When the foe was last in sight.
    seen: f32,
    /// How badly it was caught out, from 0 to 2.
    upset: f32,
}

impl Gaze {
    /// Looks round, and returns the foe to fight.
    pub fn look(&mut self, situation: &Situation, talent: &Talent) -> Option<Contact> {
        let Situation { me, now, world, .. } = *situation;
        let elapsed = now - self.looked_at.replace(now).unwrap_or(now);
        let sightings = nearest(situation).into_iter().flatten().filter_map(|foe| {
            let percept = talent.senses.look(&me, foe, world)?;
            let motion = (foe.velocity.length() / situation.speed * 2.0).min(1.0);
            Some(Percept { strength: percept.strength * talent.stillness.lerp(1.0, motion), ..percept })
        });
        self.memory.see(sightings, now, elapsed, talent.senses.forget);

        let mut noticed = situation.hazards.iter().copied().filter(|hazard| {
            let speck = Figure { pos: hazard.pos, height: 0.0, ..me };
            hazard.age >= talent.reaction
                && hazard.danger(me.chest(), Vec3::ZERO) + hazard.danger(me.chest(), me.velocity) > 0.0
                && talent.senses.look(&me, &speck, world).is_some()
        });
        self.hazards = std::array::from_fn(|_| noticed.next());

        let target = self.pick(me.pos)?;
        // A foe who ducks out for a moment is still in the sights.
        let kept = self.lock.filter(|lock| lock.who == target.who && now - lock.seen < 1.0);
        let fresh = || {
            let swing =
                me.facing.xz().angle_to((target.pos - me.pos).xz().normalize_or(me.facing.xz())).abs();
            let upset = (swing / FRAC_PI_2).min(1.0) + (me.velocity.xz().length() / situation.speed).min(1.0);
            Lock { who: target.who, since: now, seen: now, upset }
        };
        self.lock = Some(Lock { seen: now, ..kept.unwrap_or_else(fresh) });
        Some(target)
    }

    fn pick(&self, pos: Vec3) -> Option<Contact> {
        let is_locked = |contact: &Contact| self.lock.is_some_and(|lock| lock.who == contact.who);
        let distance =
            |contact: &Contact| contact.pos.distance(pos) * if is_locked(contact) { FIXATION } else { 1.0 };
        let certain = self.memory.contacts().filter(|contact| contact.in_sight && contact.awareness >= 1.0);
        certain.min_by(|a, b| distance(a).total_cmp(&distance(b))).copied()
    }

    /// Its skill against the foe that it has picked; `None` until it has had time to react.
    pub fn skill(&self, now: f32, talent: &Talent) -> Option<Skill> {
        let lock =
            self.lock.filter(|lock| now - lock.since >= talent.reaction + talent.hesitation * lock.upset)?;
        let loss =
            talent.fluster * lock.upset * (-(now - lock.since) / talent.settle.max(f32::EPSILON)).exp2();
        Some(Skill { accuracy: talent.skill.accuracy - loss, ..talent.skill })
    }

    /// Metres to the nearest foe in sight.
    pub fn elbow_room(&self, pos: Vec3) -> f32 {
        let seen = self.memory.contacts().filter(|contact| contact.in_sight);
        seen.map(|contact| contact.pos.distance(pos)).fold(f32::MAX, f32::min)
    }

    /// The freshest news of a foe, the nearer first of two that are as fresh.
    pub fn latest(&self, pos: Vec3) -> Option<&Contact> {
        /// Metres that count as much as a second of age.
        const PACE: f32 = 10.0;
        let freshness = |contact: &Contact| contact.time - contact.pos.distance(pos) / PACE;
        self.memory.contacts().max_by(|a, b| freshness(a).total_cmp(&freshness(b)))
    }
}

fn nearest<'a>(situation: &Situation<'a>) -> [Option<&'a Figure>; MOST_LOOKS] {
    let distance = |foe: &Figure| foe.pos.distance_squared(situation.me.pos);
    let mut nearest = [None; MOST_LOOKS];
    for foe in situation.foes {
        if let Some(rank) =
            nearest.iter().position(|kept| kept.is_none_or(|kept| distance(foe) < distance(kept)))
        {
            nearest[rank..].rotate_right(1);
            nearest[rank] = Some(foe);
        }
    }
    nearest
}
