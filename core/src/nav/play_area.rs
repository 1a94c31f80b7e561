//! Which part of the mesh is played on: the main part follows the start.

use super::{NavMesh, NavPoint, RegionId};
use crate::level::Keys;

/// Square metres that are room enough for a match. A start on less, with a way on to twice as much, is only a
/// way in, such as a balcony.
const ROOMY: f32 = 150.0;

impl NavMesh {
    /// Makes the main part the one that a walker plays in who begins at `start`, however large the roofs are.
    pub fn set_start(&mut self, start: NavPoint) {
        let is_in_main_part = self.in_main_part(start);
        self.start = Some(start);
        if !is_in_main_part {
            self.reconnect();
        }
    }

    /// The regions of each island.
    #[doc(alias = "connected components")]
    pub fn islands(&self) -> Vec<Vec<RegionId>> {
        let mut islands = vec![Vec::new(); self.reachability.islands.len()];
        for region in self.regions() {
            islands[self.island(self.centre(region)) as usize].push(region);
        }
        islands
    }

    /// An island of the area that the start belongs to, given the area of a round trip from each island.
    pub(super) fn home_island(&self, round_trip: &[f32]) -> Option<u32> {
        let first = self.island(self.refresh(self.start?));
        let own = *round_trip.get(first as usize)?;
        let onward = self.reachability.reached(first, Keys::ALL);
        let best = onward.max_by(|&a, &b| round_trip[a as usize].total_cmp(&round_trip[b as usize]))?;
        Some(if own >= ROOMY.min(round_trip[best as usize] / 2.0) { first } else { best })
    }
}
