//! Path following for the player bot, which has only the stick: from where a bot wants to go to a push on it.

use breakwater_core::level::Keys;
use breakwater_core::mind::bot::Stride;
use breakwater_core::nav::{Filter, NavMesh, NavPoint, Path, Search};
use glam::{Quat, Vec3, Vec3Swizzles};

use super::links::{LinkAttempt, Push};
use crate::actors::crossing::LinkRide;
use crate::actors::stuck::PacingDetector;
use crate::{Arena, Context, Motor};

/// Metres ahead of the feet at which a push is tried on the mesh: more than the motor takes to stop.
const FEELER: f32 = 0.7;
/// Metres from a waypoint at which it is reached.
const REACHED: f32 = 0.3;
/// Metres from a corner at which it may be cut.
const CORNER: f32 = 1.2;
/// And at which it is passed even so. From farther off, a hairpin round a wall's end would lead back along that wall.
const ON_CORNER: f32 = 0.12;
/// Seconds between plans: at least, and at most.
const REPLAN: (f32, f32) = (0.3, 2.5);
/// It tries another way after pushing for this many seconds and gaining under this many metres.
const STALL: (f32, f32) = (0.8, 0.6);
/// Seconds after that for which it walks into barrels.
const SHOVES_FOR: f32 = 1.5;
/// Degrees by which a push may be bent round something, in the order tried.
const SWERVES: [f32; 7] = [0.0, 30.0, -30.0, 60.0, -60.0, 90.0, -90.0];

pub(super) struct Follower {
    place: Option<NavPoint>,
    search: Search,
    path: Path,
    /// The index of the waypoint that it is making for.
    next: usize,
    /// The goal that the path was planned for, and when.
    plan: Option<(Vec3, f32)>,
    passage: Option<LinkAttempt>,
    /// Where it was when it last gained ground, and when.
    headway: (Vec3, f32),
    /// The way that it is shaking itself loose, and until when.
    escape: (Vec3, f32),
    stalls: u32,
    /// Until when it pushes a barrel that it could not get round.
    shoves_until: f32,
    pacing: PacingDetector,
    /// Whether the last push showed that it walks to and fro.
    pub is_pacing: bool,
}

impl Follower {
    pub fn new(mesh: &NavMesh) -> Self {
        Self {
            place: None,
            search: Search::new(mesh),
            path: Path::default(),
            next: 0,
            plan: None,
            passage: None,
            headway: (Vec3::ZERO, 0.0),
            escape: (Vec3::ZERO, 0.0),
            stalls: 0,
            shoves_until: 0.0,
            pacing: PacingDetector::RESTING,
            is_pacing: false,
        }
    }

    /// Where feet at `pos` are on the mesh; in the air, the last such place.
    pub fn locate(&mut self, mesh: &NavMesh, pos: Vec3) -> Option<NavPoint> {
        // Sliding from the last place keeps it on its own floor, and on its own side of a thin wall.
        let slid = self.place.map(|place| mesh.slide(place, pos));
        let is_near = |place: &NavPoint| place.pos.distance(pos) < mesh.settings().step;
        self.place =
            slid.filter(is_near).or_else(|| mesh.snap(pos, 1.5)).or(slid).or_else(|| mesh.snap(pos, 4.0));
        self.place
    }

    /// This tick's push on the stick.
    pub fn movement(
        &mut self,
        motor: &Motor,
        stride: Stride,
        keys: Keys,
        arena: &Arena,
        cx: &Context,
    ) -> Vec3 {
        let (pos, now) = (motor.pos, cx.now);
        self.is_pacing = false;
        let Some(mut place) = self.locate(&arena.mesh, pos) else { return Vec3::ZERO };
        if let Some(passage) = &mut self.passage {
            match passage.push(motor, now, cx.tuning.rules.link_reach) {
                Push::Go(push) => return self.unstick(push, pos, now),
                // It waits for a lift only while it still has somewhere to go; a fight ends the wait.
                Push::Wait if matches!(stride, Stride::To(_)) => {
                    self.pacing = PacingDetector::RESTING;
                    return self.unstick(Vec3::ZERO, pos, now);
                }
                Push::Wait | Push::Done => {
                    // After a short leap, the side that it left is still near enough for `locate` to keep.
                    if let Some(exit) = passage.exit_near(pos).and_then(|exit| arena.mesh.snap(exit, REACHED))
                    {
                        place = arena.mesh.slide(exit, pos);
                    }
                    (self.place, self.passage, self.plan) = (Some(place), None, None);
                }
            }
        }
        let wish = match stride {
            Stride::To(goal) => self.follow(&arena.mesh, place, pos, goal, keys, now),
            Stride::Toward(direction) => direction,
            Stride::Stand => Vec3::ZERO,
        };
        if !matches!(stride, Stride::To(_)) {
            (self.plan, self.pacing) = (None, PacingDetector::RESTING);
        }
        let wish = self.unstick(wish, pos, now);
        if wish == Vec3::ZERO || self.passage.is_some() {
            return wish;
        }
        let pushes = SWERVES.into_iter().map(|degrees| {
            let end =
                arena.mesh.slide(place, pos + Quat::from_rotation_y(degrees.to_radians()) * wish * FEELER);
            ((end.pos - pos).with_y(0.0) / FEELER).clamp_length_max(1.0)
        });
        let mut pushes = pushes.peekable();
        let straight = pushes.peek().copied().unwrap_or_default();
        let is_clear = |push| {
            (now < self.shoves_until || misses_barrels(pos, push, arena, cx)) && misses_links(pos, push, cx)
        };
        pushes.find(|&push| push.length() > wish.length() / 3.0 && is_clear(push)).unwrap_or(straight)
    }

