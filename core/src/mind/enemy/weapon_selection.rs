//! An enemy's weapon selection and accuracy, both by fuzzy rules.
//!
//! They come from Leszczynski (2013), sections 4.4.3 and 4.4.4. His twelve weapon rules pick an empty
//! launcher (rule 10) and fire rockets point-blank (6 and 8), so the game's files do not copy them. Ours
//! adds hysteresis, so that the choice does not flicker: the other weapon must win by a margin, and is then
//! kept for a while.

use super::{Attack, Launcher, Mind, Situation};
use crate::mind::{Contact, Skill};

const PISTOL: usize = 0;
const LAUNCHER: usize = 1;

#[derive(Clone, Debug, Default)]
pub(super) struct WeaponChoice {
    /// From 0 to 1. Each rocket raises it, and time lowers it.
    pub tiredness: f32,
    /// The latest degrees of `pistol` and `launcher`, and the latest factor on accuracy.
    pub degrees: [f32; 2],
    pub accuracy_factor: Option<f32>,
    weighed_at: f32,
    keep_until: f32,
}

impl WeaponChoice {
    /// Weighs the two weapons, and gives up the `held` one only for a clearly better one.
    fn choose(&mut self, launcher: &Launcher, held: usize, distance: f32, rockets: u32, now: f32) -> usize {
        self.tiredness = (self.tiredness - launcher.recovery * (now - self.weighed_at)).max(0.0);
        self.weighed_at = now;
        let facts = [("distance", distance), ("ammunition", rockets as f32), ("tiredness", self.tiredness)];
        let verdict = launcher.choice.infer(&facts);
        self.degrees = [verdict.degree("pistol"), verdict.degree("launcher")];
        let other = 1 - held;
        if now < self.keep_until || self.degrees[other] <= self.degrees[held] + launcher.margin {
            return held;
        }
        self.keep_until = now + launcher.hold;
        other
    }
}

impl Mind {
    /// The attack of the weapon in hand.
    pub(super) fn style(&self) -> &Attack {
        self.breed
            .launcher
            .as_ref()
            .filter(|_| self.holds_launcher())
            .map_or(&self.breed.attack, |l| &l.attack)
    }

    pub(super) fn holds_launcher(&self) -> bool {
        self.intent.arm == LAUNCHER
    }

    /// Its preferred range, nearest and farthest. With no weapon, it is the far half of its sight range.
    pub(super) fn range(&self, s: &Situation) -> (f32, f32) {
        let sight = self.breed.senses.range;
        let (near, far) = s.arms[self.intent.arm].map_or((sight / 2.0, sight), |arm| arm.range);
        (near, far.min(self.habits.attack_range))
    }

    /// Whether it strikes rather than shoots.
    pub fn is_melee(&self) -> bool {
        self.breed.attack.reach.is_some()
    }

    /// Whether it must stop to reload. A launcher reloads after every shot, so only the first weapon
    /// counts.
    pub(super) fn is_empty(&self, s: &Situation) -> bool {
        !self.holds_launcher() && s.arms[PISTOL].is_some_and(|arm| arm.loaded == 0 && arm.spare > 0)
    }

    pub(super) fn choose_arm(&mut self, s: &Situation, target: &Contact) {
        if let (Some(launcher), Some(arm)) = (&self.breed.launcher, s.arms[LAUNCHER]) {
            let distance = s.me.pos.distance(target.pos);
            self.intent.arm =
                self.weapon_choice.choose(launcher, self.intent.arm, distance, arm.loaded + arm.spare, s.now);
        }
    }

    /// Puts the launcher away for a while, as when a rocket would hurt its own side.
    pub(super) fn switch_to_pistol(&mut self, now: f32) {
        if let Some(launcher) = &self.breed.launcher {
            (self.intent.arm, self.weapon_choice.keep_until) = (PISTOL, now + 2.0 * launcher.hold);
        }
    }

    /// Its skill for the shot that it now fires, after the accuracy rules. A rocket also adds to its
    /// tiredness.
    pub(super) fn skill_for_shot(&mut self, s: &Situation, target: &Contact) -> Skill {
        if let Some(launcher) = self.breed.launcher.as_ref().filter(|_| self.holds_launcher()) {
            self.weapon_choice.tiredness = (self.weapon_choice.tiredness + launcher.strain).min(1.0);
        }
        let facts = [("health", s.health), ("distance", s.me.pos.distance(target.pos))];
        self.weapon_choice.accuracy_factor =
            self.breed.accuracy.as_ref().and_then(|rules| rules.infer(&facts).average_of_maxima());
        let skill = self.personality.skill;
        Skill { accuracy: skill.accuracy * self.weapon_choice.accuracy_factor.unwrap_or(1.0), ..skill }
    }
}
