//! Whose turn it is on a link.

use glam::{Vec3, Vec3Swizzles};

use crate::level::{Link, LinkKind};

/// Seconds that those at one end wait before the other end must stop entering.
const FAIR_WAIT: f32 = 2.0;
/// Places on a lift's platform, along and across the way off it at the top; the furthest first.
const SEATS: [(f32, f32); 4] = [(-0.55, -0.55), (-0.55, 0.55), (0.55, -0.55), (0.55, 0.55)];

/// Lets walkers onto one link one by one, and in one direction at a time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gate {
    /// Whether the latest to enter went from `from` to `to`.
    forward: bool,
    /// When the next may follow.
    next_entry: f32,
    /// When the link will be empty.
    empty_at: f32,
    /// How many have boarded the lift for this trip.
    boarded: usize,
    /// When those who want the other direction first asked, and when they last did.
    opposed: Option<(f32, f32)>,
}

impl Gate {
    /// Whether one who stands at an end may go for the entrance now.
    pub fn open(&mut self, link: &Link, forward: bool, time: f32) -> bool {
        self.opposed = self.opposed.filter(|&(_, last)| time - last < 0.5);
        let turn = if forward == self.forward {
            self.opposed.is_none_or(|(first, _)| time - first < FAIR_WAIT || link.kind == LinkKind::Lift)
        } else {
            self.opposed = Some((self.opposed.map_or(time, |(first, _)| first), time));
            time >= self.empty_at
        };
        let seat_free = self.boarded < SEATS.len() || time >= self.empty_at;
        let time_to_board = |left: f32| left > (link.wait / 4.0).min(0.5);
        let lift_ready = || seat_free && rest_left(link, forward, time).is_some_and(time_to_board);
        turn && (link.kind != LinkKind::Lift || lift_ready())
    }

    /// Whether the one before is far enough ahead.
    pub fn spaced(&self, time: f32) -> bool {
        time >= self.next_entry
    }

    /// Records an entry, and returns how many are already aboard.
    pub fn enter(&mut self, forward: bool, time: f32, headway: f32) -> usize {
        if forward != self.forward {
            self.opposed = None;
        }
        if time >= self.empty_at {
            self.boarded = 0;
        }
        (self.forward, self.next_entry) = (forward, time + headway);
        self.boarded += 1;
        self.occupy(time);
        self.boarded - 1
    }

    /// Called each step by whoever is on the link.
    pub fn occupy(&mut self, time: f32) {
        self.empty_at = time + 0.1;
    }
}

/// Seconds for which a lift still rests at the bottom or the top, if it is there.
pub(super) fn rest_left(lift: &Link, bottom: bool, time: f32) -> Option<f32> {
    let half_round = lift.wait + (lift.to.y - lift.from.y).abs() / lift.speed;
    let since = (time - if bottom { 0.0 } else { half_round }).rem_euclid(2.0 * half_round);
    // Even a lift that never rests can be stepped on as it turns round.
    let left = lift.wait.max(0.2) - since;
    (left > 0.0).then_some(left)
}

/// Where the rider who boards after `aboard` others stands, from the middle of the platform.
pub(super) fn seat(lift: &Link, up: bool, aboard: usize) -> Vec3 {
    let exit = (lift.to - lift.from).xz().normalize_or(glam::Vec2::X);
    let (along, across) = SEATS[aboard % SEATS.len()];
    // Going up, the first aboard stand nearest the exit, and so are the first off.
    let offset = exit * if up { -along } else { along } + exit.perp() * across;
    Vec3::new(offset.x, 0.0, offset.y)
}
