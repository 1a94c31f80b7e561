//! Traffic control on an off-mesh link: whose turn it is to enter.

use glam::{Vec3, Vec3Swizzles};

use crate::level::{Link, LinkKind};

/// Seconds that those at one end wait before the other end must stop entering.
const FAIR_WAIT: f32 = 2.0;
/// Places on a lift's platform, along and across the way off it at the top; the furthest first.
const SEATS: [(f32, f32); 4] = [(-0.55, -0.55), (-0.55, 0.55), (0.55, -0.55), (0.55, 0.55)];
/// Seconds after their last request at which those at the other end are taken to have gone.
const REQUEST_LAPSE: f32 = 0.5;
/// Seconds after its last occupant's step at which a link counts as empty.
const EMPTY_AFTER: f32 = 0.1;
/// Boarding a lift stops when this share of its rest is left, or this many seconds if that is less.
const BOARDING_SHARE: f32 = 0.25;
const BOARDING_SECONDS: f32 = 0.5;
/// Seconds for which even a lift with no rest can be stepped on, as it turns round.
const LEAST_REST: f32 = 0.2;

/// Lets walkers onto one link one by one, and in one direction at a time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkGate {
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

impl LinkGate {
    /// Whether one who stands at an end may go for the entrance now.
    pub fn open(&mut self, link: &Link, forward: bool, time: f32) -> bool {
        self.opposed = self.opposed.filter(|&(_, last)| time - last < REQUEST_LAPSE);
        let turn = if forward == self.forward {
            self.opposed.is_none_or(|(first, _)| time - first < FAIR_WAIT || link.kind == LinkKind::Lift)
        } else {
            self.opposed = Some((self.opposed.map_or(time, |(first, _)| first), time));
            time >= self.empty_at
        };
        let seat_free = self.boarded < SEATS.len() || time >= self.empty_at;
        let time_to_board = |left: f32| left > (link.wait * BOARDING_SHARE).min(BOARDING_SECONDS);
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
        self.empty_at = time + EMPTY_AFTER;
    }
}

/// Seconds for which a lift still rests at the bottom or the top, if it is there.
pub(super) fn rest_left(lift: &Link, bottom: bool, time: f32) -> Option<f32> {
    let half_round = lift.wait + (lift.to.y - lift.from.y).abs() / lift.speed;
    let since = (time - if bottom { 0.0 } else { half_round }).rem_euclid(2.0 * half_round);
    let left = lift.wait.max(LEAST_REST) - since;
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
