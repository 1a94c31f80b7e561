//! What is left out of the picture so that the player can be seen: a window through whatever is in the way,
//! and indoors the ceiling with all above it. scene.wgsl cuts the land; this finds what stood on it.

use bevy::prelude::*;

/// Metres above the player's feet. scene.wgsl has the same numbers.
pub const CHEST: f32 = 1.1;
const OVERHEAD: f32 = 2.2;
/// Indoors the cut follows the ceiling, between these heights above the feet.
pub const CEILINGS: (f32, f32) = (2.3, 4.5);

#[derive(Clone, Copy, Default)]
pub struct Cutaway {
    /// Metres round the player in which walls fade, and in which a roof does.
    pub window_radius: f32,
    pub roof_radius: f32,
    /// The height above the player's feet from which nothing is drawn.
    pub ceiling: Option<f32>,
}

impl Cutaway {
    /// Whether the floor at `offset` from the player's feet is gone. `camera` is an offset too.
    pub fn removes(self, offset: Vec3, camera: Vec3) -> bool {
        if offset.y <= OVERHEAD {
            return false;
        }
        let (from_chest, to_camera) =
            (offset - Vec3::Y * CHEST, (camera - Vec3::Y * CHEST).normalize_or_zero());
        let (along, aside) =
            (from_chest.dot(to_camera), from_chest.reject_from_normalized(to_camera).length());
        let in_front = (offset.z * 3.0).max(offset.y - OVERHEAD);
        let fade =
            [(self.roof_radius - aside) * 1.4, along - 0.5, in_front].map(|share| share.clamp(0.0, 1.0));
        Vec3::from(fade).element_product() > 0.75 || self.ceiling.is_some_and(|ceiling| offset.y > ceiling)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_roof_goes_near_the_player_or_indoors_and_their_own_floor_never() {
        let camera = Vec3::new(0.0, 17.0, 13.0);
        let removes = |cutaway: Cutaway| {
            [Vec3::new(2.0, 4.0, 2.0), Vec3::new(14.0, 4.0, 0.0), Vec3::new(1.0, 0.5, 2.0)]
                .map(|at| cutaway.removes(at, camera))
        };
        let roofed = Cutaway { window_radius: 2.3, roof_radius: 9.0, ceiling: None };
        assert_eq!(removes(Cutaway::default()), [false; 3]);
        assert_eq!(removes(roofed), [true, false, false]);
        assert_eq!(removes(Cutaway { ceiling: Some(3.7), ..roofed }), [true, true, false]);
    }
}
