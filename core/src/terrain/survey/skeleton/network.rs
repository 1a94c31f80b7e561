//! The pruned medial axis as a graph of branches that meet at joints, and travel along it.

use glam::{Vec2, Vec3};

use super::super::union_find::UnionFind;
use super::branch::{AxisSegment, Branch};
use super::voronoi::{AxisEdge, AxisNode};
use super::{Junction, Spot};

/// Taken from a dead end's merit. It is the whole range of a cosine, so any other way comes first.
const DEAD_END_PENALTY: f32 = 2.0;
/// How many forks within one junction are looked through, to find the way straight on.
const FORKS_AHEAD: u8 = 3;

/// A place on the axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct AxisPosition {
    pub branch: usize,
    pub along: f32,
}

/// One end of a branch, also called an arm of its joint: the start (0) or the end (1).
#[derive(Clone, Copy, Debug, PartialEq)]
struct BranchEnd {
    branch: usize,
    end: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct AxisGraph {
    pub branches: Vec<Branch>,
    joints: Vec<Vec<BranchEnd>>,
    /// For each node of the Voronoi diagram, pruned or not, the place on the axis that stands for it.
    pub positions: Vec<Option<AxisPosition>>,
}

impl AxisGraph {
    pub fn new(nodes: &[AxisNode], survivor: &[usize], margin: f32) -> Self {
        let kept = |node: usize| survivor[node] == node;
        let ways = |node: usize| nodes[node].edges.iter().filter(move |edge| kept(edge.to));
        let mut network = Self { positions: vec![None; nodes.len()], ..Self::default() };
        let mut joint_of = vec![None; nodes.len()];
        let mut arrived_by = std::collections::BTreeSet::new();

        // Ends and forks come first. What they leave untouched is a ring, which is cut anywhere.
        let (joints, others): (Vec<_>, Vec<_>) =
            (0..nodes.len()).filter(|&n| kept(n)).partition(|&n| ways(n).count() != 2);
        for start in joints.into_iter().chain(others) {
            let ring = ways(start).count() == 2;
            if ring && network.positions[start].is_some() {
                continue;
            }
            let mut routes: Vec<Vec<(usize, AxisEdge)>> = Vec::new();
            for &first in ways(start) {
                if arrived_by.contains(&(first.to, start)) {
                    continue;
                }
                let (mut from, mut edge) = (start, first);
                let mut route = vec![(from, edge)];
                while edge.to != start && ways(edge.to).count() == 2 {
                    let Some(&next) = ways(edge.to).find(|next| next.to != from) else { break };
                    (from, edge) = (edge.to, next);
                    route.push((from, edge));
                }
                arrived_by.insert((from, edge.to));
                routes.push(route);
            }
            if ways(start).count() == 0 {
                // The axis of a round or square room is a single point.
                let gap = |edge: &&AxisEdge| edge.walls[0][1].distance(edge.walls[1][1]).to_bits();
                let widest = nodes[start].edges.iter().max_by_key(gap);
                routes.extend(widest.map(|edge| vec![(start, AxisEdge { to: start, ..*edge })]));
            }
            for route in routes {
                network.add(nodes, &route, &mut joint_of, ring, margin);
            }
        }
        for (node, &survivor) in survivor.iter().enumerate() {
            network.positions[node] = network.positions[survivor];
        }
        network
    }

    fn add(
        &mut self,
        nodes: &[AxisNode],
        route: &[(usize, AxisEdge)],
        joint_of: &mut [Option<usize>],
        ring: bool,
        margin: f32,
    ) {
        let branch = self.branches.len();
        let (mut pieces, mut along) = (Vec::new(), 0.0);
        for &(from, AxisEdge { to, walls }) in route {
            let piece = AxisSegment { ends: [nodes[from].pos, nodes[to].pos], walls };
            self.positions[from] = Some(AxisPosition { branch, along });
            along += piece.length();
            self.positions[to] = Some(AxisPosition { branch, along });
            pieces.push(piece);
        }
        let ends = [route[0].0, route[route.len() - 1].1.to];
        let joints = [0, 1].map(|end| {
            let joint = *joint_of[ends[end]].get_or_insert(self.joints.len());
            self.joints.resize(self.joints.len().max(joint + 1), Vec::new());
            self.joints[joint].push(BranchEnd { branch, end });
            joint
        });
        self.branches.push(Branch::new(&pieces, joints, ring, margin));
    }

    /// The position at which an arm meets its joint.
    fn mouth(&self, arm: BranchEnd) -> AxisPosition {
        AxisPosition { branch: arm.branch, along: self.branches[arm.branch].length * arm.end as f32 }
    }

    pub fn spot(&self, position: AxisPosition) -> Spot {
        self.branches[position.branch].spot(position.along)
    }

