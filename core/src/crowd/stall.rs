//! Notices that a walker is getting nowhere, and decides how hard it tries.

use glam::{Vec2, Vec3};

use super::CrowdSettings;

/// Metres gained that count as moving on.
const GAIN: f32 = 0.55;
/// Seconds that a remedy outlasts the stall, to carry the walker clear.
const FOLLOW_THROUGH: f32 = 0.6;

/// Seconds more that a walker puts up with being jostled than with standing still.
const JOSTLING: f32 = 0.6;

/// What a walker does about a stall, mildest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remedy {
    #[default]
    None,
    Insist,
    Squeeze,
    Shove,
}

/// How long a walker has been within half a metre of one spot.
#[derive(Clone, Copy, Debug, Default)]
struct Linger {
    strayed: Vec3,
    seconds: f32,
}

impl Linger {
    fn watch(&mut self, moved: Vec3, counts: bool, dt: f32) {
        *self = Self { strayed: self.strayed + moved, seconds: self.seconds + dt };
        if !counts || self.strayed.length() >= 0.5 {
            *self = Self::default();
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stall {
    gained: f32,
    /// Seconds since the walker itself moved on.
    pub waited: f32,
    /// Seconds since it, or the queue ahead of it, moved on.
    pub stalled: f32,
    /// Counted while it has somewhere to go, and again without the time that it queues.
    going: Linger,
    pressing: Linger,
    /// Whether oncomers have driven it back since `going` began.
    opposed: bool,
    pub remedy: Remedy,
    lasts: f32,
}

impl Stall {
    /// Records one step. `queue` is the `stalled` of whoever the walker is queuing behind.
    pub fn watch(&mut self, wanted: Vec2, moved: Vec2, queue: Option<f32>, dt: f32, rules: &CrowdSettings) {
        let speed = wanted.length();
        let gain = moved.dot(wanted) / speed.max(1e-3);
        self.gained += gain;
        // Backing a long way out of a passage for someone is not a stall either.
        if speed < 0.05 || self.gained > GAIN || self.gained < -2.0 * GAIN {
            (self.gained, self.waited, self.stalled) = (0.0, 0.0, 0.0);
        } else if gain < 0.8 * speed * dt {
            self.waited += dt;
            let backing_out = gain < -0.8 * dt;
            self.stalled =
                self.stalled.min(queue.unwrap_or(f32::INFINITY)) + if backing_out { 0.0 } else { dt };
        }

        // Time spent crawling or queuing is no stall, until even a crawl should have got it away.
        let overdue = self.pressing.seconds - JOSTLING;
        let overdue = if overdue > rules.shove_after { overdue } else { 0.0 };
        let jammed = if self.opposed { overdue.max(self.going.seconds - JOSTLING) } else { overdue };
        let due = match self.stalled.max(jammed) {
            seconds if seconds > rules.shove_after => Remedy::Shove,
            seconds if seconds > rules.squeeze_after => Remedy::Squeeze,
            // Even in a queue that moves, nobody is passed over for ever.
            _ if self.waited > rules.shove_after => Remedy::Squeeze,
            seconds if seconds > rules.insist_after => Remedy::Insist,
            _ => Remedy::None,
        };
        self.lasts -= dt;
        if due >= self.remedy || self.lasts <= 0.0 {
            (self.remedy, self.lasts) = (due, FOLLOW_THROUGH);
        }
    }

    /// Being jostled to and fro in a two-way jam is a stall too, however much the others move.
    pub fn watch_jam(&mut self, moved: Vec3, wants_to_move: bool, opposed: bool, dt: f32) {
        self.going.watch(moved, wants_to_move, dt);
        self.pressing.watch(moved, wants_to_move && !self.queuing(), dt);
        self.opposed = (self.opposed || opposed) && self.going.seconds > 0.0;
    }

    /// Whether it has been about one spot for longer than even a crawl should take.
    pub fn lingering(&self) -> bool {
        self.going.seconds.max(self.pressing.seconds) > 1.7
    }

    /// Whether it has stood for a while in a queue whose head is still moving.
    pub fn queuing(&self) -> bool {
        self.waited > self.stalled + 1.0
    }
}
