//! Small levels made of boxes, for the tests of crowds and squads.

use glam::{Quat, Vec3, vec3};

use super::{AgentId, Crowd, CrowdSettings, Progress};
use crate::geometry::{Bounds, Boxes};
use crate::level::{Link, LinkKind};
use crate::nav::{BakeSettings, NavMesh};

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
    /// The same, but only while it did not report that it was waiting.
    pub longest_push: f32,
    /// How often a walker has turned right about within four steps.
    pub reversals: usize,
    velocities: Vec<Vec3>,
    /// For those two records, where and when each walker last made headway.
    marks: Vec<[(Vec3, f32); 2]>,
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
            longest_push: 0.0,
            reversals: 0,
            velocities: Vec::new(),
            marks: Vec::new(),
        }
    }

    pub fn open() -> Self {
        Self::new(vec![floor([-40.0, 40.0], [-40.0, 40.0], 0.0)], &[], 0.0)
    }

    pub fn add(&mut self, pos: Vec3, top_speed: f32) -> AgentId {
        let id = self.crowd.add(self.mesh.snap(pos, 1.0).unwrap(), RADIUS, top_speed);
        self.ids.push(id);
        self.marks.push([(pos, self.time); 2]);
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
        self.crowd.carve_blockages(&mut self.mesh, self.time);
        self.crowd.step(&self.mesh, self.time, DT);
        if ((self.time / DT).round() as u32).is_multiple_of(4) {
            let now: Vec<Vec3> = self.ids.iter().map(|&id| self.crowd.velocity(id)).collect();
            self.reversals += now.iter().zip(&self.velocities).filter(|(a, b)| a.dot(**b) < -0.25).count();
            self.velocities = now;
        }
        for (index, &id) in self.ids.iter().enumerate() {
            let (pos, pushes) = (self.crowd.position(id), self.crowd.wants_to_move(id));
            let going = pushes || self.crowd.progress(id) == Progress::Waiting;
            let records = [(going, &mut self.longest_stall), (pushes, &mut self.longest_push)];
            for ((mark, since), (counts, longest)) in self.marks[index].iter_mut().zip(records) {
                if !counts || mark.distance(pos) >= 0.5 {
                    (*mark, *since) = (pos, self.time);
                }
                *longest = longest.max(self.time - *since);
            }
            let walks = |id: &&AgentId| self.crowd.crossing(**id).is_none();
            for &other in self.ids[..index].iter().filter(walks).filter(|_| walks(&&id)) {
                self.closest = self.closest.min(pos.distance(self.crowd.position(other)));
            }
        }
    }

    /// Steps until everyone has arrived, and returns the seconds that took.
    #[track_caller]
    pub fn settle(&mut self, limit: f32) -> f32 {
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

    pub fn run(&mut self, seconds: f32) {
        (0..(seconds / DT) as usize).for_each(|_| self.step());
    }

    pub fn send(&mut self, from: Vec3, to: Vec3) -> AgentId {
        let id = self.add(from, 3.5);
        self.crowd.go_to(id, to);
        id
    }

    #[track_caller]
    pub fn assert_orderly(&self, closest: f32, longest_stall: f32) {
        assert!(self.closest >= closest, "two came within {} m", self.closest);
        assert!(self.longest_stall <= longest_stall, "one stalled for {} s", self.longest_stall);
    }
}
