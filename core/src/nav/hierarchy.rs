//! Hierarchical pathfinding: reduces the graph of an island to the few regions where a route has a choice.
//!
//! Dead ends are peeled off first. What is left is junctions, and passages with two ways out between them.
//! A* queues only junctions, runs through passages, and enters a dead end only if a goal is in it. Hammond
//! (2004, section 3.2.3) searches between areas and then within each; here one search gives the whole
//! corridor. The tier above this is [`reachability`](super::reachability).

use super::{NONE, NavMesh};

/// How the search treats a region.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RegionRole {
    /// Part of a dead end, which is left by this side.
    DeadEnd(u16),
    /// Has two ways on, by these sides, besides any dead ends.
    Passage([u16; 2]),
    /// Has more ways, or a link, or is what remains of an island with no loop.
    Junction,
}

impl NavMesh {
    pub(super) fn assign_roles(&mut self) {
        let mut linked = vec![false; self.regions.len()];
        for end in self.links.exits.iter().flat_map(|exit| [exit.from, exit.to]) {
            linked[end.region.index()] = true;
        }
        self.regions.iter_mut().for_each(|region| region.role = RegionRole::Junction);
        let mut ways: Vec<usize> =
            (0..self.regions.len()).map(|region| self.ways_on(region).count()).collect();
        // First in, first out: an island without loops is peeled toward its middle.
        let mut peeling: std::collections::VecDeque<usize> =
            (0..ways.len()).filter(|&r| ways[r] == 1).collect();
        while let Some(region) = peeling.pop_front() {
            let Some((side, beyond)) = self.ways_on(region).next().filter(|_| !linked[region]) else {
                continue;
            };
            self.regions[region].role = RegionRole::DeadEnd(side);
            ways[region] = 0;
            ways[beyond] -= 1;
            if ways[beyond] == 1 {
                peeling.push_back(beyond);
            }
        }
        for region in (0..ways.len()).filter(|&region| ways[region] == 2 && !linked[region]) {
            let mut sides = [0; 2];
            sides.iter_mut().zip(self.ways_on(region)).for_each(|(slot, (side, _))| *slot = side);
            self.regions[region].role = RegionRole::Passage(sides);
        }
        self.junctions = (0..ways.len()).filter(|&region| ways[region] > 2 || linked[region]).count();
    }

    /// The sides of a region that lead to anything but a dead end, with the regions beyond.
    fn ways_on(&self, region: usize) -> impl Iterator<Item = (u16, usize)> {
        let sides =
            (0..).zip(&self.across[self.regions[region].sides()]).filter(|(_, beyond)| **beyond != NONE);
        let sides = sides.map(|(side, &beyond)| (side, beyond as usize));
        sides.filter(|&(_, beyond)| !matches!(self.regions[beyond].role, RegionRole::DeadEnd(_)))
    }
}
