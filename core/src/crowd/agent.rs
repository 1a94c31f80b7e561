//! One walker's state, and the part of its step that knows nothing of other walkers.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::blockage::Blockage;
use super::body::{
    BodyState, CrowdBody, Disc, Priority, RANK_IDLE, RANK_RETURNING, RANK_SETTLED, RANK_STEERED,
    RANK_WAIT_CREDIT,
};
use super::crossing::Transit;
use super::path_following::PathFollower;
use super::spatial_hash::Nearby;
use super::stall::{Remedy, Stall};
use super::ticket::TurnTaking;
use super::{CrowdSettings, Progress, Stance};
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint};

/// Metres a second. Any slower and a walk cannot be told from a stall.
const MIN_SPEED: f32 = 0.35;
/// Seconds between two searches for one walker.
const SEARCH_PAUSE: f32 = 0.4;
/// Metres within which a goal off the mesh is looked for: close by first, which is cheap.
const SNAP_REACHES: [f32; 2] = [1.0, 6.0];
/// The least speed of a walker that has lingered in one spot, as a multiple of [`MIN_SPEED`].
const LINGER_BOOST: f32 = 4.0;
/// Metres that its goal must move before a settled walker sets out again with its full right of way.
const UNSETTLE: f32 = 0.5;
/// Metres that a goal must move before the route follows it: at all, and without waiting for the next look.
const GOAL_MOVED: f32 = 0.02;
const GOAL_JUMPED: f32 = 2.0;
/// Metres that a goal must move before an old path that cannot be stretched to it is dropped.
const GOAL_ELSEWHERE: f32 = 8.0;
/// Metres of last leg within which the route follows a moving goal in every step.
const FINAL_APPROACH: f32 = 4.0;
/// It looks past its aim point when within this many metres of it, plus this many seconds of walking.
const NEAR_AIM: f32 = 0.3;
const NEAR_AIM_SECONDS: f32 = 0.1;

/// What the caller has asked a walker to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum MoveRequest {
    Stand,
    Steer(Vec2),
    GoTo(Vec3),
}

#[derive(Debug)]
pub(super) struct Agent {
    /// False once it is removed; the entry then waits for the next walker.
    pub present: bool,
    pub place: NavPoint,
    pub velocity: Vec3,
    pub radius: f32,
    /// Its radius while it squeezes past others.
    pub squeezed: f32,
    pub top_speed: f32,
    pub pace: f32,
    pub keys: Keys,
    pub request: MoveRequest,
    pub progress: Progress,
    pub route: PathFollower,
    /// The goal that `route` serves.
    pub routed_to: Option<Vec3>,
    /// Whether the route should be planned again. The old one is followed until the new one comes.
    pub needs_search: bool,
    /// Whether the mesh has changed since the route was last checked.
    pub mesh_changed: bool,
    /// The goal of the search that is under way.
    pub searching: Option<Vec3>,
    pub searched_at: f32,
    /// Where it last arrived. Until its goal moves from there it gives way to everyone.
    pub settled_at: Option<Vec3>,
    pub crossing: Option<Transit>,
    pub stall: Stall,
    /// See [`CrowdBody::wish`].
    pub wish: Vec2,
    /// See [`CrowdBody::heading`].
    pub heading: Vec2,
    /// The priority that it inherits from whoever is pushing it.
    pub borrowed: Priority,
    pub turns: TurnTaking,
    pub stance: Stance,
    /// Seconds for which it still gives way against its stance, because it was asked to.
    pub asked_aside: f32,
    /// Whether it stands in a hole that was carved for it, and so off the mesh.
    pub in_hole: bool,
    pub blockage: Blockage,
    /// The body that it pressed on in the latest step, by [`Neighbour::index`](super::body::Neighbour::index),
    /// and which way.
    pub presses: Option<(usize, Vec2)>,
    /// The goal that it could not get to for what stood in the way, and the time when it tries again.
    pub gave_up: Option<(Vec3, f32)>,
    /// See [`Crowd::nudge`](super::Crowd::nudge).
    pub nudge: Vec2,
    /// The side, 1 or -1, on which it is passing something that stands; 0 if none.
    pub passing_side: f32,
    /// Whether it has found a heading that passes all that stands ahead.
    pub sees_way_round: bool,
    pub nearby: Nearby,
}

