//! What walkers know of each other, and who has the right of way.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::ticket::{NO_TURN, TURN_UNYIELDING, Ticket};

/// A dynamic obstacle: something round that walkers avoid, and that the crowd does not move, such as a
/// barrel or the player.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "DynamicObstacle")]
pub struct Disc {
    /// The middle of its underside.
    pub pos: Vec3,
    /// Metres a second.
    pub velocity: Vec3,
    /// Metres, up to about 1.
    pub radius: f32,
}

/// What a body is doing, as far as its neighbours care.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum BodyState {
    /// Going somewhere.
    Walking,
    /// Standing with nowhere to go.
    Idle,
    /// Standing at its goal, or as near as it could get.
    Settled,
    /// A [`Disc`], or a walker that holds its ground. It gives way to nobody.
    Disc,
    /// On a link, or the place kept free at its end.
    Crossing,
}

/// Who has the right of way: the lower, by its turn and then by its rank.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Priority {
    /// See [`Ticket::turn`].
    pub turn: u32,
    pub rank: f32,
}

impl Priority {
    pub const LAST: Self = Self { turn: NO_TURN, rank: f32::INFINITY };

    /// The priority of a walker that steps out of a disc. That is no reason to upset the turns in a jam.
    pub const OUT_OF_DISC: Self = Self { turn: NO_TURN, rank: -1e4 };

    /// The priority of a walker who is pushed by one with this: just after it.
    pub fn passed_on(self) -> Self {
        Self { rank: self.rank + 0.05, ..self }
    }
}

// Ranks are in metres: a walker on its way has the length of its remaining path. The constants lie far apart,
// so each starts a class of its own.
/// A walker that was given a velocity and no goal.
pub(super) const RANK_STEERED: f32 = 1e3;
/// Added for one that walks back to its goal after being pushed off it.
pub(super) const RANK_RETURNING: f32 = 1.5e3;
/// Added for one that stands at its goal.
pub(super) const RANK_SETTLED: f32 = 2e3;
/// One with no goal.
pub(super) const RANK_IDLE: f32 = 3e3;
/// Each second of waiting takes a metre from a rank, up to this many.
pub(super) const RANK_WAIT_CREDIT: f32 = 3.0;

/// Metres from its goal within which a walker accepts that an obstacle or an idle body has taken it.
const NEAR_GOAL: f32 = 2.5;
/// A disc takes a goal that lies this many metres inside the room that a walker needs beside it, or that the
/// walker is within this many metres of.
const COVERED_BY: f32 = 0.2;
const BESIDE_GOAL: f32 = 0.5;
/// Two headings go the same way if their dot product is above this.
const SAME_WAY_COS: f32 = 0.1;
/// Square metres: two goals whose squared distance is less are one goal.
const SAME_GOAL_SQUARED: f32 = 0.5;
/// Metres by which a path may be longer than the straight line, and still count as straight.
const STRAIGHT_SLACK: f32 = 0.05;
/// Metres a second below which a body that is not walking counts as standing.
const STANDING_SPEED: f32 = 0.5;
/// The overlap, as a share of their summed radii, beyond which two bodies are merged.
const MERGED_SHARE: f32 = 0.3;
/// After waiting this many seconds, a walker counts as this many metres farther ahead for each further second.
const HEAD_START_AFTER: f32 = 0.8;
const HEAD_START_RATE: f32 = 1.5;

/// A walker or an obstacle as its neighbours see it: one entry of the spatial hash.
#[derive(Clone, Copy, Debug)]
pub(super) struct CrowdBody {
    pub at: Vec2,
    /// The height of its feet. It is infinite for a walker that was removed.
    pub height: f32,
    pub radius: f32,
    pub velocity: Vec2,
    /// The velocity it would have if those who must give way did.
    pub wish: Vec2,
    /// Its general direction of travel; zero if it stands, or is being pushed back by oncoming walkers.
    pub heading: Vec2,
    /// Its own, or that of whoever is pushing it.
    pub priority: Priority,
    pub ticket: Ticket,
    /// Where it is going; infinitely far if nowhere.
    pub goal: Vec2,
    /// Metres left to its goal.
    pub remaining: f32,
    /// Seconds since it last made progress.
    pub waited: f32,
    /// Seconds since it, or the queue that it stands in, last made progress.
    pub stalled: f32,
    pub state: BodyState,
}