    /// The position nearest to `target`, on the branch of `position` or one that meets it there.
    pub fn project(&self, position: AxisPosition, target: Vec2) -> AxisPosition {
        const NEAR_JOINT: f32 = 0.5;
        let slide = |AxisPosition { branch, along }| {
            let (along, distance) = self.branches[branch].slide(along, target);
            (AxisPosition { branch, along }, distance)
        };
        let branch = &self.branches[position.branch];
        let mut best = slide(position);
        for (end, joint) in branch.joints.into_iter().enumerate() {
            if (position.along - branch.length * end as f32).abs() < NEAR_JOINT {
                let others = self.joints[joint].iter().map(|&arm| slide(self.mouth(arm)));
                best = others.fold(best, |best, other| if other.1 < best.1 { other } else { best });
            }
        }
        best.0
    }

    /// Goes `metres` along the axis or to a dead end. Gives the place, and whether it is passed forward.
    pub fn travel(
        &self,
        mut position: AxisPosition,
        mut forward: bool,
        mut metres: f32,
    ) -> (AxisPosition, bool) {
        const MOST_JOINTS: usize = 64;
        let mut heading = self.spot(position).direction * if forward { 1.0 } else { -1.0 };
        for _ in 0..MOST_JOINTS {
            let branch = &self.branches[position.branch];
            let room = if forward { branch.length - position.along } else { position.along };
            position.along += metres.min(room) * if forward { 1.0 } else { -1.0 };
            metres -= room;
            if metres <= 0.0 {
                break;
            }
            let arrival = BranchEnd { branch: position.branch, end: usize::from(forward) };
            if !self.is_within_junction(branch) {
                heading = -self.outward(arrival);
            }
            let Some((arm, _)) = self.straight_on(arrival, heading, FORKS_AHEAD) else { break };
            (position, forward) = (self.mouth(arm), arm.end == 0);
        }
        (position, forward)
    }

    /// The direction in which an arm leaves its joint.
    fn outward(&self, arm: BranchEnd) -> Vec3 {
        let mouth = self.mouth(arm);
        let start = self.spot(mouth);
        let along = mouth.along + if arm.end == 0 { start.width } else { -start.width };
        (self.spot(AxisPosition { along, ..mouth }).pos - start.pos).normalize_or_zero()
    }

    /// The arm that turns least from `heading`, and its merit; a dead end only if nothing else is left.
    /// A branch within a junction is judged by the ways that it leads to, up to `depth` forks on.
    fn straight_on(&self, arrival: BranchEnd, heading: Vec3, depth: u8) -> Option<(BranchEnd, f32)> {
        let merit = |arm: BranchEnd| {
            let (branch, far) = (&self.branches[arm.branch], BranchEnd { end: 1 - arm.end, ..arm });
            let beyond = (depth > 0 && self.is_within_junction(branch))
                .then(|| self.straight_on(far, heading, depth - 1));
            let dead_end = self.joints[branch.joints[far.end]].len() == 1;
            beyond.flatten().map_or(
                heading.dot(self.outward(arm)) - DEAD_END_PENALTY * f32::from(dead_end),
                |(_, merit)| merit,
            )
        };
        let arms = self.joints[self.branches[arrival.branch].joints[arrival.end]].iter();
        arms.filter(|&&arm| arm != arrival).map(|&arm| (arm, merit(arm))).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn is_fork(&self, joint: usize) -> bool {
        self.joints[joint].len() >= 3
    }

    fn spot_of_joint(&self, joint: usize) -> Spot {
        self.spot(self.mouth(self.joints[joint][0]))
    }

    /// Whether a branch joins two forks that are nearer to each other than to the walls, as at a
    /// crossroads. Such forks are one junction.
    fn is_within_junction(&self, branch: &Branch) -> bool {
        (branch.joints.iter())
            .all(|&joint| self.is_fork(joint) && branch.length < self.spot_of_joint(joint).width / 2.0)
    }

    pub fn junctions(&self) -> Vec<Junction> {
        let mut groups = UnionFind::new(self.joints.len());
        for branch in self.branches.iter().filter(|branch| self.is_within_junction(branch)) {
            groups.union(branch.joints[0], branch.joints[1]);
        }
        let junction = |forks: Vec<usize>| {
            let arms = forks.iter().flat_map(|&fork| &self.joints[fork]);
            let ways = arms.filter(|arm| !self.is_within_junction(&self.branches[arm.branch])).count();
            let widest = forks
                .iter()
                .map(|&fork| self.spot_of_joint(fork))
                .max_by(|a, b| a.width.total_cmp(&b.width))?;
            (ways >= 3).then_some(Junction { pos: widest.pos, ways, width: widest.width })
        };
        groups
            .split((0..self.joints.len()).filter(|&j| self.is_fork(j)))
            .into_iter()
            .filter_map(junction)
            .collect()
    }
}
