//! The pruned axis as branches that meet at joints, and travel along it.

use glam::{Vec2, Vec3};

use super::super::groups::Groups;
use super::branch::{Branch, Piece};
use super::voronoi::{Edge, Node};
use super::{Junction, Spot};

/// A place on the axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub branch: usize,
    pub along: f32,
}

/// A branch as seen from a joint, which is at its start (0) or its end (1).
#[derive(Clone, Copy, Debug, PartialEq)]
struct Arm {
    branch: usize,
    end: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Network {
    pub branches: Vec<Branch>,
    joints: Vec<Vec<Arm>>,
    /// For each node of the Voronoi diagram, pruned or not, the place on the axis that stands for it.
    pub marks: Vec<Option<Mark>>,
}

impl Network {
    pub fn new(nodes: &[Node], survivor: &[usize], margin: f32) -> Self {
        let kept = |node: usize| survivor[node] == node;
        let ways = |node: usize| nodes[node].edges.iter().filter(move |edge| kept(edge.to));
        let mut network = Self { marks: vec![None; nodes.len()], ..Self::default() };
        let mut joint_of = vec![None; nodes.len()];
        let mut arrived_by = std::collections::BTreeSet::new();

        // Ends and forks come first. What they leave untouched is a ring, which is cut anywhere.
        let (joints, others): (Vec<_>, Vec<_>) =
            (0..nodes.len()).filter(|&n| kept(n)).partition(|&n| ways(n).count() != 2);
        for start in joints.into_iter().chain(others) {
            let ring = ways(start).count() == 2;
            if ring && network.marks[start].is_some() {
                continue;
            }
            let mut routes: Vec<Vec<(usize, Edge)>> = Vec::new();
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
                let gap = |edge: &&Edge| edge.walls[0][1].distance(edge.walls[1][1]).to_bits();
                let widest = nodes[start].edges.iter().max_by_key(gap);
                routes.extend(widest.map(|edge| vec![(start, Edge { to: start, ..*edge })]));
            }
            for route in routes {
                network.add(nodes, &route, &mut joint_of, ring, margin);
            }
        }
        for (node, &survivor) in survivor.iter().enumerate() {
            network.marks[node] = network.marks[survivor];
        }
        network
    }

    fn add(
        &mut self,
        nodes: &[Node],
        route: &[(usize, Edge)],
        joint_of: &mut [Option<usize>],
        ring: bool,
        margin: f32,
    ) {
        let branch = self.branches.len();
        let (mut pieces, mut along) = (Vec::new(), 0.0);
        for &(from, Edge { to, walls }) in route {
            let piece = Piece { ends: [nodes[from].pos, nodes[to].pos], walls };
            self.marks[from] = Some(Mark { branch, along });
            along += piece.length();
            self.marks[to] = Some(Mark { branch, along });
            pieces.push(piece);
        }
        let ends = [route[0].0, route[route.len() - 1].1.to];
        let joints = [0, 1].map(|end| {
            let joint = *joint_of[ends[end]].get_or_insert(self.joints.len());
            self.joints.resize(self.joints.len().max(joint + 1), Vec::new());
            self.joints[joint].push(Arm { branch, end });
            joint
        });
        self.branches.push(Branch::new(&pieces, joints, ring, margin));
    }

    fn mouth(&self, arm: Arm) -> Mark {
        Mark { branch: arm.branch, along: self.branches[arm.branch].length * arm.end as f32 }
    }

    pub fn spot(&self, mark: Mark) -> Spot {
        self.branches[mark.branch].spot(mark.along)
    }

    /// The place abreast of `target`, on the branch of `mark` or one that meets it there.
    pub fn abreast(&self, mark: Mark, target: Vec2) -> Mark {
        const NEAR_JOINT: f32 = 0.5;
        let slide = |Mark { branch, along }| {
            let (along, distance) = self.branches[branch].slide(along, target);
            (Mark { branch, along }, distance)
        };
        let branch = &self.branches[mark.branch];
        let mut best = slide(mark);
        for (end, joint) in branch.joints.into_iter().enumerate() {
            if (mark.along - branch.length * end as f32).abs() < NEAR_JOINT {
                let others = self.joints[joint].iter().map(|&arm| slide(self.mouth(arm)));
                best = others.fold(best, |best, other| if other.1 < best.1 { other } else { best });
            }
        }
        best.0
    }

    /// Goes `metres` along the axis or to a dead end. Gives the place, and whether it is passed forward.
    pub fn travel(&self, mut mark: Mark, mut forward: bool, mut metres: f32) -> (Mark, bool) {
        const MOST_JOINTS: usize = 64;
        let mut heading = self.spot(mark).direction * if forward { 1.0 } else { -1.0 };
        for _ in 0..MOST_JOINTS {
            let branch = &self.branches[mark.branch];
            let room = if forward { branch.length - mark.along } else { mark.along };
            mark.along += metres.min(room) * if forward { 1.0 } else { -1.0 };
            metres -= room;
            if metres <= 0.0 {
                break;
            }
            let arrival = Arm { branch: mark.branch, end: usize::from(forward) };
            if !self.is_within_junction(branch) {
                heading = -self.outward(arrival);
            }
            let Some((arm, _)) = self.straight_on(arrival, heading, 3) else { break };
            (mark, forward) = (self.mouth(arm), arm.end == 0);
        }
        (mark, forward)
    }

    /// The direction in which an arm leaves its joint.
    fn outward(&self, arm: Arm) -> Vec3 {
        let mouth = self.mouth(arm);
        let start = self.spot(mouth);
        let along = mouth.along + if arm.end == 0 { start.width } else { -start.width };
        (self.spot(Mark { along, ..mouth }).pos - start.pos).normalize_or_zero()
    }

    /// The arm that turns least from `heading`, and its merit; a dead end only if nothing else is left.
    /// A branch within a junction is judged by the ways that it leads to, up to `depth` forks on.
    fn straight_on(&self, arrival: Arm, heading: Vec3, depth: u8) -> Option<(Arm, f32)> {
        let merit = |arm: Arm| {
            let (branch, far) = (&self.branches[arm.branch], Arm { end: 1 - arm.end, ..arm });
            let beyond = (depth > 0 && self.is_within_junction(branch))
                .then(|| self.straight_on(far, heading, depth - 1));
            let dead_end = self.joints[branch.joints[far.end]].len() == 1;
            beyond
                .flatten()
                .map_or(heading.dot(self.outward(arm)) - 2.0 * f32::from(dead_end), |(_, merit)| merit)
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

    /// Whether it joins two forks that lie within each other's disc, as those of a crossroads do.
    fn is_within_junction(&self, branch: &Branch) -> bool {
        (branch.joints.iter())
            .all(|&joint| self.is_fork(joint) && branch.length < self.spot_of_joint(joint).width / 2.0)
    }

    pub fn junctions(&self) -> Vec<Junction> {
        let mut groups = Groups::new(self.joints.len());
        for branch in self.branches.iter().filter(|branch| self.is_within_junction(branch)) {
            groups.join(branch.joints[0], branch.joints[1]);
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
