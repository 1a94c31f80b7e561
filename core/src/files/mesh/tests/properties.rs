//! Seeded property tests: a damaged mesh is read or refused, and never panics.

use std::f32::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::files::properties::{damaged, seeded};

/// Either a sound mesh, or an error that names the file.
fn assert_sound(name: &str, bytes: &[u8]) {
    match read(name, bytes) {
        Ok(mesh) => {
            assert!(mesh.triangles.as_flattened().iter().all(|corner| corner.is_finite()));
            assert!(bounds(&mesh).size().max_element() <= limits::EXTENT);
            assert!(
                mesh.surfaces
                    .iter()
                    .all(|own| own.colours.is_empty() || own.colours.len() == own.triangles.len())
            );
        }
        Err(error) => assert!(error.to_string().contains(name)),
    }
}

const OBJ: &str =
    "o u\nv 0 0 0\nv 0 0 3\nv 1 0 3\nv 1 0 1\nv 3 0 1\nv 3 0 0\nf 3/1/1 4//1 5 6 \\\n1 2\nf -1 -2 -3\n";

const MTL: &str = "# Blender\nnewmtl Material #1\nKd 0.5 0.2 1\nd 1\nTr 0\nmap_Kd -s 2 2 1 -o 1 0 -clamp on a b.png\nmap_d a b.png\n";
const COLOURED_OBJ: &str = "mtllib a.mtl\no a-decor\nv 0 0 0 1 0 0\nv 0 0 1 0 1 0\nv 1 0 0 0 0 1\nvt 0 1\nusemtl b\nf 1/1 2/1 3/-1\ng c-solid \\\nd\nf 1 2 3";

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_obj_is_read_or_refused(bytes in damaged(OBJ.into())) {
        assert_sound("a.obj", &bytes);
    }

    #[test]
    fn a_damaged_gltf_is_read_or_refused(bytes in damaged(gltf::embedded(gltf::ONE_NODE).into())) {
        assert_sound("a.gltf", &bytes);
    }

    #[test]
    fn a_damaged_glb_is_read_or_refused(bytes in damaged(gltf::binary())) {
        assert_sound("a.glb", &bytes);
    }

    #[test]
    fn a_damaged_gltf_with_a_skin_a_texture_or_compression_is_read_or_refused(
        bytes in prop_oneof![
            damaged(gltf::skinned().into()),
            damaged(colours::with_texture(&colours::palette()).into()),
            damaged(gltf::compressed("KHR_meshopt_compression", "").into()),
        ],
    ) {
        assert_sound("a.gltf", &bytes);
    }

    #[test]
    fn a_damaged_obj_with_colours_and_groups_is_read_or_refused(bytes in damaged(COLOURED_OBJ.into())) {
        assert_sound("a.obj", &bytes);
    }

    #[test]
    fn a_damaged_material_file_leaves_the_shape_alone(bytes in damaged(MTL.into())) {
        prop_assert_eq!(areas(&colours::with_mtl(&bytes)), (0.5, 0.0));
    }

    #[test]
    fn a_damaged_image_leaves_the_shape_alone(
        bytes in prop_oneof![damaged(colours::palette()), damaged(colours::JPEGS[0].into()), damaged(colours::JPEGS[1].into())],
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..3),
    ) {
        let mut bytes = bytes;
        bytes.push(0);
        changes.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
        let mesh = read("a.gltf", colours::with_texture(&bytes)).unwrap();
        prop_assert_eq!(areas(&mesh), (1.0, 0.0));
        prop_assert!(mesh.hints.is_empty() || mesh.surfaces[0].colours.is_empty());
    }

    #[test]
    fn a_face_that_crosses_itself_gets_no_extra_triangles(corners in prop::collection::vec((0..6, 0..6), 3..40)) {
        let corners: Vec<_> = corners.iter().map(|&(x, z)| Vec3::new(x as f32, 0.0, z as f32)).collect();
        let mut triangles = Vec::new();
        polygon::triangulate(&corners, &mut triangles);
        prop_assert!(triangles.len() <= corners.len() - 2);
    }

    #[test]
    fn a_star_keeps_its_area_and_its_facing(radii in prop::collection::vec(1.0..20.0_f32, 4..40)) {
        let step = TAU / radii.len() as f32;
        let corner = |n: usize| Vec3::new((step * n as f32).sin(), 0.0, (step * n as f32).cos()) * radii[n];
        let corners: Vec<_> = (0..radii.len()).map(corner).collect();
        let slices = radii.iter().zip(radii.iter().cycle().skip(1));
        let area: f32 = slices.map(|(a, b)| a * b * step.sin() / 2.0).sum();

        let mut triangles = Vec::new();
        prop_assert_eq!(polygon::triangulate(&corners, &mut triangles), polygon::PolygonKind::Simple);
        let (up, down) = areas_of(triangles.iter().map(|triangle| triangle.map(|corner| corners[corner])));
        prop_assert!((up - area).abs() < 0.01 && down < 0.01, "{up} up and {down} down, of {area}");
    }
}
