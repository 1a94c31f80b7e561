//! The AI director: it paces endless waves by how hard pressed the player is.
//!
//! The cycle of build-up, peak, fade and rest is the adaptive pacing that Left 4 Dead made known. Ours
//! also counts its cycles as waves, and lets each be larger than the last.

use serde::Deserialize;

/// How a [`Director`] paces. Pressure runs from 0 to 1, and times are in seconds.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Pacing {
    /// How many are alive at the peak of the first wave.
    pub first_crowd: usize,
    /// How many more in each wave.
    pub crowd_growth: usize,
    /// The most that are ever alive.
    pub largest_crowd: usize,
    /// The time between arrivals in the first wave. A larger crowd arrives in the same time overall.
    pub spawn_gap: f32,
    /// The pressure of losing all health.
    pub pressure_from_harm: f32,
    /// The pressure of each kill.
    pub pressure_from_kill: f32,
    /// The pressure that is lost each second.
    pub relief: f32,
    /// The pressure that ends the build-up.
    pub peak_at: f32,
    /// The pressure at or below which the player counts as calm.
    pub calm_at: f32,
    /// The time after which a build-up ends anyway.
    pub longest_build_up: f32,
    /// How long the peak lasts.
    pub peak: f32,
    /// The time after which a calm player's fade ends, though some enemies are left.
    pub longest_fade: f32,
    /// How long a calm player rests. Any other rests twice as long.
    pub rest: f32,
}

impl Default for Pacing {
    fn default() -> Self {
        Self {
            first_crowd: 5,
            crowd_growth: 2,
            largest_crowd: 24,
            spawn_gap: 1.2,
            pressure_from_harm: 1.6,
            pressure_from_kill: 0.06,
            relief: 0.03,
            peak_at: 0.75,
            calm_at: 0.35,
            longest_build_up: 30.0,
            peak: 5.0,
            longest_fade: 15.0,
            rest: 7.0,
        }
    }
}

/// The part of a wave that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WavePhase {
    /// Enemies arrive until the player is hard pressed.
    BuildUp,
    /// They keep coming a little longer.
    Peak,
    /// No more come, and the player deals with the rest.
    Fade,
    /// Nothing happens.
    Rest,
}

/// Decides when another enemy is sent in.
#[derive(Clone, Debug)]
pub struct Director {
    pacing: Pacing,
    phase: WavePhase,
    wave: usize,
    pressure: f32,
    /// Seconds in this phase, and since the last spawn.
    elapsed: f32,
    since_spawn: f32,
}

impl Director {
    /// At the start of the first wave.
    pub fn new(pacing: Pacing) -> Self {
        Self { pacing, phase: WavePhase::BuildUp, wave: 1, pressure: 0.0, elapsed: 0.0, since_spawn: 0.0 }
    }

    /// The part of the wave that is under way.
    pub fn phase(&self) -> WavePhase {
        self.phase
    }

    /// The number of the wave, from 1.
    pub fn wave(&self) -> usize {
        self.wave
    }

    /// The player has lost `harm`, as a share of full health, and destroyed `kills` enemies.
    pub fn note(&mut self, harm: f32, kills: u32) {
        let added = harm * self.pacing.pressure_from_harm + kills as f32 * self.pacing.pressure_from_kill;
        self.pressure = (self.pressure + added).min(1.0);
    }

    /// Lets `seconds` pass with `alive` enemies on the field. Returns whether to send in another.
    pub fn step(&mut self, seconds: f32, alive: usize) -> bool {
        if let Some(next) = self.next_phase(alive) {
            (self.phase, self.elapsed) = (next, 0.0);
            self.wave += usize::from(next == WavePhase::BuildUp);
        }
        let pacing = &self.pacing;
        self.pressure = (self.pressure - pacing.relief * seconds).max(0.0);
        self.elapsed += seconds;
        self.since_spawn += seconds;
        let growth = pacing.crowd_growth.saturating_mul(self.wave - 1);
        let crowd = pacing.first_crowd.saturating_add(growth).min(pacing.largest_crowd);
        let gap = pacing.spawn_gap * pacing.first_crowd as f32 / crowd as f32;
        let due = matches!(self.phase, WavePhase::BuildUp | WavePhase::Peak)
            && alive < crowd
            && self.since_spawn >= gap;
        if due {
            self.since_spawn = 0.0;
        }
        due
    }

    fn next_phase(&self, alive: usize) -> Option<WavePhase> {
        let (pacing, elapsed) = (&self.pacing, self.elapsed);
        let calm = self.pressure <= pacing.calm_at;
        match self.phase {
            WavePhase::BuildUp if self.pressure >= pacing.peak_at || elapsed >= pacing.longest_build_up => {
                Some(WavePhase::Peak)
            }
            WavePhase::Peak if elapsed >= pacing.peak => Some(WavePhase::Fade),
            // A straggler that hides does not hold up the game.
            WavePhase::Fade if alive == 0 || (calm && elapsed >= pacing.longest_fade) => {
                Some(WavePhase::Rest)
            }
            // A player who has been through more rests for longer.
            WavePhase::Rest if elapsed >= pacing.rest * if calm { 1.0 } else { 2.0 } => {
                Some(WavePhase::BuildUp)
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The second at which each phase begins, and how many were sent in it, for a player who loses
    /// `harm` each second that an enemy is alive and destroys one every three.
    fn play(harm: f32) -> Vec<(WavePhase, usize, usize)> {
        let mut director = Director::new(Pacing::default());
        let (mut alive, mut phases) = (0, vec![(WavePhase::BuildUp, 0, 0)]);
        for tenth in 0..1500 {
            let killed = alive > 0 && tenth % 30 == 0;
            director.note(if alive > 0 { harm / 10.0 } else { 0.0 }, killed.into());
            alive -= usize::from(killed);
            let sent = usize::from(director.step(0.1, alive));
            if phases.last().unwrap().0 != director.phase {
                phases.push((director.phase, tenth / 10, 0));
            }
            phases.last_mut().unwrap().2 += sent;
            alive += sent;
        }
        phases
    }

    #[test]
    fn waves_build_up_peak_fade_and_rest_and_each_is_larger() {
        let phases = play(0.0);
        let order: Vec<WavePhase> = phases.iter().map(|phase| phase.0).take(5).collect();
        assert_eq!(
            order,
            [WavePhase::BuildUp, WavePhase::Peak, WavePhase::Fade, WavePhase::Rest, WavePhase::BuildUp]
        );
        assert_eq!((phases[2].2, phases[3].2), (0, 0), "none is sent while it fades or rests");
        assert!(phases[4].2 > phases[0].2);
    }

    #[test]
    fn a_hard_pressed_player_gets_a_shorter_wave_and_a_longer_rest() {
        let (easy, hard) = (play(0.0), play(0.05));
        assert!(hard[1].1 < easy[1].1 / 2);
        assert!(hard[4].1 - hard[3].1 > easy[4].1 - easy[3].1);
    }
}
