//! Sensory memory: what a character believes about its opponents, and how old each belief is.
//!
//! A belief is a last known position with a level of awareness, like the sense links of Thief that Hammond
//! (2004) describes in section 4.5.4. Ours can also be passed on by a friend, and then keeps its age.

use glam::Vec3;

use super::senses::{CHEST, EYES, Percept, Source, Who};

/// A memory record: the last known position of one opponent, and how certain that is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "Belief", alias = "LastKnownPosition", alias = "MemoryRecord")]
pub struct Contact {
    /// Whom it is about.
    pub who: Who,
    /// Where its feet were.
    pub pos: Vec3,
    /// How it was moving, if it was seen; otherwise zero.
    pub velocity: Vec3,
    /// Where it was aiming, if it was seen; otherwise zero.
    pub facing: Vec3,
    /// Metres.
    pub height: f32,
    /// When that was, in seconds.
    pub time: f32,
    /// How it became known.
    pub source: Source,
    /// Whether the latest look found it.
    pub in_sight: bool,
    /// From 0, forgotten, to 1, certain.
    pub awareness: f32,
}

impl Contact {
    /// A report that `who` was at `pos` at `time`, to pass to [`Memory::tell`].
    pub fn reported(who: Who, pos: Vec3, time: f32) -> Self {
        let (velocity, facing) = (Vec3::ZERO, Vec3::ZERO);
        Self {
            who,
            pos,
            velocity,
            facing,
            height: 1.8,
            time,
            source: Source::Report,
            in_sight: false,
            awareness: 1.0,
        }
    }

    /// Dead reckoning: where it would be by `now` at its last seen velocity, for at most half a second.
    pub fn expected(&self, now: f32) -> Vec3 {
        const TRUSTED_SECONDS: f32 = 0.5;
        self.pos + self.velocity.with_y(0.0) * (now - self.time).clamp(0.0, TRUSTED_SECONDS)
    }

    /// Where its eyes were.
    pub(super) fn eyes(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * EYES
    }

    /// Where its chest is expected to be by `now`.
    pub(crate) fn chest(&self, now: f32) -> Vec3 {
        self.expected(now) + Vec3::Y * self.height * CHEST
    }
}

/// The few opponents that a character keeps in mind. When it is full, the faintest is forgotten.
#[derive(Clone, Debug, Default)]
#[doc(alias = "SensoryMemory", alias = "WorkingMemory")]
pub struct Memory {
    contacts: [Option<Contact>; 6],
}

impl Memory {
    /// The most awareness that hearing alone, or a friend's report, can give.
    pub(crate) const UNCONFIRMED: f32 = 0.9;

    /// Takes in one round of looking, `elapsed` seconds after the last. Whoever is not among
    /// `sightings` is out of sight, and fades at a rate that would take `forget` seconds from certainty.
    pub fn see(&mut self, sightings: impl IntoIterator<Item = Percept>, now: f32, elapsed: f32, forget: f32) {
        self.contacts.iter_mut().flatten().for_each(|contact| contact.in_sight = false);
        for percept in sightings {
            self.note(Percept { strength: percept.strength * elapsed, ..percept }, now);
        }
        for slot in &mut self.contacts {
            slot.take_if(|contact| {
                contact.awareness -= if contact.in_sight { 0.0 } else { elapsed / forget };
                contact.awareness <= 0.0
            });
        }
    }

    /// Takes in a noise or a pain.
    pub fn note(&mut self, Percept { figure, source, strength }: Percept, now: f32) {
        let ceiling = if source == Source::Hearing { Self::UNCONFIRMED } else { 1.0 };
        let known = self.about(figure.who).map_or(0.0, |contact| contact.awareness);
        self.keep(Contact {
            who: figure.who,
            pos: figure.pos,
            velocity: figure.velocity,
            facing: figure.facing,
            height: figure.height,
            time: now,
            source,
            in_sight: source == Source::Sight,
            awareness: (known + strength).min(ceiling),
        });
    }

    /// Takes in a friend's report, if it is newer than what is known. The report keeps its age, so that two
    /// friends cannot keep an old belief fresh by telling each other.
    pub fn tell(&mut self, word: &Contact) {
        if self.about(word.who).is_none_or(|known| known.time < word.time) {
            let awareness = word.awareness.min(Self::UNCONFIRMED);
            self.keep(Contact {
                source: Source::Report,
                in_sight: false,
                facing: Vec3::ZERO,
                awareness,
                ..*word
            });
        }
    }

