//! The numbers of the player's moves. Their units are given in `assets/data/tuning/player.ron`.

use std::collections::BTreeMap;

use breakwater_core::files::FileError;
use breakwater_core::level::Throwable;
use glam::Vec3;
use serde::Deserialize;

use crate::Data;

const FILE: &str = "tuning/player.ron";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlayerRules {
    pub sneak: f32,
    pub duck: DuckRules,
    pub dash: DashRules,
    pub tap: TapRules,
    pub throws: ThrowRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DuckRules {
    pub within: f32,
    pub height: f32,
    pub after_firing: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DashRules {
    pub speed: f32,
    pub lasts: f32,
    pub cooldown: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TapRules {
    pub burst: f32,
    pub range: f32,
    pub attacker: f32,
    pub behind: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThrowRules {
    pub usual: Throwable,
    pub range: (f32, f32),
    pub charges: u8,
    kinds: BTreeMap<Throwable, ThrowSpec>,
    pub noisemaker: NoisemakerRules,
    pub smoke: SmokeRules,
    pub barricade: BarricadeRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThrowSpec {
    pub weapon: String,
    pub recharge: f32,
    pub unaimed: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoisemakerRules {
    pub reach: f32,
    pub every: f32,
    pub lasts: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SmokeRules {
    pub radius: f32,
    pub swells_for: f32,
    pub lasts: f32,
    pub see_into: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BarricadeRules {
    pub size: Vec3,
    pub lasts: f32,
}

impl PlayerRules {
    pub(crate) fn load(data: &Data) -> Result<Self, FileError> {
        let rules: Self = data.read(FILE)?;
        rules.check().map_err(|cause| FileError::new(data.name(FILE), cause))?;
        Ok(rules)
    }

    /// The fastest push on the stick that is safely a sneak.
    pub fn sneaking_push(&self) -> f32 {
        self.sneak * 0.98
    }

    fn check(&self) -> Result<(), String> {
        let Self { duck, dash, throws, .. } = self;
        if let Some(kind) = Throwable::ALL.iter().find(|kind| !throws.kinds.contains_key(kind)) {
            return Err(format!("`kinds` lacks `{}`", kind.name()));
        }
        let recharges = throws.kinds.values().map(|spec| ("recharge", spec.recharge, 0.1..=600.0));
        let sizes = throws.barricade.size.to_array().map(|metres| ("size", metres, 0.1..=10.0));
        crate::tuning::check_ranges(recharges.chain(sizes).chain([
            ("sneak", self.sneak, 0.05..=0.95),
            ("within", duck.within, 0.1..=5.0),
            ("height", duck.height, 0.8..=3.0),
            ("speed", dash.speed, 1.0..=50.0),
            ("cooldown", dash.cooldown, 0.1..=60.0),
            ("range", throws.range.1, 1.0..=50.0),
            ("range", throws.range.0, 0.0..=throws.range.1),
            ("every", throws.noisemaker.every, 0.1..=60.0),
            ("radius", throws.smoke.radius, 0.5..=20.0),
            ("swells_for", throws.smoke.swells_for, 0.05..=10.0),
        ]))
    }
}

impl ThrowRules {
    pub fn of(&self, kind: Throwable) -> &ThrowSpec {
        &self.kinds[&kind]
    }

    /// The names of their rows in the weapon table.
    pub(crate) fn weapons(&self) -> impl Iterator<Item = &str> {
        self.kinds.values().map(|spec| spec.weapon.as_str())
    }
}
