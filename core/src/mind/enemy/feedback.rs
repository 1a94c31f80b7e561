//! What an enemy shows of its thinking: barks and alert marks for the player, and debug drawing.

use std::fmt::Write;

use glam::{Quat, Vec3};

use super::state::{EnemyEvent, EnemyState};
use super::tactics::TACTICS;
use super::{Bark, Mind};
use crate::geometry::{Ink, Sketch, Surroundings};
use crate::mind::Figure;
use crate::mind::machine::Change;

/// The alert indicator over an enemy's head.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "AlertLevel")]
pub enum Mark {
    /// It has noticed something, and is this near to being sure, from 0 to 1.
    Suspicious(f32),
    /// It is looking for a target that it cannot see.
    Searching,
    /// It is fighting.
    Alert,
    /// It is startled or routed, and cannot fight.
    Shaken,
}

/// What is called out on a change of state.
pub(super) fn bark(change: Change<EnemyState, EnemyEvent>, empty: bool) -> Option<Bark> {
    Some(match (change.to, change.reason) {
        (_, EnemyEvent::Spotted) => Bark::Contact,
        (EnemyState::Suspect, _) => Bark::Huh,
        (EnemyState::Search, EnemyEvent::Lost) => Bark::Lost,
        (EnemyState::Patrol, _) if change.from == EnemyState::Search => Bark::AllClear,
        (EnemyState::Reload, _) if empty => Bark::Reloading,
        (EnemyState::Hide, _) if change.from == EnemyState::Reload => Bark::Moving,
        (EnemyState::Hide, EnemyEvent::Ordered) => Bark::TakingCover,
        (EnemyState::Startled, _) => Bark::Ambush,
        (EnemyState::Panic, _) => Bark::Routed,
        (EnemyState::Evade, _) => Bark::Scatter,
        (EnemyState::Advance, _) => Bark::Advancing,
        (EnemyState::FallBack, _) => Bark::FallingBack,
        _ => return None,
    })
}

impl Mind {
    /// The name of what it is doing, such as `patrol` or `back_off`.
    pub fn state(&self) -> &'static str {
        self.apparent_state().name()
    }

    /// Its state; or, while it still waits for a route or an attack token, what it is seen to do meanwhile.
    fn apparent_state(&self) -> EnemyState {
        use EnemyState::*;
        match self.machine.state() {
            Suppress | Throw if !self.is_attacking() => Hold,
            Flank | Advance | FallBack if !self.state_data.underway => Hold,
            Hide if !self.state_data.underway => BackOff,
            state => state,
        }
    }

    /// What it is doing, in a few plain words for the player.
    pub fn phrase(&self) -> &'static str {
        use EnemyState::*;
        let sees = self.target.is_some_and(|target| target.in_sight);
        match self.apparent_state() {
            Patrol if self.wary => "Hunting for you",
            Patrol => "Suspects nothing",
            LieInWait => "Lying in wait",
            Suspect => "Noticed something",
            Search => "Searching",
            Startled => "Startled",
            Panic => "Running away",
            Evade => "Fleeing a grenade",
            Dodge => "Dodging",
            Flank => "Going round you",
            Throw => "Throwing a grenade",
            Suppress if sees => "Pinning you down",
            Suppress => "Firing at where you were",
            Advance => "Moving up",
            FallBack => "Falling back",
            BackOff => "Backing off",
            Hide => "Taking cover",
            Reload if self.is_lying_low() => "Keeping its head down",
            Reload => "Reloading",
            Track => "Looking for a shot",
            _ if self.is_attacking() => "Attacking",
            Chase if sees => "Closing in",
            Chase => "Going to where you were",
            _ if sees => "Waiting for a shot",
            _ => "Watching where you were",
        }
    }

    /// Why it last changed state.
    pub fn reason(&self) -> Option<&'static str> {
        self.machine.last_change().map(|change| change.reason.reason())
    }

    /// The sign over its head, if it is not calm.
    pub fn mark(&self) -> Option<Mark> {
        match (self.machine.state(), self.target) {
            (EnemyState::Search, Some(target)) if target.in_sight => Some(Mark::Suspicious(target.awareness)),
            (EnemyState::Search, _) => Some(Mark::Searching),
            (EnemyState::Startled | EnemyState::Panic, _) => Some(Mark::Shaken),
            (EnemyState::Patrol | EnemyState::Suspect | EnemyState::LieInWait, target) => {
                target.map(|target| Mark::Suspicious(target.awareness))
            }
            _ => Some(Mark::Alert),
        }
    }

    /// The latest results of its fuzzy rules, by name.
    fn fuzzy_values(&self) -> impl Iterator<Item = (&'static str, f32)> {
        let [pistol, launcher] = self.weapon_choice.degrees;
        let arms = [("pistol", pistol), ("launcher", launcher), ("tiredness", self.weapon_choice.tiredness)];
        let tactics = TACTICS.into_iter().map(|(name, _)| name).zip(self.tactics.degrees);
        (arms.into_iter().filter(|_| self.breed.launcher.is_some()))
            .chain(self.weapon_choice.accuracy_factor.map(|factor| ("accuracy", factor)))
            .chain(tactics.filter(|&(_, degree)| degree > 0.0))
    }

    /// Labels it with its state and the reason, and rings the place where it believes its target to be.
    pub fn sketch_state(&self, me: &Figure, sketch: &mut dyn Sketch) {
        const BELIEF: Ink = [1.0, 0.3, 0.9];
        let text =
            self.reason().map_or_else(|| self.state().to_owned(), |why| format!("{}: {why}", self.state()));
        sketch.label(me.pos + Vec3::Y * (me.height + 0.9), &text);
        if let Some(target) = self.target {
            sketch.line(me.eyes(), target.pos + Vec3::Y * 0.1, BELIEF);
            sketch.ring(target.pos + Vec3::Y * 0.1, 0.2 + 0.5 * target.awareness, BELIEF);
        }
    }

    /// Labels it with the latest results of its fuzzy rules.
    pub fn sketch_fuzzy(&self, me: &Figure, sketch: &mut dyn Sketch) {
        let mut text = String::new();
        for (name, value) in self.fuzzy_values() {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{name} {value:.2}");
        }
        if !text.is_empty() {
            sketch.label(me.pos, text.trim_end());
        }
    }

    /// Draws its field of view on the ground, cut short by what blocks it, and brighter in the centre.
    pub fn sketch_view(&self, me: &Figure, world: &dyn Surroundings, sketch: &mut dyn Sketch) {
        const SLICES: u8 = 16;
        let senses = self.senses();
        let ink: Ink = match self.mark() {
            None => [0.3, 0.9, 0.4],
            Some(Mark::Alert) => [1.0, 0.25, 0.2],
            Some(_) => [1.0, 0.8, 0.2],
        };
        let degrees = |slice: f32| (slice / f32::from(SLICES) - 0.5) * senses.field;
        let feet = me.pos + Vec3::Y * 0.08;
        let rim = |slice: u8| {
            let direction = Quat::from_rotation_y(degrees(slice.into()).to_radians()) * me.facing;
            feet + direction
                * world.ray(me.eyes(), me.eyes() + direction * senses.range).unwrap_or(senses.range)
        };
        let mut previous = rim(0);
        for slice in 1..=SLICES {
            let sharp = degrees(f32::from(slice) - 0.5).abs() * 2.0 <= senses.centre;
            let next = rim(slice);
            sketch.polygon(&[feet, previous, next], ink.map(|part| if sharp { part } else { part * 0.45 }));
            previous = next;
        }
    }
}