impl Agent {
    pub fn new(place: NavPoint, radius: f32, top_speed: f32, mut route: PathFollower) -> Self {
        route.clear();
        Self {
            present: true,
            place,
            velocity: Vec3::ZERO,
            radius,
            squeezed: radius,
            top_speed,
            pace: 1.0,
            keys: Keys::NONE,
            request: MoveRequest::Stand,
            progress: Progress::Idle,
            route,
            routed_to: None,
            needs_search: false,
            mesh_changed: false,
            searching: None,
            searched_at: f32::NEG_INFINITY,
            settled_at: None,
            crossing: None,
            stall: Stall::default(),
            wish: Vec2::ZERO,
            heading: Vec2::ZERO,
            borrowed: Priority::LAST,
            turns: TurnTaking::NEW,
            stance: Stance::Yielding,
            asked_aside: 0.0,
            in_hole: false,
            blockage: Blockage::None,
            presses: None,
            gave_up: None,
            nudge: Vec2::ZERO,
            passing_side: 0.0,
            sees_way_round: true,
            nearby: Nearby::UNKNOWN,
        }
    }

    pub fn position(&self) -> Vec3 {
        self.crossing.map_or(self.place.pos, |crossing| crossing.pos)
    }

    pub fn speed(&self) -> f32 {
        let least = if self.stall.lingering() { MIN_SPEED * LINGER_BOOST } else { MIN_SPEED };
        if self.pace > 0.0 { (self.pace * self.top_speed).max(least.min(self.top_speed)) } else { 0.0 }
    }

    pub fn at_rest(&self) -> bool {
        matches!(self.progress, Progress::Arrived | Progress::Unreachable)
    }

    /// Whether it stands still with no reason to move, so that it need not be updated in every step.
    pub fn is_asleep(&self) -> bool {
        let content = match self.request {
            MoveRequest::Stand => self.progress == Progress::Idle,
            MoveRequest::Steer(_) => false,
            MoveRequest::GoTo(_) => self.at_rest(),
        };
        content && self.velocity == Vec3::ZERO && self.borrowed == Priority::LAST && self.nudge == Vec2::ZERO
    }

    /// Whether its stance keeps it from giving way now.
    pub fn stands_firm(&self) -> bool {
        let is_firm = match self.stance {
            Stance::Yielding => false,
            Stance::Holding => self.asked_aside <= 0.0,
            Stance::Fixed => true,
        };
        is_firm && self.request == MoveRequest::Stand && self.crossing.is_none()
    }

    /// Whether nobody can move it now.
    pub fn holds_ground(&self) -> bool {
        self.in_hole || self.stands_firm()
    }

    pub fn disc(&self) -> Disc {
        Disc { pos: self.place.pos, velocity: self.velocity, radius: self.radius }
    }

    pub fn drop_goal(&mut self, request: MoveRequest) {
        self.route.clear();
        (self.request, self.routed_to, self.settled_at) = (request, None, None);
        (self.needs_search, self.searching) = (false, None);
        if request == MoveRequest::Stand {
            self.gave_up = None;
        }
    }

    pub fn forget_stall(&mut self) {
        (self.stall, self.turns, self.blockage) = (Stall::default(), TurnTaking::NEW, Blockage::None);
    }

    /// How the others see it.
    pub fn body(&self) -> CrowdBody {
        if let Some(crossing) = &self.crossing {
            let disc = Disc { pos: crossing.claim(), velocity: Vec3::ZERO, radius: self.radius };
            return CrowdBody::unyielding(disc, BodyState::Crossing);
        }
        if self.present && self.holds_ground() {
            return CrowdBody::unyielding(self.disc(), BodyState::Disc);
        }
        let remaining = self.route.remaining(self.place.pos);
        // Whoever is nearest its goal goes first. Going first keeps it nearest, so the order does not flip.
        let (state, rank) = match self.request {
            MoveRequest::Stand => (BodyState::Idle, RANK_IDLE),
            _ if self.turns.stands_back() => (BodyState::Walking, RANK_IDLE),
            _ if self.gave_up.is_some() => (BodyState::Idle, RANK_IDLE),
            MoveRequest::Steer(_) => (BodyState::Walking, RANK_STEERED),
            MoveRequest::GoTo(_) if self.at_rest() => (BodyState::Settled, RANK_SETTLED + remaining),
            MoveRequest::GoTo(_) if self.settled_at.is_some() => {
                (BodyState::Walking, RANK_RETURNING + remaining)
            }
            MoveRequest::GoTo(_) => (BodyState::Walking, remaining - self.stall.waited.min(RANK_WAIT_CREDIT)),
        };
        let own = Priority { turn: self.turns.ticket.turn, rank };
        CrowdBody {
            at: self.place.pos.xz(),
            height: if self.present { self.place.pos.y } else { f32::INFINITY },
            radius: if self.stall.remedy == Remedy::Squeeze { self.squeezed } else { self.radius },
            velocity: self.velocity.xz(),
            wish: self.wish,
            heading: self.heading,
            priority: if self.borrowed < own { self.borrowed } else { own },
            ticket: self.turns.ticket,
            goal: if let MoveRequest::GoTo(goal) = self.request { goal.xz() } else { Vec2::INFINITY },
            remaining,
            waited: self.stall.waited,
            stalled: self.stall.stalled,
            state,
        }
    }

