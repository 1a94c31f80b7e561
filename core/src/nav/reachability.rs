//! Reachability with no search: the islands (connected components) of the mesh, and which leads to which.
//!
//! Links make a directed graph of the islands. Its transitive closure is kept as a bit matrix for each set
//! of keys. Drops into a place with no way out are closed, for the reason that Hammond (2004, section
//! 4.1.2.4) removes such sectors.

use glam::Vec2;
use rand::{Rng, RngExt};

use super::{NONE, NavMesh, NavPoint, RegionId, bytes};
use crate::geometry::plane;
use crate::level::{Key, Keys, LinkKind};

#[derive(Clone, Copy, Debug)]
pub(super) struct Island {
    /// Any one of its regions.
    pub region: u32,
    area: f32,
    /// Its row and column in the matrices of `reach`; `NONE` if no link touches it.
    row: u32,
    is_main: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Reachability {
    pub islands: Vec<Island>,
    /// The island in each row.
    linked: Vec<u32>,
    /// The keys that some door asks for.
    locks: Vec<Key>,
    /// For each subset of those keys, a square bit matrix: whether one island leads to another.
    reach: Vec<u64>,
    /// The regions of the main part, each with the area up to and including it, for weighted random choice.
    cumulative_area: Vec<(f32, u32)>,
}

impl Reachability {
    fn words(&self) -> usize {
        self.linked.len().div_ceil(64)
    }

    fn row(&self, from: u32, keys: Keys) -> &[u64] {
        let row = self.islands[from as usize].row;
        if row == NONE {
            return &[];
        }
        let table: usize =
            self.locks.iter().enumerate().map(|(bit, &key)| usize::from(keys.holds(key)) << bit).sum();
        &self.reach[(table * self.linked.len() + row as usize) * self.words()..][..self.words()]
    }

    /// Whether island `to` can be reached from island `from`.
    pub fn leads(&self, from: u32, to: u32, keys: Keys) -> bool {
        from != NONE
            && to != NONE
            && (from == to || has_bit(self.row(from, keys), self.islands[to as usize].row))
    }

    /// An island, and then every other that it leads to.
    pub fn reached(&self, from: u32, keys: Keys) -> impl Iterator<Item = u32> {
        let row = self.row(from, keys);
        let others = (0..).zip(&self.linked).take(64 * row.len());
        let others = others.filter(move |&(column, &island)| island != from && has_bit(row, column));
        std::iter::once(from).chain(others.map(|(_, &island)| island))
    }

    /// The area in which one can go from an island and come back.
    fn round_trip_area(&self, island: u32, keys: Keys) -> f32 {
        let returning = self.reached(island, keys).filter(|&other| self.leads(other, island, keys));
        returning.map(|other| self.islands[other as usize].area).sum()
    }

