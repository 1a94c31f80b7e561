//! What every part of the rules is given.

use breakwater_core::level::Mode;
use rand_pcg::Pcg32;

use crate::{Event, Setup, Stage, Tuning};

/// The terms of the match and its clock, to read; its random numbers and its list of events, to use.
pub struct Context<'a> {
    pub stage: &'a Stage,
    pub tuning: &'a Tuning,
    pub setup: &'a Setup,
    pub mode: Mode,
    pub tick: u32,
    /// Seconds since the match began.
    pub now: f32,
    /// What happened in the tick before, which is what minds react to.
    pub recent: &'a [Event],
    /// What has happened in this tick.
    pub events: &'a mut Vec<Event>,
    pub rng: &'a mut Pcg32,
}
