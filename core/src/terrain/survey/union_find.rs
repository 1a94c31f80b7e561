//! Union-find (disjoint sets), with path halving.

/// Disjoint sets of the numbers from 0. The root of a set is its lowest member.
pub(super) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The root of the set that holds `member`.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn union(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// Groups `members` by set, in the order of the roots.
    pub fn split(&mut self, members: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut rooted: Vec<_> = members.map(|member| (self.find(member), member)).collect();
        rooted.sort_unstable();
        rooted.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|pair| pair.1).collect()).collect()
    }
}
