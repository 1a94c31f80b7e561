/// Numbered things that are joined into groups, each group known by its lowest number.
pub(super) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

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

    /// The groups that the given members fall into, in the order of their leaders.
    pub fn split(&mut self, members: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut rooted: Vec<_> = members.map(|member| (self.find(member), member)).collect();
        rooted.sort_unstable();
        rooted.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|pair| pair.1).collect()).collect()
    }
}
