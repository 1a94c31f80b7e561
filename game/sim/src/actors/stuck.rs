//! Notices a character who is getting nowhere, for the `stuck` count.

use breakwater_core::level::{Link, LinkKind};
use glam::Vec3;

use crate::TICK;

/// Metres that a character must gain to count as getting somewhere.
const HEADWAY: f32 = 0.5;
/// Seconds in which one who wants to move must gain them.
const PUSHING_LIMIT: f32 = 3.0;
/// The same for one who waits its turn at a link or in a queue, on a level with no lift.
const WAITING_LIMIT: f32 = 15.0;
/// The same for one who walks without getting nearer. It allows for a detour round a barrel or a machine.
const PACING_LIMIT: f32 = 6.0;
/// Metres to and fro.
const WIDEST_PACING: f32 = 8.0;
/// A lift may be full the first time that it comes.
const LIFT_ROUNDS: f32 = 2.0;

/// What a character did about moving in a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// It was content to stand.
    None,
    Waiting,
    Pushing,
}

/// Watches one character.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StuckDetector {
    pushing: Stopwatch,
    pushing_or_waiting: Stopwatch,
    /// Set by whoever leads it along a path, if it keeps moving and gets no nearer to its goal.
    pub is_pacing: bool,
}

impl StuckDetector {
    /// Records a tick, and returns true each time that a limit runs out.
    pub fn update(&mut self, pos: Vec3, effort: Effort, waiting_limit: f32) -> bool {
        let stuck = self.pushing.update(pos, effort == Effort::Pushing) >= PUSHING_LIMIT
            || self.pushing_or_waiting.update(pos, effort != Effort::None) >= waiting_limit
            || self.is_pacing;
        if stuck {
            let restarted = Stopwatch { from: pos, seconds: 0.0 };
            *self = Self { pushing: restarted, pushing_or_waiting: restarted, is_pacing: false };
        }
        stuck
    }
}

/// The longest that a turn can honestly take to come on a level with these links, in seconds.
pub(crate) fn waiting_limit(links: &[Link]) -> f32 {
    let lifts = links.iter().filter(|link| link.kind == LinkKind::Lift);
    let slowest_round = lifts.map(|lift| 2.0 * (lift.wait + lift.seconds())).fold(0.0, f32::max);
    WAITING_LIMIT + LIFT_ROUNDS * slowest_round
}

/// Notices one who walks to and fro: the way that is left to a goal grows no shorter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PacingDetector {
    goal: Vec3,
    /// The least metres that have been left, and when.
    least_left: f32,
    since: f32,
}

impl PacingDetector {
    pub const RESTING: Self = Self { goal: Vec3::INFINITY, least_left: f32::MAX, since: 0.0 };

    /// Records that a path to `goal` has `left` metres. Returns true each time that the limit runs out.
    pub fn update(&mut self, goal: Vec3, left: f32, now: f32) -> bool {
        // A way that has grown far longer has begun elsewhere, as after a respawn.
        let is_new_way = goal.distance(self.goal) > HEADWAY || left > self.least_left + WIDEST_PACING;
        let is_getting_on = is_new_way || left < self.least_left - HEADWAY || left < 2.0 * HEADWAY;
        let is_pacing = !is_getting_on && now - self.since >= PACING_LIMIT;
        if is_getting_on || is_pacing {
            *self = Self { goal, least_left: left, since: now };
        }
        is_pacing
    }
}

/// How long a character has been near one spot.
#[derive(Clone, Copy, Debug, Default)]
struct Stopwatch {
    from: Vec3,
    seconds: f32,
}

impl Stopwatch {
    fn update(&mut self, pos: Vec3, running: bool) -> f32 {
        self.seconds += TICK;
        if !running || pos.distance(self.from) >= HEADWAY {
            *self = Self { from: pos, seconds: 0.0 };
        }
        self.seconds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TICK_RATE;

    /// In 20 seconds at `speed` metres a second, with the effort of each tick.
    fn times_stuck(speed: f32, effort: impl Fn(u32) -> Effort) -> usize {
        let mut detector = StuckDetector::default();
        let stuck =
            |&tick: &u32| detector.update(Vec3::X * speed * TICK * tick as f32, effort(tick), WAITING_LIMIT);
        (0..20 * TICK_RATE).filter(stuck).count()
    }

    #[test]
    fn only_wanting_to_move_and_not_gaining_counts_as_stuck() {
        assert_eq!(times_stuck(0.1, |_| Effort::Pushing), 6);
        assert_eq!(times_stuck(0.2, |_| Effort::Pushing), 0);
        assert_eq!(times_stuck(0.0, |_| Effort::None), 0);
    }

    #[test]
    fn walking_to_and_fro_counts_and_a_long_walk_does_not() {
        let times_pacing = |left: fn(f32) -> f32| {
            let mut detector = PacingDetector::RESTING;
            (0..20_u8).map(f32::from).filter(|&now| detector.update(Vec3::X, left(now), now)).count()
        };
        assert_eq!(times_pacing(|now| 10.0 + 2.0 * (now % 2.0)), 3);
        assert_eq!(times_pacing(|now| 30.0 - now), 0);
        assert_eq!(times_pacing(|_| 0.3), 0, "it has arrived");
        assert_eq!(times_pacing(|now| if now < 3.0 { 5.0 } else { 60.0 - now }), 0, "it has respawned");
    }

    #[test]
    fn a_wait_that_never_ends_counts_and_a_queue_that_creeps_on_does_not() {
        assert_eq!(times_stuck(0.0, |_| Effort::Waiting), 1);
        assert_eq!(
            times_stuck(0.0, |tick| if tick % 60 < 30 { Effort::Waiting } else { Effort::Pushing }),
            1
        );
        assert_eq!(times_stuck(0.05, |_| Effort::Waiting), 0);
    }
}
