//! What walkers know of each other.

use glam::{Vec2, Vec3, Vec3Swizzles};

/// Something round that walkers avoid, and that the crowd does not move: a barrel, the player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    /// The middle of its underside.
    pub pos: Vec3,
    /// Metres a second.
    pub velocity: Vec3,
    /// Metres, up to about 1.
    pub radius: f32,
}

/// What a body is up to, as far as its neighbours care.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stance {
    /// Going somewhere.
    Walking,
    /// Standing with nowhere to go.
    Idle,
    /// Standing at its goal, or as near as it could get.
    Settled,
    /// A [`Disc`], which gives way to nobody.
    Disc,
    /// On a link, or the place kept free at its end.
    Crossing,
}

/// The rank of discs, and of those on links.
pub(super) const UNYIELDING: f32 = -1e4;

/// One entry of the grid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    pub at: Vec2,
    pub height: f32,
    pub radius: f32,
    pub velocity: Vec2,
    /// The velocity it would have if those who must give way did.
    pub wish: Vec2,
    /// The general way that it is going; zero if it stands, or is being driven back by oncomers.
    pub heading: Vec2,
    /// The lower rank has the right of way.
    pub rank: f32,
    /// Where it is going; infinitely far if nowhere.
    pub goal: Vec2,
    /// Metres left to its goal.
    pub remaining: f32,
    /// Seconds since it last moved on.
    pub waited: f32,
    /// Seconds since it, or the queue that it stands in, last moved on.
    pub stalled: f32,
    pub stance: Stance,
}

impl Body {
    /// A body that outranks every walker.
    pub fn unyielding(disc: Disc, stance: Stance) -> Self {
        let velocity = disc.velocity.xz();
        Self {
            at: disc.pos.xz(),
            height: disc.pos.y,
            radius: disc.radius,
            velocity,
            wish: velocity,
            heading: Vec2::ZERO,
            rank: UNYIELDING,
            goal: Vec2::INFINITY,
            remaining: 0.0,
            waited: 0.0,
            stalled: 0.0,
            stance,
        }
    }

    /// Whether it got to `walker`'s goal first. Then it stays put, and the walker stops beside it.
    pub fn was_there_first(&self, walker: &Body) -> bool {
        match self.stance {
            Stance::Disc | Stance::Idle => {
                walker.remaining < 2.5 && self.at.distance(walker.goal) < walker.remaining
            }
            Stance::Settled => {
                self.goal.distance(walker.goal) < self.radius + walker.radius
                    && self.remaining < walker.remaining
            }
            Stance::Walking | Stance::Crossing => false,
        }
    }

    pub fn goes_with(&self, heading: Vec2) -> bool {
        self.heading.dot(heading) > 0.1
    }

    /// Whether both are on the last straight to one goal, where jostling gains nothing.
    pub fn converges_with(&self, other: &Body) -> bool {
        let in_sight = |body: &Body| body.remaining < body.at.distance(body.goal) + 0.05;
        self.goal.distance_squared(other.goal) < 0.5 && in_sight(self) && in_sight(other)
    }

    pub fn standing(&self) -> bool {
        self.stance != Stance::Walking && self.velocity.length_squared() < 0.25
    }
}

/// Another body, as seen from a walker.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour<'a> {
    pub body: &'a Body,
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
    /// Whether the two are well inside each other, as after a shove or when put on one spot.
    pub fn merged(&self) -> bool {
        self.gap < -0.3 * self.touch
    }

    /// Whether it has the right of way over `me`. Of two who go the same way, the one in front has.
    pub fn precedes(&self, me: &Body) -> bool {
        if self.body.goes_with(me.heading) {
            // Waiting earns a head start, or a stream would never let in those who come from the side.
            let head_start = |body: &Body| (body.waited - 0.8).max(0.0) * 1.5;
            self.offset.dot(self.body.heading + me.heading) / 2.0 > head_start(me) - head_start(self.body)
        } else {
            self.body.rank < me.rank
        }
    }
}