    /// The push toward `goal` along a path, which is planned anew when it has to be.
    fn follow(
        &mut self,
        mesh: &NavMesh,
        place: NavPoint,
        pos: Vec3,
        goal: Vec3,
        keys: Keys,
        now: f32,
    ) -> Vec3 {
        let is_good = |(planned, at): (Vec3, f32)| {
            now - at < REPLAN.0
                || now - at < REPLAN.1 && planned.distance(goal) < 1.0 && self.path.is_current(mesh)
        };
        if !self.plan.is_some_and(is_good) {
            let end = mesh.snap(goal, 1.0).filter(|&end| mesh.reachable(place, end, keys));
            let end = end.unwrap_or_else(|| mesh.nearest_reachable(place, goal, keys));
            self.search.find(mesh, place, &[end], &Filter::new(keys), &mut self.path);
            (self.next, self.plan) = (0, Some((goal, now)));
            self.is_pacing = self.pacing.update(goal, self.path.length(), now);
        }
        while let Some(waypoint) = self.path.waypoints().get(self.next) {
            let offset = (waypoint.place.pos - pos).with_y(0.0);
            let Some(after) = self.path.waypoints().get(self.next + 1).map(|after| after.place.pos) else {
                return if offset.length() < REACHED {
                    Vec3::ZERO
                } else {
                    (offset / FEELER).clamp_length_max(1.0)
                };
            };
            if let Some(crossing) = waypoint.link {
                let passage = LinkAttempt::new(mesh.links()[crossing.link], crossing.reversed, after, now);
                let is_near = waypoint.place.pos.distance(pos) < passage.approach();
                self.passage = (is_near && !mesh.walk(place, waypoint.place.pos).blocked
                    || offset.length() < REACHED)
                    .then_some(passage);
                return offset.normalize_or_zero();
            }
            let can_cut = || offset.length() < CORNER && !mesh.walk(place, after).blocked;
            if self.next > 0 && offset.length() >= ON_CORNER && !can_cut() {
                return offset.normalize();
            }
            self.next += 1;
        }
        Vec3::ZERO
    }

    /// `wish`, unless pushing that way has gained nothing: then a short run another way.
    fn unstick(&mut self, wish: Vec3, pos: Vec3, now: f32) -> Vec3 {
        if wish == Vec3::ZERO || pos.distance(self.headway.0) > STALL.1 {
            self.headway = (pos, now);
        } else if now - self.headway.1 > STALL.0 {
            (self.stalls, self.shoves_until) = (self.stalls + 1, now + SHOVES_FOR);
            let degrees = [100.0_f32, -100.0, 180.0, 50.0, -50.0][self.stalls as usize % 5];
            self.escape =
                (Quat::from_rotation_y(degrees.to_radians()) * wish.normalize(), now + STALL.0 / 2.0);
            (self.headway, self.plan, self.passage) = ((pos, now), None, None);
        }
        if now < self.escape.1 && self.passage.is_none() { self.escape.0 } else { wish }
    }
}

fn misses_barrels(pos: Vec3, push: Vec3, arena: &Arena, cx: &Context) -> bool {
    let (rules, ahead) = (&cx.tuning.rules, pos + push * FEELER);
    let touching = rules.barrel.radius + rules.walker.radius;
    let in_the_way =
        |barrel: Vec3| (barrel.y - pos.y).abs() < 1.0 && barrel.xz().distance(ahead.xz()) < touching;
    !arena.barrels.iter().any(|barrel| in_the_way(barrel.pos))
}

/// Whether a push leads onto no link, which would take the body where nobody meant it to go.
fn misses_links(pos: Vec3, push: Vec3, cx: &Context) -> bool {
    LinkRide::begin(cx.stage.level.links(), pos + push * FEELER, push, cx.tuning.rules.link_reach + 0.2)
        .is_none()
}
