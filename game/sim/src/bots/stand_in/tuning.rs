//! The numbers of the stand-ins. Their units are given in `assets/data/bots/stand_ins.ron`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::Pilot;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::bots) struct StandInRules {
    pub styles: BTreeMap<Pilot, Style>,
    pub picture: f32,
    pub dash_at: f32,
    pub cover: CoverRules,
    pub throws: ThrowHabits,
    pub stalking: StalkingRules,
    pub duel: DuelRules,
}

/// Which of a person's habits one stand-in has.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(in crate::bots) struct Style {
    pub reaction: Option<f32>,
    pub taps: Option<f32>,
    pub dashes: bool,
    pub takes_cover: bool,
    pub throws: bool,
    pub springs_traps: bool,
    pub charges: bool,
    pub stalks: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::bots) struct CoverRules {
    pub hurt: f32,
    pub reach: f32,
    pub longest_stay: f32,
    pub again_after: f32,
    pub too_close: f32,
    pub wait: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::bots) struct ThrowHabits {
    pub gap: f32,
    pub range: (f32, f32),
    pub cluster: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::bots) struct StalkingRules {
    pub cones_from: f32,
    pub strike_from: f32,
    pub sneak_within: f32,
    pub margin: f32,
    pub patience: f32,
    pub hunted_within: f32,
    pub withdrawal: (f32, f32),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::bots) struct DuelRules {
    pub circle_at: f32,
    pub fire_from: f32,
    pub berth: f32,
}
