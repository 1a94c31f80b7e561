//! Taking turns in a jam. A walker that stalls draws a ticket, and the oldest ticket has the right of way.
//!
//! The order is fixed until the holder is through, so two sides cannot push each other to and fro. With
//! priority inheritance this is close to PIBT (priority inheritance with backtracking), off the grid. A
//! holder that gets nowhere, as when it pushes somebody into a dead end, gives its ticket up.

use glam::Vec2;

use super::CrowdSettings;
use super::body::{BodyState, CrowdBody, Neighbour};
use super::stall::Stall;

/// The turn of what gives way to nobody.
pub(super) const TURN_UNYIELDING: u32 = 0;
/// The turn of a walker that is [nudged](super::Crowd::nudge).
pub(super) const TURN_NUDGED: u32 = 1;
/// The number of the first ticket.
pub(super) const FIRST_TURN: u32 = 2;
/// The turn of a walker with no ticket.
pub(super) const NO_TURN: u32 = u32::MAX;

/// Rows behind the one who drew a ticket that go through on it. The more, the longer the other side waits.
const CONVOY_ROWS: u8 = 4;
/// The most metres between two of one convoy.
const CONVOY_GAP: f32 = 0.8;
/// A ticket lapses this many seconds after its convoy was last held up, or this many metres from oncoming
/// walkers.
const LAPSE: f32 = 1.0;
const ONCOMING_GAP: f32 = 1.5;
/// Seconds without progress that count as being held up.
const HELD_UP: f32 = 0.3;
/// Seconds after which even one in a moving queue draws a ticket, since others keep overtaking it.
const OVERTAKEN_FOR: f32 = 5.0;
/// Metres from its goal within which a walker goes its own way, and is in no convoy.
const PARTING: f32 = 3.0;
/// The most metres to a walker that is in the way: one ahead, and one wedged in beside.
const IN_THE_WAY: f32 = 0.4;
const WEDGED: f32 = 0.01;
/// Seconds for which one that gave its ticket up stands back.
const ABSTAIN: f32 = 1.0;

/// The right of way, shared by a convoy of walkers who go the same way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ticket {
    /// The lowest goes first.
    pub turn: u32,
    /// How many rows behind the one who drew it.
    row: u8,
    /// Seconds until it lapses.
    lasts: f32,
}

impl Ticket {
    pub const NONE: Self = Self { turn: NO_TURN, row: 0, lasts: 0.0 };
}

/// One walker's part in taking turns.
#[derive(Clone, Copy, Debug)]
pub(super) struct TurnTaking {
    pub ticket: Ticket,
    /// Seconds for which it has had the right of way, and got nowhere.
    futile: f32,
    /// Seconds until it may hold a ticket again.
    abstains: f32,
}

impl TurnTaking {
    pub const NEW: Self = Self { ticket: Ticket::NONE, futile: 0.0, abstains: 0.0 };

    /// Whether it has given its ticket up, and stands to let the others sort themselves out.
    pub fn stands_back(&self) -> bool {
        self.abstains > 0.0
    }

    /// Draws, shares, keeps or gives up a ticket. `trend` is the way that the walker wants to go.
    pub fn update(
        &mut self,
        (me, trend): (&CrowdBody, Vec2),
        near: &[Neighbour],
        stall: &Stall,
        next_turn: &mut u32,
        settings: &CrowdSettings,
        dt: f32,
    ) {
        self.abstains -= dt;
        if trend == Vec2::ZERO || self.abstains > 0.0 {
            (self.ticket, self.futile) = (Ticket::NONE, 0.0);
            return;
        }
        let is_in_the_way =
            |n: &Neighbour| n.gap < if n.offset.dot(trend) > 0.0 { IN_THE_WAY } else { WEDGED };
        let meets_walker = || near.iter().any(|n| n.body.state == BodyState::Walking && is_in_the_way(n));
        if !stall.is_blocked
            && (self.futile > settings.shove_after - settings.insist_after || stall.is_hopeless(settings))
            && meets_walker()
        {
            *self = Self { abstains: ABSTAIN, ..Self::NEW };
            return;
        }
        if me.remaining > PARTING {
            self.join_convoy(trend, near);
        }
        let is_stalled = stall.seconds > settings.insist_after;
        if self.ticket.turn == NO_TURN {
            if is_stalled || stall.waited > OVERTAKEN_FOR {
                self.ticket = Ticket { turn: *next_turn, row: 0, lasts: LAPSE };
                *next_turn = (*next_turn + 1).min(NO_TURN - 1);
            }
            return;
        }
        let is_oncoming = |n: &Neighbour| {
            n.gap < ONCOMING_GAP
                && n.body.state == BodyState::Walking
                && n.offset.dot(trend) > 0.0
                && !n.body.goes_with(trend)
        };
        let is_needed = stall.waited > HELD_UP || near.iter().any(is_oncoming);
        self.ticket.lasts = if is_needed { LAPSE } else { self.ticket.lasts - dt };
        let has_right_of_way = me.priority.turn >= self.ticket.turn && !stall.outranked;
        self.futile = if is_stalled && has_right_of_way { self.futile + dt } else { 0.0 };
        if self.ticket.lasts <= 0.0 {
            self.ticket = Ticket::NONE;
        }
    }

    /// Takes the oldest ticket of those close by who go the same way.
    fn join_convoy(&mut self, trend: Vec2, near: &[Neighbour]) {
        for other in near {
            let theirs = other.body.ticket;
            if theirs.turn >= self.ticket.turn || other.gap > CONVOY_GAP || !other.body.goes_with(trend) {
                continue;
            }
            // Whoever is ahead of a holder must go too, or it would be pushed aside for nothing.
            let row = theirs.row + u8::from(other.offset.dot(trend) > -other.touch / 2.0);
            // A copy lasts a little less, or two could keep a ticket alive between them for ever.
            if row <= CONVOY_ROWS && theirs.lasts > LAPSE / 2.0 {
                self.ticket = Ticket { row, lasts: theirs.lasts - LAPSE / 10.0, ..theirs };
            }
        }
    }
}
