//! Whole crowds on small levels made of boxes.

use glam::{Quat, Vec3, Vec3Swizzles, vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;
use crate::geometry::{Bounds, Boxes};
use crate::level::{Key, LinkKind};
use crate::nav::{BakeSettings, NavMesh, Obstacle};

pub(crate) const DT: f32 = 1.0 / 30.0;
pub(crate) const RADIUS: f32 = 0.4;

pub(crate) fn floor(x: [f32; 2], z: [f32; 2], top: f32) -> Bounds {
    Bounds::new(vec3(x[0], -1.0, z[0]), vec3(x[1], top, z[1]))
}

/// A floor with a wall across it at `x = 0`, `thickness` deep, and a door of `width` in that.
pub(crate) fn two_rooms(width: f32, thickness: f32) -> Vec<Bounds> {
    let wall = |z| floor([-thickness / 2.0, thickness / 2.0], z, 4.0);
    vec![floor([-26.0, 26.0], [-22.0, 22.0], 0.0), wall([-22.0, -width / 2.0]), wall([width / 2.0, 22.0])]
}

/// Two floors that only a link of `kind` joins, and a place on each.
pub(crate) fn linked(kind: LinkKind) -> (Yard, Vec3, Vec3) {
    let (near, far, gap, reach) = match kind {
        LinkKind::Drop => (2.5, 0.0, 0.0, [0.6, 1.0]),
        LinkKind::Lift => (0.0, 4.0, 0.0, [1.3, 0.7]),
        LinkKind::Ladder => (0.0, 4.0, 0.0, [0.6, 0.7]),
        LinkKind::Door(_) => (0.0, 0.0, 0.4, [1.0, 1.0]),
        _ => (0.0, 2.0, 3.0, [5.0, 5.0]),
    };
    let link = Link::new(kind, vec3(-reach[0], near, 0.0), vec3(reach[1], far, 0.0));
    let floors = vec![floor([-18.0, -gap], [-8.0, 8.0], near), floor([gap, 18.0], [-8.0, 8.0], far)];
    (Yard::new(floors, &[link], 0.0), vec3(-12.0, near, 2.0), vec3(15.0, far, -2.0))
}

pub(crate) const LINK_KINDS: [LinkKind; 6] = [
    LinkKind::Drop,
    LinkKind::Door(None),
    LinkKind::Lift,
    LinkKind::Ladder,
    LinkKind::JumpPad,
    LinkKind::Teleporter,
];

/// A crowd on a mesh, with a record of the worst that has happened to it.
pub(crate) struct Yard {
    pub mesh: NavMesh,
    pub crowd: Crowd,
    pub ids: Vec<AgentId>,
    pub time: f32,
    /// The least distance there has been between two walkers on the mesh.
    pub closest: f32,
    /// The longest that a walker with somewhere to go has taken over half a metre, queuing included.
    pub longest_stall: f32,
    marks: Vec<(Vec3, f32)>,
}

impl Yard {
    /// `turn` is in degrees about the origin, and applies to the boxes only.
    pub fn new(boxes: Vec<Bounds>, links: &[Link], turn: f32) -> Self {
        let turn = Quat::from_rotation_y(turn.to_radians());
        let triangles: Vec<_> =
            Boxes(boxes).triangles().iter().map(|t| t.map(|corner| turn * corner)).collect();
        let settings = BakeSettings { radius: RADIUS, drop: 0.0, ..BakeSettings::default() };
        let mesh = NavMesh::bake(&triangles, links, &settings).unwrap();
        let crowd = Crowd::new(CrowdSettings::default());
        Self {
            mesh,
            crowd,
            ids: Vec::new(),
            time: 0.0,
            closest: f32::MAX,
            longest_stall: 0.0,
            marks: Vec::new(),
        }
    }

    pub fn open() -> Self {
        Self::new(vec![floor([-40.0, 40.0], [-40.0, 40.0], 0.0)], &[], 0.0)
    }

    pub fn add(&mut self, pos: Vec3, top_speed: f32) -> AgentId {
        let id = self.crowd.add(self.mesh.snap(pos, 1.0).unwrap(), RADIUS, top_speed);
        self.ids.push(id);
        self.marks.push((pos, self.time));
        id
    }

    /// Adds `count` walkers in a square round `centre`.
    pub fn add_block(&mut self, centre: Vec3, count: usize) -> Vec<AgentId> {
        let side = count.isqrt() + 1;
        let offset =
            |i: usize| vec3((i / side) as f32, 0.0, (i % side) as f32) - vec3(0.5, 0.0, 0.5) * side as f32;
        (0..count).map(|i| self.add(centre + offset(i) * 1.1, 3.5)).collect()
    }

    pub fn step(&mut self) {
        self.time += DT;
        self.crowd.step(&self.mesh, self.time, DT);
        for (index, &id) in self.ids.iter().enumerate() {
            let (pos, (mark, since)) = (self.crowd.position(id), &mut self.marks[index]);
            let going = self.crowd.wants_to_move(id) || self.crowd.progress(id) == Progress::Waiting;
            if !going || mark.distance(pos) >= 0.5 {
                (*mark, *since) = (pos, self.time);
            }
            self.longest_stall = self.longest_stall.max(self.time - *since);
            let walks = |id: &&AgentId| self.crowd.crossing(**id).is_none();
            for &other in self.ids[..index].iter().filter(walks).filter(|_| walks(&&id)) {
                self.closest = self.closest.min(pos.distance(self.crowd.position(other)));
            }
        }
    }

    /// Steps until everyone has arrived, and returns the seconds that took.
    #[track_caller]
    fn settle(&mut self, limit: f32) -> f32 {
        let start = self.time;
        self.step();
        while self
            .ids
            .iter()
            .any(|&id| !matches!(self.crowd.progress(id), Progress::Arrived | Progress::Idle))
        {
            let late = self.ids.iter().map(|&id| (self.crowd.position(id), self.crowd.progress(id)));
            assert!(
                self.time - start < limit,
                "{:?}",
                late.filter(|l| l.1 != Progress::Arrived).collect::<Vec<_>>()
            );
            self.step();
        }
        self.time - start
    }

    fn run(&mut self, seconds: f32) {
        (0..(seconds / DT) as usize).for_each(|_| self.step());
    }

    fn send(&mut self, from: Vec3, to: Vec3) -> AgentId {
        let id = self.add(from, 3.5);
        self.crowd.go_to(id, to);
        id
    }

    #[track_caller]
    fn assert_orderly(&self, closest: f32, longest_stall: f32) {
        assert!(self.closest >= closest, "two came within {} m", self.closest);
        assert!(self.longest_stall <= longest_stall, "one stalled for {} s", self.longest_stall);
    }
}

#[test]
fn a_walker_rounds_a_corner_smoothly_and_without_slowing() {
    let mut yard = Yard::new(two_rooms(3.0, 0.4), &[], 0.0);
    let id = yard.send(vec3(-4.0, 0.0, 10.0), vec3(4.0, 0.0, 10.0));
    yard.run(0.5);
    while yard.crowd.position(id).distance(vec3(4.0, 0.0, 10.0)) > 1.0 {
        let before = yard.crowd.velocity(id);
        yard.step();
        let after = yard.crowd.velocity(id);
        assert!(after.length() > 2.8 && before.angle_between(after) < 0.3, "{before} then {after}");
    }
    assert!(yard.time < 6.2, "{}", yard.time);
}

#[test]
fn two_who_meet_head_on_pass() {
    for (boxes, limit) in [(two_rooms(30.0, 1.0), 4.9), (two_rooms(2.2, 8.0), 5.5)] {
        let mut yard = Yard::new(boxes, &[], 0.0);
        yard.send(Vec3::X * -8.0, Vec3::X * 8.0);
        yard.send(Vec3::X * 8.0, Vec3::X * -8.0);
        yard.settle(limit);
        yard.assert_orderly(0.79, 1.0);
    }
}

#[test]
fn in_a_passage_too_narrow_for_two_one_side_backs_out() {
    let mut yard = Yard::new(two_rooms(1.3, 8.0), &[], 0.0);
    for (x, z) in [(6.0, 0.0), (7.0, 2.0), (8.0, -2.0)] {
        yard.send(vec3(-x, 0.0, z), vec3(12.0, 0.0, z));
        yard.send(vec3(x, 0.0, z), vec3(-12.0, 0.0, z));
    }
    yard.settle(18.0);
    yard.assert_orderly(0.6, 2.0);
}

#[test]
fn thirty_get_through_one_door() {
    let mut yard = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    for id in yard.add_block(Vec3::X * -8.0, 30) {
        yard.crowd.go_to(id, yard.crowd.position(id) + Vec3::X * 20.0);
    }
    yard.settle(20.0);
    assert!(yard.ids.iter().all(|&id| yard.crowd.position(id).x > 7.0));
    yard.assert_orderly(0.6, 2.9);
}

#[test]
fn two_crowds_swap_rooms_through_one_door() {
    let mut yard = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    for side in [-1.0, 1.0] {
        for id in yard.add_block(Vec3::X * 6.0 * side, 10) {
            yard.crowd.go_to(id, yard.crowd.position(id) - Vec3::X * 16.0 * side);
        }
    }
    yard.settle(25.0);
    yard.assert_orderly(0.6, 2.9);
}

#[test]
fn forty_with_one_goal_gather_round_it_and_stand_still() {
    let mut yard = Yard::open();
    for id in yard.add_block(Vec3::X * -12.0, 40) {
        yard.crowd.go_to(id, Vec3::ZERO);
    }
    yard.settle(12.0);
    yard.run(1.0);
    let places = |yard: &Yard| yard.ids.iter().map(|&id| yard.crowd.position(id)).collect::<Vec<_>>();
    let settled = places(&yard);
    yard.run(3.0);
    assert_eq!(places(&yard), settled);
    assert!(settled.iter().all(|pos| pos.length() < 5.0), "{settled:?}");
    yard.assert_orderly(0.79, 2.0);
}

#[test]
fn nobody_is_pushed_off_a_ledge() {
    let mut yard =
        Yard::new(vec![floor([-9.0, 9.0], [-9.0, 9.0], 0.0), floor([-6.0, 6.0], [-1.2, 1.2], 3.0)], &[], 0.0);
    for i in 0..8 {
        let x = i as f32 * 1.4 - 4.9;
        yard.send(vec3(x, 3.0, 0.0), vec3(-x, 3.0, 0.0));
    }
    yard.settle(15.0);
    assert!(yard.ids.iter().map(|&id| yard.crowd.position(id)).all(|pos| pos.y > 2.9 && pos.z.abs() < 1.0));
}

#[test]
fn one_who_stands_in_a_doorway_steps_aside_and_comes_back() {
    let mut yard = Yard::new(two_rooms(1.3, 0.4), &[], 0.0);
    let sentry = yard.send(Vec3::ZERO, Vec3::ZERO);
    yard.send(Vec3::X * -5.0, Vec3::X * 6.0);
    yard.settle(6.0);
    assert!(yard.crowd.position(sentry).length() < 0.3);
    yard.assert_orderly(0.79, 1.0);
}

#[test]
fn a_row_of_barrels_is_walked_round_and_a_rolling_one_is_missed() {
    let mut yard = Yard::open();
    let id = yard.send(Vec3::X * -6.0, Vec3::X * 10.0);
    while yard.crowd.progress(id) != Progress::Arrived {
        let row = (-2..=2).map(|i| Disc { pos: Vec3::Z * i as f32, velocity: Vec3::ZERO, radius: 0.45 });
        let rolling =
            Disc { pos: vec3(13.0 - yard.time * 2.0, 0.0, 1.2), velocity: Vec3::X * -2.0, radius: 0.45 };
        let discs: Vec<Disc> = row.chain([rolling]).collect();
        yard.crowd.set_obstacles(discs.iter().copied());
        yard.step();
        assert!(discs.iter().all(|disc| disc.pos.distance(yard.crowd.position(id)) > 0.8));
        assert!(yard.time < 6.5);
    }
}

#[test]
fn a_stall_at_a_blocked_door_ends_within_two_seconds() {
    let mut yard = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    yard.crowd.set_obstacles([Disc { pos: Vec3::ZERO, velocity: Vec3::ZERO, radius: 0.5 }]);
    yard.send(Vec3::X * -5.0, Vec3::X * 5.0);
    yard.settle(6.0);
    assert!((1.0..2.0).contains(&yard.longest_stall), "{}", yard.longest_stall);
}

#[test]
fn a_moving_target_is_chased_with_few_searches() {
    let mut yard = Yard::new(two_rooms(2.0, 0.4), &[], 0.0);
    let id = yard.add(vec3(-20.0, 0.0, 15.0), 3.5);
    let mut searches = Vec::new();
    for tick in 0..600 {
        let target = vec3(12.0, 0.0, 0.0) + level(Vec2::from_angle(tick as f32 * DT * 0.3)) * 6.0;
        yard.crowd.go_to(id, target);
        yard.step();
        searches.push(yard.crowd.agent(id).searched_at);
        assert!(tick < 500 || yard.crowd.position(id).distance(target) < 0.6);
    }
    searches.dedup();
    assert!(searches.len() <= 4, "{searches:?}");
}

#[test]
fn ten_cross_each_kind_of_link_and_come_back_if_it_allows() {
    for kind in LINK_KINDS {
        let (mut yard, start, goal) = linked(kind);
        let link = yard.mesh.links()[0];
        let ids = yard.add_block(start, 10);
        for there in [goal, start].into_iter().take(1 + usize::from(link.two_way())) {
            ids.iter().for_each(|&id| yard.crowd.go_to(id, there));
            yard.settle(40.0);
            assert!(ids.iter().all(|&id| yard.crowd.position(id).distance(there) < 3.0), "{kind:?}");
        }
        assert!(yard.closest > 0.6, "{kind:?}: {}", yard.closest);
    }
}

#[test]
fn those_who_meet_at_a_link_take_turns() {
    for kind in [LinkKind::Door(None), LinkKind::Ladder, LinkKind::Lift] {
        let (mut yard, start, goal) = linked(kind);
        for (from, to) in [(start, goal), (goal.with_x(11.0), start)] {
            yard.add_block(from, 6).into_iter().for_each(|id| yard.crowd.go_to(id, to));
        }
        yard.settle(45.0);
        assert!(yard.closest > 0.6, "{kind:?}: {}", yard.closest);
    }
}

#[test]
fn a_rider_goes_up_with_the_platform() {
    let (mut yard, start, goal) = linked(LinkKind::Lift);
    let (id, lift) = (yard.send(start, goal), yard.mesh.links()[0]);
    let mut aloft = 0;
    while yard.crowd.progress(id) != Progress::Arrived && yard.time < 30.0 {
        yard.step();
        let (pos, platform) = (yard.crowd.position(id), lift.platform(yard.time));
        if (0.2..3.8).contains(&pos.y) {
            assert!(
                (pos.y - platform.y).abs() < 0.01
                    && (pos - platform).xz().abs().max_element() < Link::LIFT_REACH
            );
            aloft += 1;
        }
    }
    assert!(aloft > 30 && yard.crowd.position(id).distance(goal) < 0.3);
}

#[test]
fn a_locked_door_stops_a_walker_until_it_has_the_key() {
    let (mut yard, start, goal) = linked(LinkKind::Door(Some(Key::Red)));
    let id = yard.send(start, goal);
    yard.run(6.0);
    assert_eq!(yard.crowd.progress(id), Progress::Unreachable);
    assert!((-2.0..0.0).contains(&yard.crowd.position(id).x));
    yard.crowd.set_keys(id, Keys::NONE.with(Key::Red));
    yard.settle(8.0);
}

#[test]
fn paths_change_when_a_wall_goes_up_and_when_it_comes_down() {
    let mut yard = Yard::new(two_rooms(3.0, 0.4), &[], 0.0);
    let id = yard.send(vec3(-18.0, 0.0, 6.0), vec3(10.0, 0.0, 6.0));
    yard.run(1.0);
    let wall = yard.mesh.add_obstacle(Obstacle::around([
        vec3(-0.3, 0.0, -2.0),
        vec3(0.3, 3.0, -2.0),
        vec3(0.3, 0.0, 2.0),
        vec3(-0.3, 3.0, 2.0),
    ]));
    yard.run(6.0);
    assert_eq!(yard.crowd.progress(id), Progress::Unreachable);
    yard.mesh.remove_obstacle(wall);
    yard.settle(7.0);
    yard.assert_orderly(0.0, 1.0);
}

#[test]
fn a_throng_with_random_goals_among_rocks_never_sticks() {
    let mut rng = Pcg32::seed_from_u64(4);
    let mut boxes = two_rooms(1.6, 0.4);
    for _ in 0..70 {
        let (x, z) = (rng.random_range(-24.0..22.0_f32), rng.random_range(-20.0..18.0));
        if x.abs() > 4.0 {
            boxes.push(floor([x, x + rng.random_range(0.3..3.0)], [z, z + rng.random_range(0.3..3.0)], 3.0));
        }
    }
    let mut yard = Yard::new(boxes, &[], 25.0);
    let mut somewhere = |mesh: &NavMesh| mesh.random_point(&mut rng).pos;
    for index in 0..40 {
        yard.add(somewhere(&yard.mesh), 2.0 + (index % 4) as f32);
    }
    let mut trips = 0;
    for _ in 0..60 * 30 {
        for &id in &yard.ids {
            if matches!(yard.crowd.progress(id), Progress::Idle | Progress::Arrived) {
                yard.crowd.go_to(id, somewhere(&yard.mesh));
                trips += 1;
            }
        }
        yard.step();
    }
    assert!(trips > 200, "{trips}");
    yard.assert_orderly(0.0, 2.9);
}
