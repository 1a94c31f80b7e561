//! Formation movement along a [`MarchTrack`], behind an invisible leader (an anchor point).
//!
//! From Klein (2014): followers work through a queue of their slot's past positions and skip those that
//! they can (sections 6.1 and 6.2), and the formation narrows at once but widens slowly (7.1). Ours keeps
//! each slot as metres along and beside the track. So the formation bends with the path, and a follower's
//! queue is just the stretch between two numbers.

use glam::{Vec2, Vec3Swizzles};

use super::SquadRules;
use super::formation::{AssignmentCost, Formation};
use super::pace::{HORIZON, SLOWEST, pace, walk_order};
use super::track::MarchTrack;
use crate::crowd::{level, straight};
use crate::nav::{NavMesh, Waypoint};

/// Metres of its queue that a follower tries to skip at a time.
const SKIP: f32 = 2.0;
/// The share of full width below which rows begin to turn into single file, and over how much more they finish.
const FILE_FROM: f32 = 0.7;
const FILE_OVER: f32 = 0.3;
/// A slot that is ahead of its place by under this many metres still moves, at this share of the leader's speed.
const CREEP_WITHIN: f32 = 2.0;
const CREEP_SPEED: f32 = 0.3;
/// Metres behind the last slot within which an off-mesh link still holds the march up.
const LINK_CLEARANCE: f32 = 2.0;
/// A member who is this many seconds from its target, with no wall between, may be shut in behind the others.
const SHUT_IN: f32 = 1.5;
/// Seconds for which that must last before the slots are assigned again.
const SWAP_AFTER: f32 = 1.5;

/// One slot's position, in metres along the track and to its right.
#[derive(Clone, Copy, Debug, Default)]
struct Lane {
    along: f32,
    aside: f32,
    /// Metres along the track of the queued position that its member is walking to.
    queued: f32,
    /// Seconds that the member needs to get to its target at top speed.
    seconds: f32,
    /// Whether it has a straight way there.
    has_straight_way: bool,
}

#[derive(Debug, Default)]
pub(super) struct MarchState {
    pub track: MarchTrack,
    /// How far along the invisible leader is.
    pub lead: f32,
    /// Metres that the full formation reaches to the left and to the right.
    pub reach: [f32; 2],
    /// The share of that which is in use.
    width: [f32; 2],
    lanes: Vec<Lane>,
    /// Seconds for which the leader has waited for members who do not move.
    pub halted_for: f32,
    /// The seconds that they needed to reach their slots, in all, when that began.
    lag_at_halt: f32,
    /// Seconds for which a member has seemed to be shut in.
    shut_in_for: f32,
}

impl MarchState {
    /// Sets out along a path that starts at the leader.
    pub fn begin(&mut self, mesh: &NavMesh, path: &[Waypoint], formation: &Formation) {
        let offsets =
            || formation.slots.iter().map(|slot| slot.offset - Vec2::Y * formation.slots[0].offset.y);
        let Some(start) = path.first() else { return };
        let second = path.get(1).filter(|_| start.link.is_none()).unwrap_or(start);
        let heading = (second.place.pos - start.place.pos).xz().normalize_or_zero();

        // The track starts behind the leader, where the rest stand.
        let depth = offsets().map(|offset| offset.y).fold(0.0, f32::max);
        let rear = mesh.walk(start.place, start.place.pos - level(heading * depth)).end;
        let half_width = offsets().map(|offset| offset.x.abs()).fold(0.0, f32::max);
        self.track.lay(
            mesh,
            [&Waypoint { place: rear, link: None }].into_iter().chain(path).copied(),
            half_width,
        );

        // When the squad reverses, its members are ahead of the leader, so the invisible leader starts
        // ahead too.
        let mean_depth = offsets().map(|offset| offset.y).sum::<f32>() / formation.slots.len() as f32;
        let head_start = (formation.centre() - start.place.pos).xz().dot(heading) + mean_depth;
        self.lead = rear.pos.xz().distance(start.place.pos.xz()) + head_start.clamp(0.0, depth);
        (self.width, self.halted_for, self.lag_at_halt) = ([1.0; 2], 0.0, f32::MAX);
    }

    /// Places and assigns the slots afresh, as when a member has died.
    pub fn regroup(
        &mut self,
        mesh: &NavMesh,
        formation: &mut Formation,
        measure: AssignmentCost,
        rules: &SquadRules,
    ) {
        let reach = |side: f32| formation.slots.iter().map(|slot| slot.offset.x * side).fold(0.0, f32::max);
        self.reach = [reach(-1.0), reach(1.0)];
        self.fit_width(self.lead, rules, 0.0);
        self.lanes.clear();
        for index in 0..formation.slots.len() {
            let Vec2 { x: aside, y: along } = self.ideal(formation, index, rules);
            self.lanes.push(Lane { along, aside, queued: along, ..Lane::default() });
            formation.slots[index].at = self.track.ground(mesh, along, aside);
        }
        formation.reassign(measure);
    }