    /// Stores `news` over the record of the same opponent, or else in a free place, or else over the
    /// faintest.
    fn keep(&mut self, news: Contact) {
        let worth = |slot: &Option<Contact>| match slot {
            Some(contact) if contact.who == news.who => -1.0,
            Some(contact) => contact.awareness,
            None => 0.0,
        };
        let Some(slot) = self.contacts.iter_mut().min_by(|a, b| worth(a).total_cmp(&worth(b))) else {
            return;
        };
        *slot = Some(match *slot {
            Some(old) if old.who == news.who => {
                // While the opponent is in sight, no other sense may move its position.
                let best = if old.in_sight && !news.in_sight { old } else { news };
                Contact { awareness: old.awareness.max(news.awareness), ..best }
            }
            _ => news,
        });
    }

    /// Drops someone who is known to be gone.
    pub fn forget(&mut self, who: Who) {
        for slot in &mut self.contacts {
            slot.take_if(|contact| contact.who == who);
        }
    }

    /// Everyone in mind.
    pub fn contacts(&self) -> impl Iterator<Item = &Contact> {
        self.contacts.iter().flatten()
    }

    /// The belief about one character.
    pub fn about(&self, who: Who) -> Option<&Contact> {
        self.contacts().find(|contact| contact.who == who)
    }

    /// Target selection: the opponent that matters most to someone at `pos`. Seen comes before unseen,
    /// certain before doubtful, and near before far.
    #[doc(alias = "select_target")]
    pub fn foremost(&self, pos: Vec3) -> Option<&Contact> {
        /// Metres of distance that cancel full awareness.
        const FAR: f32 = 50.0;
        let weight = |c: &Contact| f32::from(c.in_sight) + c.awareness - c.pos.distance(pos) / FAR;
        self.contacts().max_by(|a, b| weight(a).total_cmp(&weight(b)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::senses::tests::figure;
    use super::*;

    fn percept(who: u32, x: f32, source: Source, strength: f32) -> Percept {
        Percept { figure: figure(who, x, 0.0), source, strength }
    }

    #[test]
    fn awareness_rises_while_seen_and_fades_until_forgotten() {
        let mut memory = Memory::default();
        let mut step = |seen: bool| {
            memory.see(seen.then(|| percept(1, 5.0, Source::Sight, 0.5)), 0.0, 1.0, 4.0);
            memory.about(Who(1)).map(|contact| contact.awareness)
        };
        assert_eq!([true; 3].map(&mut step), [Some(0.5), Some(1.0), Some(1.0)]);
        assert_eq!([false; 4].map(&mut step), [Some(0.75), Some(0.5), Some(0.25), None]);
    }

    #[test]
    fn noise_alone_never_makes_certain_and_never_overrules_the_eyes() {
        let mut memory = Memory::default();
        (0..9).for_each(|_| memory.note(percept(1, 9.0, Source::Hearing, 0.5), 0.0));
        assert!(memory.about(Who(1)).unwrap().awareness < 1.0);
        memory.see([percept(1, 5.0, Source::Sight, 1.0)], 1.0, 0.1, 4.0);
        memory.note(percept(1, 9.0, Source::Hearing, 0.5), 1.1);
        assert_eq!(memory.about(Who(1)).unwrap().pos.x, 5.0);
    }

    #[test]
    fn older_word_is_ignored_and_newer_word_keeps_its_age() {
        let mut memory = Memory::default();
        for (x, time) in [(1.0, 3.0), (2.0, 5.0), (3.0, 4.0)] {
            memory.tell(&Contact::reported(Who(1), Vec3::X * x, time));
        }
        assert_eq!(memory.about(Who(1)).map(|contact| (contact.pos.x, contact.time)), Some((2.0, 5.0)));
    }

    #[test]
    fn a_full_memory_drops_the_faintest() {
        let mut memory = Memory::default();
        for who in 1..=7 {
            memory.note(percept(who, 5.0, Source::Hearing, if who == 3 { 0.1 } else { 0.5 }), 0.0);
        }
        assert!(memory.about(Who(3)).is_none() && memory.contacts().count() == 6);
    }
}
