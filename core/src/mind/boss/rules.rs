//! The data that makes one boss.

use serde::Deserialize;

use crate::mind::Senses;

/// How one boss senses and fights. Metres and seconds.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BossRules {
    pub(super) senses: Senses,
    /// Metres a second at which it runs at its target. With none, it fires.
    #[serde(default)]
    pub(super) charge: Option<f32>,
    /// From which it attacks.
    pub(super) range: f32,
    /// How far from the place that it attacked a new sign must be, for it to turn to that instead.
    pub(super) elsewhere: f32,
    /// Before it does.
    pub(super) reaction: f32,
    /// How long it takes to wake, to recover from a wound, and to change phase.
    pub(super) entrance: f32,
    pub(super) reel: f32,
    pub(super) roar: f32,
    pub(super) phases: Vec<Phase>,
}

/// How a boss behaves for one share of its health.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Phase {
    /// Metres a second.
    pub walk: f32,
    /// Degrees to either side of its way through which it looks about.
    #[serde(default)]
    pub sweep: f32,
    /// Whether its armour is open while it knows of nobody.
    #[serde(default)]
    pub careless: bool,
    /// The least time between two attacks.
    pub rest: f32,
    pub wind_up: f32,
    /// The longest that an attack lasts.
    pub attack: f32,
    /// How many attacks it makes on an empty place before it has to vent.
    pub attacks: u8,
    pub vent: f32,
}

impl BossRules {
    /// Says which number is out of range.
    pub fn check(&self) -> Result<(), String> {
        if !(1..=9).contains(&self.phases.len()) {
            return Err("there must be 1 to 9 `phases`".to_owned());
        }
        let Senses { range, centre, field, notice, forget, .. } = self.senses;
        let own = [
            ("senses.range", range),
            ("field - centre", field - centre),
            ("notice", notice),
            ("forget", forget),
            ("range", self.range),
            ("charge", self.charge.unwrap_or(1.0)),
            ("entrance", self.entrance),
            ("reel", self.reel),
            ("roar", self.roar),
        ];
        let of_phases = self.phases.iter().flat_map(|phase| {
            [("walk", phase.walk), ("wind_up", phase.wind_up), ("attack", phase.attack), ("vent", phase.vent)]
        });
        let bad = own.into_iter().chain(of_phases).find(|(_, number)| !(number.is_finite() && *number > 0.0));
        bad.map_or(Ok(()), |(name, number)| Err(format!("`{name}` must be above 0, and is {number}")))
    }
}
