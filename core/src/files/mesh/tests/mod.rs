//! The mesh readers, tested through real files.

mod builder;
mod colours;
mod gltf;
mod hints;
mod obj;
mod properties;

use std::fs;

use super::*;
pub(crate) use builder::Gltf;

/// Writes the files into a fresh folder and reads the first.
fn read_files(files: &[(&str, &[u8])], options: &MeshOptions) -> Result<Mesh, FileError> {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("côte sauvage");
    fs::create_dir(&folder).unwrap();
    for (name, bytes) in files {
        fs::write(folder.join(name), bytes).unwrap();
    }
    read_mesh(&folder.join(files[0].0), options)
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Mesh, FileError> {
    read_files(&[(name, bytes.as_ref())], &MeshOptions::default())
}

/// The area that faces up, and the area that faces down.
fn areas(mesh: &Mesh) -> (f32, f32) {
    areas_of(mesh.triangles.iter().copied())
}

fn areas_of(triangles: impl Iterator<Item = Triangle>) -> (f32, f32) {
    let upward = triangles.map(|[a, b, c]| (b - a).cross(c - a).y / 2.0);
    upward.fold((0.0, 0.0), |(up, down), area| (up + area.max(0.0), down - area.min(0.0)))
}

fn bounds(mesh: &Mesh) -> Bounds {
    Bounds::around(mesh.triangles.as_flattened().iter().copied()).unwrap()
}

fn as_obj(triangles: impl IntoIterator<Item = Triangle>) -> String {
    let vertex = |corner: Vec3| format!("v {} {} {}\n", corner.x, corner.y, corner.z);
    triangles.into_iter().map(|corners| corners.map(vertex).concat() + "f -3 -2 -1\n").collect()
}

/// A slab 20 m square with a hut on it, as another program might have placed its corners.
fn yard(export: impl Fn(Vec3) -> Vec3) -> String {
    let slab = Bounds::new(Vec3::new(0.0, -1.0, 0.0), Vec3::new(20.0, 0.0, 20.0));
    let hut = Bounds::new(Vec3::new(2.0, 0.0, 2.0), Vec3::new(6.0, 3.0, 5.0));
    as_obj([slab, hut].iter().flat_map(Bounds::triangles).map(|corners| corners.map(&export)))
}

#[test]
fn centimetres_and_z_up_get_hints_and_the_options_undo_them() {
    let proper = read("yard.obj", yard(|corner| corner)).unwrap();
    assert_eq!(proper.hints, [""; 0]);

    let exported = yard(|corner| Vec3::new(corner.x, -corner.z, corner.y) * 100.0);
    let hints = read("yard.obj", &exported).unwrap().hints;
    assert!(hints[0].ends_with("in centimetres: try --scale 0.01"), "{hints:?}");
    assert!(hints[1].ends_with("try --up z"), "{hints:?}");

    let options = MeshOptions { scale: 0.01, up: Up::Z };
    let fixed = read_files(&[("yard.obj", exported.as_bytes())], &options).unwrap();
    assert_eq!(fixed.hints, [""; 0]);
    let mut corners = fixed.triangles.as_flattened().iter().zip(proper.triangles.as_flattened());
    assert!(corners.all(|(fixed, proper)| fixed.abs_diff_eq(*proper, 1e-5)));
}

#[test]
fn a_mesh_past_the_extent_is_refused_with_the_likely_cure() {
    let error = read("yard.obj", yard(|corner| corner * 1_000.0)).unwrap_err();
    assert!(error.cause().contains("past the limit of 4000 m") && error.cause().contains("--scale"));
    let error = read("yard.obj", yard(|corner| corner + Vec3::X * 200_000.0)).unwrap_err();
    assert!(error.cause().contains("from the origin"));
}

#[test]
fn a_scale_must_be_a_positive_number() {
    for scale in [0.0, -1.0, f32::NAN, f32::INFINITY] {
        let options = MeshOptions { scale, up: Up::Y };
        let error = read_files(&[("yard.obj", yard(|corner| corner).as_bytes())], &options).unwrap_err();
        assert!(error.cause().starts_with("the scale must be"));
    }
}
