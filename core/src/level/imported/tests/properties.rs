//! Seeded property tests of markers and of winding.

use proptest::prelude::*;

use super::*;
use crate::files::limits;
use crate::files::properties::{damaged, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_markers_are_placed_within_the_limits_or_refused(nodes in damaged(names::MARKERS.into())) {
        match pick(&[("a.gltf", &yard(&String::from_utf8_lossy(&nodes)))]) {
            Ok(level) => {
                let plan = level.plan();
                let others = plan.enemies.iter().map(|group| &group.at).chain(plan.pickups.iter().map(|pickup| &pickup.at));
                let mut places = plan.start.iter().chain(&plan.spawns).chain(&plan.barrels).chain(others);
                prop_assert!(places.all(|place| place.is_finite() && place.abs().max_element() <= limits::DISTANCE));
                prop_assert!(plan.enemies.iter().all(|group| group.facing.is_finite()));
                prop_assert!(!level.mesh_hints().concat().contains(char::is_control));
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a.gltf")),
        }
    }

    #[test]
    fn boxes_on_a_slab_are_never_turned(
        boxes in prop::collection::vec(([-6..6_i8, -2..4, -6..6], [1..7_i8, 1..7, 1..7]), 0..8),
        depth in 0.1..5.0_f32,
        double_sided: bool,
    ) {
        let mut triangles = solid([-6.0, -depth, -6.0], [6.0, 0.0, 6.0]);
        for (corner, size) in boxes {
            let corner = Vec3::from(corner.map(f32::from));
            // A box that is wholly within another is a crate in a room, for all that can be told.
            let far = corner + Vec3::from(size.map(f32::from));
            triangles.extend(solid(corner.into(), far.with_y(far.y.max(1.0)).into()));
        }
        let level = pick(&[("a.gltf", &gltf(&triangles, double_sided, r#"{"mesh": 0}"#))]).unwrap();
        prop_assert_eq!((level.area_facing_down(), level.triangles()), (0.0, triangles));
    }

    #[test]
    fn any_heap_of_faces_keeps_its_corners(corners in prop::collection::vec([-2..3_i8, -2..3, -2..3], 3..90), double_sided: bool) {
        let corners: Vec<_> = corners.iter().map(|corner| Vec3::from(corner.map(f32::from)) * 2.0).collect();
        let faces: Vec<Triangle> = corners.as_chunks().0.iter().copied().filter(|&[a, b, c]| (b - a).cross(c - a) != Vec3::ZERO).collect();
        if !faces.is_empty() {
            let level = pick(&[("a.gltf", &gltf(&faces, double_sided, r#"{"mesh": 0}"#))]).unwrap();
            prop_assert_eq!(level.triangles().len(), faces.len());
            prop_assert!(level.triangles().into_iter().zip(faces).all(|(own, [a, b, c])| own == [a, b, c] || own == [a, c, b]));
        }
    }
}
