//! The heights that a picture shows.

use breakwater_core::nav::NavMesh;
use glam::Vec3;

/// Metres below and above a floor that belong to it.
const BELOW: f32 = 1.0;
const ABOVE: f32 = 1.7;

#[derive(Clone, Copy)]
pub struct Storey {
    pub low: f32,
    pub high: f32,
}

impl Storey {
    pub const ALL: Self = Self { low: f32::MIN, high: f32::MAX };

    /// The floor at `height`. With none it is everything, but for a roof over the part that is played.
    pub fn chosen(height: Option<f32>, mesh: &NavMesh, start: Vec3) -> Self {
        if let Some(height) = height {
            return Self { low: height - BELOW, high: height + ABOVE };
        }
        let played = mesh.regions().filter(|&region| mesh.in_main_part(mesh.centre(region)));
        let corners = played.flat_map(|region| mesh.sides(region));
        let high = corners.map(|(corner, ..)| corner.y).fold(start.y, f32::max) + ABOVE;
        let is_over_start = |region| {
            let above = mesh.walk(mesh.centre(region), start);
            !above.blocked && above.end.pos.y > high
        };
        if mesh.regions().any(is_over_start) { Self { high, ..Self::ALL } } else { Self::ALL }
    }

    pub fn holds(self, point: Vec3) -> bool {
        (self.low..=self.high).contains(&point.y)
    }

    /// The part of a convex polygon, or of a line, that lies within it.
    pub fn clip(self, corners: &[Vec3]) -> Vec<Vec3> {
        let mut part = Vec::new();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            part.extend(self.holds(from).then_some(from));
            for limit in if from.y < to.y { [self.low, self.high] } else { [self.high, self.low] } {
                if (from.y < limit) != (to.y < limit) {
                    part.push(from.lerp(to, (limit - from.y) / (to.y - from.y)));
                }
            }
        }
        part
    }
}
