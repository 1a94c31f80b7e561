//! Stuck detection: notices that a walker makes no progress, and picks a stronger remedy the longer that
//! lasts.

use glam::{Vec2, Vec3};

use super::CrowdSettings;

/// Metres along its preferred velocity that count as progress.
const GAIN: f32 = 0.55;
/// Seconds that a remedy outlasts the stall, to carry the walker clear.
const FOLLOW_THROUGH: f32 = 0.6;

/// Seconds more that a walker puts up with being jostled than with standing still.
const JOSTLING: f32 = 0.6;
/// Metres from a spot within which a walker still lingers there.
const LINGER_RADIUS: f32 = 0.5;
/// Seconds of lingering that even the slowest walk cannot explain.
const LINGER_LIMIT: f32 = 1.7;
/// Metres a second of preferred speed below which a walker is not trying to move.
const RESTING_SPEED: f32 = 0.05;
/// The share of its preferred speed below which a walker is held up.
const HELD_UP_SHARE: f32 = 0.8;
/// Metres a second backward above which it is making way for someone, and not stalled.
const BACKING_SPEED: f32 = 0.8;
/// Seconds that it must have waited longer than the head of its queue, to count as queuing.
const QUEUING_AFTER: f32 = 1.0;
/// Seconds for which it presses on what does not move.
const LAST_EFFORT: f32 = 0.8;

/// What a walker does about a stall, mildest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remedy {
    #[default]
    None,
    /// Plan again, and draw a ticket for the right of way.
    Insist,
    /// Also give up the room that it keeps round its body.
    Squeeze,
}

/// How long a walker has been within half a metre of one spot.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Linger {
    strayed: Vec3,
    pub seconds: f32,
}

impl Linger {
    pub fn watch(&mut self, moved: Vec3, counts: bool, dt: f32) {
        *self = Self { strayed: self.strayed + moved, seconds: self.seconds + dt };
        if !counts || self.strayed.length() >= LINGER_RADIUS {
            *self = Self::default();
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stall {
    gained: f32,
    /// Seconds since the walker itself made progress.
    pub waited: f32,
    /// Seconds since it, or the queue ahead of it, made progress.
    pub stalled: f32,
    /// Seconds for which it has been stalled, or jostled about one spot.
    pub seconds: f32,
    /// Whether it stands beside somebody whose turn comes before its own.
    pub outranked: bool,
    /// Whether a body that cannot give way is the cause.
    pub is_blocked: bool,
    /// How long it has lingered while it wants to move.
    going: Linger,
    /// The same, but it starts again whenever the walker is queuing.
    pressing: Linger,
    /// The same as `going`, but it runs on while the walker stands back for others.
    pub held_up: Linger,
    /// Whether oncoming walkers have pushed it back since `going` began.
    opposed: bool,
    pub remedy: Remedy,
    /// Seconds until the remedy may be relaxed.
    lasts: f32,
}

impl Stall {
    /// Records one step. `queue` is the `stalled` of whoever the walker is queuing behind.
    pub fn watch(&mut self, wanted: Vec2, moved: Vec2, queue: Option<f32>, dt: f32, rules: &CrowdSettings) {
        let speed = wanted.length();
        let gain = moved.dot(wanted) / speed.max(1e-3);
        self.gained += gain;
        // Backing a long way out of a passage for someone is not a stall either.
        if speed < RESTING_SPEED || self.gained > GAIN || self.gained < -2.0 * GAIN {
            (self.gained, self.waited, self.stalled) = (0.0, 0.0, 0.0);
        } else if gain < HELD_UP_SHARE * speed * dt {
            self.waited += dt;
            let backing_out = gain < -BACKING_SPEED * dt;
            self.stalled =
                self.stalled.min(queue.unwrap_or(f32::INFINITY)) + if backing_out { 0.0 } else { dt };
        }

        // Slow movement is not a stall, until it has lasted so long that even the slowest walk would have
        // left.
        let overdue = self.pressing.seconds - JOSTLING;
        let overdue = if overdue > rules.shove_after { overdue } else { 0.0 };
        let jammed = if self.opposed { overdue.max(self.going.seconds - JOSTLING) } else { overdue };
        self.seconds = self.stalled.max(jammed);
        let due = match self.seconds {
            seconds if seconds > rules.squeeze_after => Remedy::Squeeze,
            // Even if its queue moves, a walker that others keep overtaking must get through in the end.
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

    /// Starts afresh on another route. The time spent on this spot still counts.
    pub fn change_route(&mut self) {
        *self = Self { going: self.going, pressing: self.pressing, held_up: self.held_up, ..Self::default() };
    }

    /// Whether it has been about one spot for longer than even a crawl should take.
    pub fn lingering(&self) -> bool {
        self.going.seconds.max(self.pressing.seconds) > LINGER_LIMIT
    }

    /// Whether it has been trying for so long, with no queue to explain it, that it should stop.
    pub fn is_hopeless(&self, rules: &CrowdSettings) -> bool {
        self.seconds.max(self.pressing.seconds) > rules.shove_after + LAST_EFFORT
    }

    /// Whether it has stood for a while in a queue whose head is still moving, or for another's turn.
    pub fn queuing(&self) -> bool {
        self.waited > self.stalled + QUEUING_AFTER || self.outranked && self.going.seconds > QUEUING_AFTER
    }
}
