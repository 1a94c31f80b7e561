//! What a level gives to the navmesh bake.

use super::{Level, Stops, shapes};
use crate::geometry::{Bounds, Triangle};

impl Level {
    /// Everything that permanently stops a walker, with the doors shut: what a navmesh is baked from.
    pub fn triangles(&self) -> Vec<Triangle> {
        let leaves = self.doors().iter().flat_map(|door| {
            let half = door.size.with_y(0.0) / 2.0;
            let leaf = Bounds::new(-half, half.with_y(door.size.y));
            leaf.triangles().map(|face| face.map(|p| door.at + door.rotation * p))
        });
        let solid = self.pieces().iter().filter(|piece| piece.stops != Stops::Nothing);
        // Land beyond the fence would waste bake time, and could be taken for the main part of the navmesh.
        let within_reach = solid.flat_map(|piece| {
            let unfenced = self.plan().fence.is_empty() || piece.convex;
            piece.triangles.iter().filter(move |face| unfenced || shapes::overlaps(face, &self.plan().fence))
        });
        within_reach.copied().chain(leaves).collect()
    }
}