    /// Keeps the route pointing at the goal. The costlier checks are made only when `looking`.
    pub fn update_route(&mut self, mesh: &NavMesh, goal: Vec3, looking: bool, settings: &CrowdSettings) {
        if self.settled_at.is_some_and(|settled| settled.distance_squared(goal) > UNSETTLE * UNSETTLE) {
            self.settled_at = None;
        }
        if looking && std::mem::take(&mut self.mesh_changed) {
            self.needs_search |= !self.route.complete || self.route.is_outdated(mesh);
        }
        let moved = self.routed_to.map_or(f32::INFINITY, |old| old.distance(goal));
        let direct = self.route.on_last_leg() && self.route.remaining(self.place.pos) < FINAL_APPROACH;
        let urgent = moved > GOAL_JUMPED && self.searching.is_none() && !self.needs_search;
        let retargets = moved > GOAL_MOVED && (looking || direct || urgent);
        if retargets && self.retarget(mesh, goal) {
            return;
        }
        let near_aim =
            self.route.aim().xz().distance(self.place.pos.xz()) < NEAR_AIM + self.speed() * NEAR_AIM_SECONDS;
        let due = retargets || (looking && !self.at_rest()) || (near_aim && !self.route.on_last_leg());
        if due && !self.route.look_ahead(mesh, self.place, settings.corner_room) {
            self.needs_search = true;
        }
    }

    /// Follows a goal that has moved, without a search if it can. Returns whether the way is straight.
    fn retarget(&mut self, mesh: &NavMesh, goal: Vec3) -> bool {
        if self.route.go_straight(mesh, self.place, goal) {
            (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
            return true;
        }
        match ground_at(mesh, goal) {
            Some(end) if end.pos != goal && self.route.go_straight(mesh, self.place, end.pos) => {
                (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
                return true;
            }
            Some(end) => {
                let trusted = self.route.stretch(mesh, self.place, end);
                self.needs_search |= trusted != Some(true) && self.searching.is_none();
                if trusted.is_some() {
                    self.routed_to = Some(goal);
                } else if self.routed_to.is_some_and(|old| old.distance(goal) > GOAL_ELSEWHERE)
                    && self.route.complete
                {
                    // The old path leads somewhere else altogether.
                    self.route.clear();
                }
            }
            None => {
                self.route.head_for(self.place, false);
                (self.routed_to, self.needs_search, self.searching) = (Some(goal), false, None);
            }
        }
        false
    }

    /// The goal to search for now, if a search is due.
    pub fn search_due(&mut self, mesh: &NavMesh, time: f32) -> Option<NavPoint> {
        let MoveRequest::GoTo(goal) = self.request else { return None };
        let rested = time - self.searched_at > SEARCH_PAUSE || self.route.next().is_none();
        if !self.needs_search || self.searching.is_some() || !rested {
            return None;
        }
        let end = ground_at(mesh, goal)?;
        (self.needs_search, self.searching, self.searched_at) = (false, Some(goal), time);
        Some(end)
    }
}

/// The nearest place on the mesh to something that may be in the air, or against a wall.
pub(crate) fn ground_at(mesh: &NavMesh, pos: Vec3) -> Option<NavPoint> {
    SNAP_REACHES.into_iter().find_map(|reach| mesh.snap(pos, reach))
}