    /// Moves the slots on and gives the orders. Returns whether the leader is at the end.
    pub fn step(&mut self, mesh: &NavMesh, formation: &mut Formation, rules: &SquadRules, dt: f32) -> bool {
        let speed =
            rules.cruise * formation.members.iter().map(|m| m.state.top_speed).fold(f32::MAX, f32::min);
        let look = speed * HORIZON;
        let tail = self.lanes.iter().map(|lane| lane.along).fold(self.lead, f32::min);
        self.fit_width(tail, rules, dt);

        let mut parted = false;
        for index in 0..self.lanes.len() {
            parted |= self.aim_follower(mesh, formation, index, look, dt);
        }
        // Speed regulation: all, the leader too, should reach their targets in the time that the slowest
        // needs.
        let longest = self.lanes.iter().map(|lane| lane.seconds).fold(HORIZON, f32::max);
        let at_link =
            self.track.between(tail - LINK_CLEARANCE, self.lead + look).iter().any(|point| point.link);
        for (lane, member) in self.lanes.iter().zip(&mut formation.members) {
            let allowed = if at_link || parted { HORIZON } else { longest };
            member.order.pace = if lane.has_straight_way { pace(lane.seconds, allowed) } else { 1.0 };
        }
        // At a link the leader goes on until there is room for all beyond it, and waits there.
        let share = match HORIZON / longest {
            _ if at_link => 1.0 / rules.cruise,
            share if parted || share < SLOWEST => 0.0,
            share => share,
        };
        let lag = self.lanes.iter().map(|lane| lane.seconds).sum::<f32>();
        self.halted_for += dt;
        // One who is parted from its slot by a link may have a long wait for a lift.
        if share > 0.0 || parted || (lag - self.lag_at_halt).abs() > HORIZON {
            (self.halted_for, self.lag_at_halt) = (0.0, lag);
        }
        self.advance(mesh, formation, speed * share * dt, rules);
        self.swap_if_shut_in(formation, at_link || parted, dt);
        self.lead + look >= self.track.length()
    }

    /// In a passage nobody can overtake, so those who are in front take the slots in front.
    fn swap_if_shut_in(&mut self, formation: &mut Formation, at_link: bool, dt: f32) {
        let is_shut_in =
            !at_link && self.lanes.iter().any(|lane| lane.has_straight_way && lane.seconds > SHUT_IN);
        self.shut_in_for = if is_shut_in { self.shut_in_for + dt } else { 0.0 };
        if self.shut_in_for > SWAP_AFTER {
            (self.shut_in_for, formation.appointed) = (0.0, None);
            formation.reassign(AssignmentCost::SquaredDistance);
        }
    }

    /// Narrows at once for any choke point between the tail and a little way ahead; widens slowly.
    fn fit_width(&mut self, tail: f32, rules: &SquadRules, dt: f32) {
        let points = self.track.between(tail, self.lead + rules.narrow_ahead);
        for side in 0..2 {
            let room = points.iter().map(|point| point.room[side]).fold(f32::MAX, f32::min);
            let fits = if self.reach[side] > room + 0.05 { room / self.reach[side] } else { 1.0 };
            self.width[side] = fits.min(self.width[side] + rules.widen_rate * dt);
        }
    }

    /// Metres beside (`x`) and along (`y`) the track at which a slot belongs at the present width.
    fn ideal(&self, formation: &Formation, index: usize, rules: &SquadRules) -> Vec2 {
        let Vec2 { x, y } = formation.slots[index].offset - Vec2::Y * formation.slots[0].offset.y;
        // Rows turn into single file before they are too narrow to walk side by side.
        let in_file = ((FILE_FROM - self.width[0].min(self.width[1])) / FILE_OVER).clamp(0.0, 1.0);
        let behind = y + (index as f32 * rules.file_gap - y).max(0.0) * in_file;
        Vec2::new(x * self.width[usize::from(x > 0.0)], self.lead - behind)
    }

    fn advance(&mut self, mesh: &NavMesh, formation: &mut Formation, metres: f32, rules: &SquadRules) {
        self.lead += metres;
        for index in 0..self.lanes.len() {
            let (ideal, lane) = (self.ideal(formation, index, rules), &mut self.lanes[index]);
            // Nobody walks backward to join the file: it slows, or waits for its place to come by.
            let creep = if lane.along < ideal.y + CREEP_WITHIN { metres * CREEP_SPEED } else { 0.0 };
            let gained = (ideal.y - lane.along).max(creep);
            lane.along += gained;
            lane.aside += (ideal.x - lane.aside).clamp(-gained, gained);
            formation.slots[index].at = self.track.ground(mesh, lane.along, lane.aside);
        }
    }

    /// Sends a follower to `look` metres ahead of its slot or, if it has no straight way there, to
    /// the furthest queued position that it has one to. Returns whether a link lies between.
    fn aim_follower(
        &mut self,
        mesh: &NavMesh,
        formation: &mut Formation,
        index: usize,
        look: f32,
        dt: f32,
    ) -> bool {
        let (lane, member) = (&mut self.lanes[index], &mut formation.members[index]);
        let (place, ahead) = (member.state.place, lane.along + look);
        let ground = |along: f32| self.track.ground(mesh, along, lane.aside).pos;
        // One whose slot is still short of the track's start stays where it is.
        let mut target = if ahead < 0.0 { place.pos } else { ground(ahead) };
        lane.has_straight_way = straight(mesh, place, target).is_some();
        // The queue also advances with time, in case someone else stands on its first position.
        let mut queued =
            if lane.has_straight_way { ahead } else { (lane.queued + SKIP * dt / 2.0).min(ahead) };
        let parted =
            !lane.has_straight_way && self.track.between(lane.queued, ahead).iter().any(|point| point.link);
        if parted {
            queued = if target.distance(member.state.feet) < SKIP { ahead } else { lane.queued };
        }
        if !lane.has_straight_way && !parted {
            let further = (queued + SKIP).min(ahead);
            target = ground(queued);
            if target.distance(place.pos) < SKIP || straight(mesh, place, ground(further)).is_some() {
                (queued, target) = (further, ground(further));
            }
        }
        // With a straight way, the horizontal distance is right. Without, the target may be on another
        // floor.
        let offset = target - member.state.feet;
        let metres =
            if lane.has_straight_way { offset.xz().length() } else { offset.length() + ahead - queued };
        (lane.queued, lane.seconds) = (queued, metres / member.state.top_speed);
        member.order = walk_order(target, 1.0);
        parted
    }
}
