//! Slot assignment at the least total cost: the Hungarian method, by shortest augmenting paths.
//!
//! Leszczynski (2013), section 4.5.2, gives each member the slot nearest to its old one. Ours minimises the
//! sum over the whole squad.

/// One slot: a column of the cost matrix.
#[derive(Clone, Copy, Debug, Default)]
struct Column {
    /// Its potential, or dual variable.
    price: f32,
    holder: Option<usize>,
    /// The cheapest way found so far to reach this slot, and the slot that it comes through.
    cheapest: f32,
    via: Option<usize>,
    visited: bool,
}

/// Keeps its memory between uses.
#[derive(Debug, Default)]
pub(super) struct Assigner {
    slots: Vec<Column>,
}

impl Assigner {
    pub fn reserve(&mut self, count: usize) {
        self.slots.reserve(count.saturating_sub(self.slots.len()));
    }

    /// Fills `count` slots, given `cost(member, slot)`. Takes time up to `count` cubed.
    pub fn solve(&mut self, count: usize, cost: impl Fn(usize, usize) -> f32) {
        self.slots.clear();
        self.slots.resize(count, Column::default());
        for member in 0..count {
            self.seat(member, &cost);
        }
    }

    /// The member in each slot.
    pub fn holders(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().filter_map(|slot| slot.holder)
    }

    /// Finds the cheapest chain of swaps that ends at a free slot, as Dijkstra would, and makes it.
    fn seat(&mut self, member: usize, cost: &impl Fn(usize, usize) -> f32) {
        for (index, slot) in self.slots.iter_mut().enumerate() {
            (slot.cheapest, slot.via, slot.visited) = (cost(member, index) - slot.price, None, false);
        }
        let mut last = loop {
            let open = self.slots.iter().enumerate().filter(|(_, slot)| !slot.visited);
            let Some((at, &reached)) = open.min_by(|a, b| a.1.cheapest.total_cmp(&b.1.cheapest)) else {
                return;
            };
            let Some(holder) = reached.holder else { break at };
            self.slots[at].visited = true;
            let so_far = reached.cheapest - (cost(holder, at) - reached.price);
            for (index, slot) in self.slots.iter_mut().enumerate().filter(|(_, slot)| !slot.visited) {
                let through = so_far + cost(holder, index) - slot.price;
                if through < slot.cheapest {
                    (slot.cheapest, slot.via) = (through, Some(at));
                }
            }
        };
        let total = self.slots[last].cheapest;
        for slot in self.slots.iter_mut().filter(|slot| slot.visited) {
            slot.price += slot.cheapest - total;
        }
        while let Some(before) = self.slots[last].via {
            self.slots[last].holder = self.slots[before].holder;
            last = before;
        }
        self.slots[last].holder = Some(member);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    fn least_by_trying_all(costs: &[[f32; 6]], taken: u8) -> f32 {
        let Some((row, rest)) = costs.split_first() else { return 0.0 };
        let free = (0..6).filter(|slot| taken & 1 << slot == 0);
        free.map(|slot| row[slot] + least_by_trying_all(rest, taken | 1 << slot)).fold(f32::MAX, f32::min)
    }

    #[test]
    fn no_other_assignment_costs_less() {
        let (mut rng, mut assigner) = (Pcg32::seed_from_u64(6), Assigner::default());
        for _ in 0..200 {
            let costs = [[0.0; 6]; 6].map(|row| row.map(|_| rng.random_range(0.0..10.0)));
            assigner.solve(6, |member, slot| costs[member][slot]);
            let mut members: Vec<usize> = assigner.holders().collect();
            let total: f32 = members.iter().enumerate().map(|(slot, &member)| costs[member][slot]).sum();
            assert!((total - least_by_trying_all(&costs, 0)).abs() < 1e-3);
            members.sort_unstable();
            assert_eq!(members, [0, 1, 2, 3, 4, 5]);
        }
    }
}
