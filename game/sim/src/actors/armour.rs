//! Directional damage: a machine's front plate, and what a hit from the side or by surprise is worth.

use std::collections::BTreeMap;

use breakwater_core::level::Kind;
use glam::Vec3;
use serde::Deserialize;

use crate::Actor;

/// Its units are given in `assets/data/enemies/armour.ron`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ArmourRules {
    plates: BTreeMap<Kind, f32>,
    pub commander_plate: f32,
    front: f32,
    back: f32,
    pub boss_back: f32,
    flank: f32,
    ambush: f32,
    pub stagger: f32,
    pub longest_stagger: f32,
    pub knock_back: f32,
}

/// A boss's armour, which no weapon wears down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shell {
    /// Whether its back can be hurt.
    pub is_open: bool,
    /// The health below which no hit takes it, so that no phase is skipped.
    pub(crate) floor: f32,
}

/// How a hit landed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blow {
    Plain,
    /// On the front plate.
    Plate,
    /// In the side of a machine that was fighting.
    Flank,
    /// In the back, or on a machine that did not see it coming.
    Ambush,
}

impl ArmourRules {
    pub(crate) fn check(&self) -> Result<(), String> {
        let plates = self.plates.values().map(|&plate| ("plates", plate, 0.0..=1e6));
        crate::tuning::check_ranges(plates.chain([
            ("commander_plate", self.commander_plate, 0.0..=100.0),
            ("front", self.front, 0.0..=180.0),
            ("back", self.back, 0.0..=180.0),
            ("boss_back", self.boss_back, 0.0..=180.0),
            ("flank", self.flank, 0.1..=100.0),
            ("ambush", self.ambush, 0.1..=100.0),
            ("stagger", self.stagger, 0.0..=5.0),
            ("longest_stagger", self.longest_stagger, 0.0..=5.0),
            ("knock_back", self.knock_back, 0.0..=20.0),
        ]))
    }

    pub(crate) fn plate_of(&self, kind: Kind) -> f32 {
        self.plates.get(&kind).copied().unwrap_or(0.0)
    }

    /// Whether a shot along `direction` would harm `machine`. Only a boss can be proof against it.
    pub(crate) fn is_weak_to(&self, machine: &Actor, direction: Vec3) -> bool {
        machine.shell.is_none_or(|shell| {
            shell.is_open && degrees_off_front(machine, direction) >= 180.0 - self.boss_back
        })
    }

    /// A blast is not aimed, so it gains nothing by surprise. The plate takes it from any side but the back.
    pub(super) fn judge_blast(&self, machine: &Actor, direction: Vec3) -> (Blow, f32) {
        if let Some(shell) = machine.shell {
            return if shell.is_open { (Blow::Plain, 1.0) } else { (Blow::Plate, 0.0) };
        }
        let shielded = machine.thoughts.on_guard && degrees_off_front(machine, direction) < 180.0 - self.back;
        (if shielded && machine.plate > 0.0 { Blow::Plate } else { Blow::Plain }, 1.0)
    }

    /// How a hit that travels along `direction` lands on a machine, and what its damage is multiplied by.
    pub(super) fn judge(&self, machine: &Actor, direction: Vec3) -> (Blow, f32) {
        if machine.shell.is_some() {
            let is_weak = self.is_weak_to(machine, direction);
            return if is_weak { (Blow::Ambush, self.ambush) } else { (Blow::Plate, 0.0) };
        }
        let degrees = degrees_off_front(machine, direction);
        let (in_front, mind) = (degrees <= self.front, &machine.thoughts);
        let braced = in_front && mind.on_guard;
        if degrees >= 180.0 - self.back || !(mind.aware || braced) {
            (Blow::Ambush, self.ambush)
        } else if !in_front {
            (Blow::Flank, self.flank)
        } else {
            (if braced && machine.plate > 0.0 { Blow::Plate } else { Blow::Plain }, 1.0)
        }
    }
}

fn degrees_off_front(machine: &Actor, direction: Vec3) -> f32 {
    let from = -direction.with_y(0.0).normalize_or(-machine.facing);
    from.dot(machine.facing).clamp(-1.0, 1.0).acos().to_degrees()
}