impl CrowdBody {
    /// A body that outranks every walker.
    pub fn unyielding(disc: Disc, state: BodyState) -> Self {
        let velocity = disc.velocity.xz();
        Self {
            at: disc.pos.xz(),
            height: disc.pos.y,
            radius: disc.radius,
            velocity,
            wish: velocity,
            heading: Vec2::ZERO,
            priority: Priority { turn: TURN_UNYIELDING, rank: 0.0 },
            ticket: Ticket::NONE,
            goal: Vec2::INFINITY,
            remaining: 0.0,
            waited: 0.0,
            stalled: 0.0,
            state,
        }
    }

    /// Whether it got to `walker`'s goal first. Then it stays put, and the walker stops beside it.
    pub fn was_there_first(&self, walker: &CrowdBody) -> bool {
        match self.state {
            // One that is only in the way has not, or a barrel in a doorway would keep the walker out for good.
            BodyState::Disc => {
                let covers = self.at.distance(walker.goal) < self.radius + walker.radius - COVERED_BY;
                walker.remaining < if covers { NEAR_GOAL } else { BESIDE_GOAL }
                    && self.at.distance(walker.goal) < walker.remaining.max(self.radius + walker.radius)
            }
            BodyState::Idle => {
                walker.remaining < NEAR_GOAL && self.at.distance(walker.goal) < walker.remaining
            }
            BodyState::Settled => {
                self.goal.distance(walker.goal) < self.radius + walker.radius
                    && self.remaining < walker.remaining
            }
            BodyState::Walking | BodyState::Crossing => false,
        }
    }

    pub fn goes_with(&self, heading: Vec2) -> bool {
        self.heading.dot(heading) > SAME_WAY_COS
    }

    /// Whether both are on the last straight to one goal, where jostling gains nothing.
    pub fn converges_with(&self, other: &CrowdBody) -> bool {
        let in_sight = |body: &CrowdBody| body.remaining < body.at.distance(body.goal) + STRAIGHT_SLACK;
        self.goal.distance_squared(other.goal) < SAME_GOAL_SQUARED && in_sight(self) && in_sight(other)
    }

    pub fn standing(&self) -> bool {
        self.state != BodyState::Walking && self.velocity.length_squared() < STANDING_SPEED * STANDING_SPEED
    }
}

/// Another body, as seen from a walker.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour<'a> {
    pub body: &'a CrowdBody,
    /// Its place in the spatial hash: walkers first, and then discs.
    pub index: usize,
    /// From the walker to it.
    pub offset: Vec2,
    /// The same, as a unit vector.
    pub toward: Vec2,
    /// The distance between their middles when they touch.
    pub touch: f32,
    /// The room between them; negative if they overlap.
    pub gap: f32,
}

impl Neighbour<'_> {
    /// Whether the two are well inside each other, as when put on one spot.
    pub fn merged(&self) -> bool {
        self.gap < -MERGED_SHARE * self.touch
    }

    /// Whether it has the right of way over `me`. Of two who go the same way in the same turn, the one in
    /// front has.
    pub fn precedes(&self, me: &CrowdBody) -> bool {
        if self.body.priority.turn == me.priority.turn && self.body.goes_with(me.heading) {
            // Waiting earns a head start, or a stream would never let in those who come from the side.
            let head_start = |body: &CrowdBody| (body.waited - HEAD_START_AFTER).max(0.0) * HEAD_START_RATE;
            self.offset.dot(self.body.heading + me.heading) / 2.0 > head_start(me) - head_start(self.body)
        } else {
            self.body.priority < me.priority
        }
    }
}
