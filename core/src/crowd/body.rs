//! What walkers know of each other, and a grid that finds the nearest few.

use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};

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

const CELL: f32 = 2.0;
const NONE: u32 = u32::MAX;
/// Bodies further apart than this in height are on different floors.
const STOREY: f32 = 1.5;
/// Six equal discs can touch one, so eight neighbours hold every contact.
const NEAREST: usize = 8;

/// Bodies in a spatial hash. It keeps its memory from step to step.
#[derive(Debug, Default)]
pub(super) struct Grid {
    pub bodies: Vec<Body>,
    first: Vec<u32>,
    next: Vec<u32>,
    side: i32,
}

impl Grid {
    /// The furthest that anyone looks for neighbours, in metres.
    pub const RANGE: f32 = 4.0;

    /// Files the bodies that `present` accepts by their places.
    pub fn index(&mut self, present: impl Fn(usize) -> bool) {
        // The table wraps round like a torus, so no two cells of one search share a bucket.
        let side = (self.bodies.len().isqrt() * 2).next_power_of_two().max(32);
        self.side = side as i32;
        self.first.clear();
        self.first.resize(side * side, NONE);
        self.next.clear();
        self.next.resize(self.bodies.len(), NONE);
        for i in (0..self.bodies.len()).filter(|&i| present(i)) {
            let bucket = self.bucket(cell(self.bodies[i].at));
            self.next[i] = std::mem::replace(&mut self.first[bucket], i as u32);
        }
    }

    /// Lends `visit` the nearest bodies to body `me`, nearest first. `range` shrinks in a throng
    /// and grows in the open, which keeps the cost the same in both.
    pub fn with_nearest<T>(&self, me: usize, range: &mut f32, visit: impl FnOnce(&[Neighbour]) -> T) -> T {
        let own = &self.bodies[me];
        let mut best = [(0.0, 0); NEAREST];
        let (mut count, mut limit) = (0, *range * *range);
        let (low, high) = (cell(own.at - *range), cell(own.at + *range));
        for y in low.y..=high.y {
            for x in low.x..=high.x {
                let mut i = self.first[self.bucket(IVec2::new(x, y))];
                while i != NONE {
                    let body = &self.bodies[i as usize];
                    let squared = body.at.distance_squared(own.at);
                    if squared < limit && i as usize != me && (body.height - own.height).abs() < STOREY {
                        count = (count + 1).min(NEAREST);
                        let mut slot = count - 1;
                        while slot > 0 && best[slot - 1].0 > squared {
                            best[slot] = best[slot - 1];
                            slot -= 1;
                        }
                        best[slot] = (squared, i as usize);
                        if count == NEAREST {
                            limit = best[NEAREST - 1].0;
                        }
                    }
                    i = self.next[i as usize];
                }
            }
        }
        *range = (limit.sqrt() + 0.3).clamp(own.radius + 1.2, Self::RANGE.max(own.radius + 1.2));

        let blank = Neighbour { body: own, offset: Vec2::ZERO, toward: Vec2::X, touch: 0.0, gap: 0.0 };
        let mut found = [blank; NEAREST];
        for (neighbour, &(squared, i)) in found.iter_mut().zip(&best[..count]) {
            let (body, distance) = (&self.bodies[i], squared.sqrt());
            let (offset, touch) = (body.at - own.at, body.radius + own.radius);
            let toward = if distance > 1e-4 { offset / distance } else { apart(me, i) };
            *neighbour = Neighbour { body, offset, toward, touch, gap: distance - touch };
        }
        visit(&found[..count])
    }

    fn bucket(&self, cell: IVec2) -> usize {
        let mask = self.side - 1;
        ((cell.y & mask) * self.side + (cell.x & mask)) as usize
    }
}

fn cell(at: Vec2) -> IVec2 {
    // Shifted so that truncation rounds down, which costs far less than `floor`.
    (at / CELL + 65_536.0).as_ivec2()
}

/// A direction that parts two bodies on the very same spot.
fn apart(me: usize, other: usize) -> Vec2 {
    Vec2::from_angle((me + other) as f32 * 2.4) * if me < other { 1.0 } else { -1.0 }
}