    /// Fills `reach`, given the two islands and the key of each link.
    fn transitive_closure(&mut self, mut hops: Vec<(u32, u32, Option<Key>)>) {
        hops.retain(|(from, to, _)| from != to);
        hops.sort_unstable_by_key(|&(from, to, lock)| (from, to, lock.map(|key| key as u8)));
        hops.dedup();
        for island in hops.iter().flat_map(|&(from, to, _)| [from, to]) {
            if self.islands[island as usize].row == NONE {
                self.islands[island as usize].row = self.linked.len() as u32;
                self.linked.push(island);
            }
        }
        for key in hops.iter().filter_map(|hop| hop.2) {
            if !self.locks.contains(&key) {
                self.locks.push(key);
            }
        }
        let (words, mut pending) = (self.words(), Vec::new());
        self.reach.clear();
        for table in 0..1_usize << self.locks.len() {
            let holds =
                |key| self.locks.iter().enumerate().any(|(bit, &lock)| lock == key && table >> bit & 1 == 1);
            for &start in &self.linked {
                let first = self.reach.len();
                self.reach.resize(first + words, 0);
                let row = &mut self.reach[first..];
                pending.push(start);
                while let Some(island) = pending.pop() {
                    let column = self.islands[island as usize].row;
                    if !has_bit(row, column) {
                        row[column as usize / 64] |= 1 << (column % 64);
                        let onward = hops[hops.partition_point(|hop| hop.0 < island)..].iter();
                        let onward = onward.take_while(|hop| hop.0 == island);
                        pending.extend(onward.filter(|hop| hop.2.is_none_or(holds)).map(|hop| hop.1));
                    }
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.islands) + bytes(&self.linked) + bytes(&self.reach) + bytes(&self.cumulative_area)
    }
}

fn has_bit(row: &[u64], column: u32) -> bool {
    row.get(column as usize / 64).is_some_and(|word| word >> (column % 64) & 1 == 1)
}

impl NavMesh {
    /// Whether there is a way from one place to another. It takes no search.
    pub fn reachable(&self, from: NavPoint, to: NavPoint, keys: Keys) -> bool {
        self.reachability.leads(self.island(self.refresh(from)), self.island(self.refresh(to)), keys)
    }

    /// Whether a place is in the largest area in which one can go anywhere and come back without a key.
    /// After [`Self::set_start`] it is the largest such area where the start is. Roofs and the tops of rocks are on the mesh but not in its main part.
    pub fn in_main_part(&self, place: NavPoint) -> bool {
        self.reachability
            .islands
            .get(self.island(self.refresh(place)) as usize)
            .is_some_and(|island| island.is_main)
    }

    /// A place in the main part, every square metre being as likely as any other.
    #[doc(alias = "findRandomPoint")]
    pub fn random_point(&self, rng: &mut impl Rng) -> NavPoint {
        let cumulative_area = &self.reachability.cumulative_area;
        let Some(&(total, last)) = cumulative_area.last() else { return self.place(0, Vec2::ZERO) };
        let ticket = rng.random::<f32>() * total;
        let region = cumulative_area
            .get(cumulative_area.partition_point(|entry| entry.0 < ticket))
            .map_or(last, |entry| entry.1);
        let plan = self.plan(region);
        let mut left = rng.random::<f32>() * 2.0 * plane::area(plan);
        let fan = plane::ring(&plan[1..]).find(|&(b, c)| {
            left -= plane::turn(plan[0], b, c);
            left < 0.0
        });
        let (b, c) = fan.unwrap_or((plan[1], plan[2]));
        self.place(region, plan[0].lerp(b.lerp(c, rng.random()), rng.random::<f32>().sqrt()))
    }

    pub(super) fn island(&self, place: NavPoint) -> u32 {
        self.regions[place.region.index()].island
    }

    /// Labels the connected components by flood fill.
    pub(super) fn number_islands(&mut self) {
        self.reachability = Reachability::default();
        self.regions.iter_mut().for_each(|region| region.island = NONE);
        let mut pending = Vec::new();
        for first in 0..self.regions.len() as u32 {
            if self.regions[first as usize].island != NONE || self.regions[first as usize].count == 0 {
                continue;
            }
            let (island, mut area) = (self.reachability.islands.len() as u32, 0.0);
            pending.push(first);
            while let Some(id) = pending.pop() {
                if let Some(region) = self.regions.get_mut(id as usize).filter(|region| region.island == NONE)
                {
                    region.island = island;
                    area += plane::area(&self.corners[region.sides()]);
                    pending.extend(&self.across[region.sides()]);
                }
            }
            self.reachability.islands.push(Island { region: first, area, row: NONE, is_main: false });
        }
        self.reachability.islands.shrink_to_fit();
    }

    /// Works out what leads where, shuts the drops into traps, and finds the main part.
    pub(super) fn compute_reachability(&mut self) {
        self.reachability.transitive_closure(self.hops());
        let islands = 0..self.reachability.islands.len() as u32;
        let reachability = &self.reachability;
        let round_trip: Vec<f32> =
            islands.clone().map(|island| reachability.round_trip_area(island, Keys::ALL)).collect();
        let best_round_trip = |island| {
            reachability.reached(island, Keys::ALL).map(|i| round_trip[i as usize]).fold(0.0, f32::max)
        };
        let prospects: Vec<f32> = islands.clone().map(best_round_trip).collect();
        // Keep a drop if it leads on to at least half the area that could be reached before it. So a path
        // goes down from a deck with no way back up, but not into a small pit.
        let mut exits = std::mem::take(&mut self.links.exits);
        let count = exits.len();
        exits.retain(|exit| {
            self.links.all[exit.crossing.link].kind != LinkKind::Drop
                || prospects[self.island(exit.to) as usize]
                    >= prospects[self.island(exit.from) as usize] / 2.0
        });
        self.links.exits = exits;
        if self.links.exits.len() < count {
            self.reachability.transitive_closure(self.hops());
        }

        let (home, leads) = (self.home_island(&round_trip), |a, b| self.reachability.leads(a, b, Keys::ALL));
        let is_home = |&island: &u32| home.is_none_or(|home| leads(home, island) && leads(island, home));
        let areas = islands
            .clone()
            .filter(is_home)
            .map(|island| (island, self.reachability.round_trip_area(island, Keys::NONE)));
        let Some((main, _)) = areas.max_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        for island in islands {
            let is_main = self.reachability.leads(main, island, Keys::NONE)
                && self.reachability.leads(island, main, Keys::NONE);
            self.reachability.islands[island as usize].is_main = is_main;
        }
        let is_main =
            |id: &RegionId| self.reachability.islands[self.regions[id.index()].island as usize].is_main;
        let mut total = 0.0;
        let entry = |region: RegionId| {
            total += self.area(region);
            (total, region.0)
        };
        let mut cumulative_area: Vec<_> = self.regions().filter(is_main).map(entry).collect();
        cumulative_area.shrink_to_fit();
        self.reachability.cumulative_area = cumulative_area;
    }

    /// The two islands and the key of each open crossing.
    fn hops(&self) -> Vec<(u32, u32, Option<Key>)> {
        let lock = |link: usize| if let LinkKind::Door(key) = self.links.all[link].kind { key } else { None };
        let exits = self.links.exits.iter();
        exits.map(|exit| (self.island(exit.from), self.island(exit.to), lock(exit.crossing.link))).collect()
    }
}
