//! Measures how much of the walkable ground the regions cover.

use super::VoxelLevel;
use crate::geometry::{Triangle, plane};
use crate::nav::{BakeError, NavMesh};

impl NavMesh {
    /// Of the cells among `triangles` in whose middle the body fits, the share that lie in a baked region,
    /// from 0 to 1. Floor inside solid things does not count. It takes about as long as the bake.
    pub fn coverage(&self, triangles: &[Triangle]) -> Result<f32, BakeError> {
        let voxels = VoxelLevel::new(triangles, &self.settings)?;
        let VoxelLevel { heightfield, cells, clearance, .. } = &voxels;
        let mut is_walkable: Vec<bool> = clearance.iter().map(|&clearance| clearance >= 0.0).collect();
        let mut buried = voxels.buried_cells(&voxels.regions());
        while let Some(cell) = buried.pop() {
            if std::mem::take(&mut is_walkable[cell as usize]) {
                buried.extend(cells[cell as usize].next);
            }
        }
        let (mut covered, mut walkable) = (0, 0);
        for (cell, _) in cells.iter().zip(is_walkable).filter(|(_, is_walkable)| *is_walkable) {
            let point = heightfield.origin - self.origin + cell.centre() * self.settings.cell;
            let holds = |baked| {
                plane::contains(&self.corners[self.baked_sides(baked)], point, self.slack)
                    && (self.ground.height(baked, point) - cell.ground).abs() <= self.settings.step.max(0.1)
            };
            covered += u32::from(self.grid.near(point, point).any(holds));
            walkable += 1;
        }
        Ok(covered as f32 / walkable.max(1) as f32)
    }
}
