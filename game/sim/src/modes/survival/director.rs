//! Paces survival by how hard pressed the player is: build up, peak, fade, rest.

use serde::Deserialize;

/// Its units are given in `assets/data/enemies/survival.ron`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Pacing {
    first_crowd: usize,
    crowd_growth: usize,
    largest_crowd: usize,
    spawn_gap: f32,
    pressure_from_harm: f32,
    pressure_from_kill: f32,
    relief: f32,
    peak_at: f32,
    calm_at: f32,
    longest_build_up: f32,
    peak: f32,
    longest_fade: f32,
    rest: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    BuildUp,
    Peak,
    Fade,
    Rest,
}

#[derive(Debug)]
pub(super) struct Director {
    pacing: Pacing,
    pub phase: Phase,
    /// From 1.
    pub wave: usize,
    pressure: f32,
    /// Seconds in this phase, and since the last spawn.
    elapsed: f32,
    since_spawn: f32,
}

impl Director {
    pub fn new(pacing: Pacing) -> Self {
        Self { pacing, phase: Phase::BuildUp, wave: 1, pressure: 0.0, elapsed: 0.0, since_spawn: 0.0 }
    }

    /// The player has lost `harm`, as a share of full health, and destroyed `kills` machines.
    pub fn note(&mut self, harm: f32, kills: u32) {
        let added = harm * self.pacing.pressure_from_harm + kills as f32 * self.pacing.pressure_from_kill;
        self.pressure = (self.pressure + added).min(1.0);
    }

    /// Lets `seconds` pass with `alive` machines on the field. Returns whether to send in another.
    pub fn step(&mut self, seconds: f32, alive: usize) -> bool {
        if let Some(next) = self.next_phase(alive) {
            (self.phase, self.elapsed) = (next, 0.0);
            self.wave += usize::from(next == Phase::BuildUp);
        }
        let pacing = &self.pacing;
        self.pressure = (self.pressure - pacing.relief * seconds).max(0.0);
        self.elapsed += seconds;
        self.since_spawn += seconds;
        let growth = pacing.crowd_growth.saturating_mul(self.wave - 1);
        let crowd = pacing.first_crowd.saturating_add(growth).min(pacing.largest_crowd);
        let gap = pacing.spawn_gap * pacing.first_crowd as f32 / crowd as f32;
        let due =
            matches!(self.phase, Phase::BuildUp | Phase::Peak) && alive < crowd && self.since_spawn >= gap;
        if due {
            self.since_spawn = 0.0;
        }
        due
    }

    fn next_phase(&self, alive: usize) -> Option<Phase> {
        let (pacing, elapsed) = (&self.pacing, self.elapsed);
        let calm = self.pressure <= pacing.calm_at;
        match self.phase {
            Phase::BuildUp if self.pressure >= pacing.peak_at || elapsed >= pacing.longest_build_up => {
                Some(Phase::Peak)
            }
            Phase::Peak if elapsed >= pacing.peak => Some(Phase::Fade),
            // A straggler that hides does not hold up the game.
            Phase::Fade if alive == 0 || (calm && elapsed >= pacing.longest_fade) => Some(Phase::Rest),
            // A player who has been through more rests for longer.
            Phase::Rest if elapsed >= pacing.rest * if calm { 1.0 } else { 2.0 } => Some(Phase::BuildUp),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::SurvivalRules;
    use super::*;
    use crate::Data;

    /// The second at which each phase begins, and how many were sent in it, for a player who loses
    /// `harm` each second that a machine is alive and destroys one every three.
    fn play(harm: f32) -> Vec<(Phase, usize, usize)> {
        let mut director = Director::new(SurvivalRules::load(&Data::default()).unwrap().pacing);
        let (mut alive, mut phases) = (0, vec![(Phase::BuildUp, 0, 0)]);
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
        let order: Vec<Phase> = phases.iter().map(|phase| phase.0).take(5).collect();
        assert_eq!(order, [Phase::BuildUp, Phase::Peak, Phase::Fade, Phase::Rest, Phase::BuildUp]);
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
