//! Levels from mesh files, tested through files in memory.

mod floors;
mod names;
mod properties;

use glam::Vec3;

use crate::files::{FileError, Gltf};
use crate::geometry::{Bounds, Triangle};
use crate::level::{Level, Models, Paint, Stops};

fn pick(files: &[(&str, &str)]) -> Result<Level, FileError> {
    let files: Vec<_> = files.iter().map(|&(name, text)| (name.to_owned(), text.into())).collect();
    Level::from_files(&files, &Models::new())
}

fn solid(min: [f32; 3], max: [f32; 3]) -> Vec<Triangle> {
    Bounds::new(min.into(), max.into()).triangles().to_vec()
}

/// A square about the Y axis that faces up.
fn sheet(height: f32, side: f32) -> Vec<Triangle> {
    let half = side / 2.0;
    solid([-half, height - 1.0, -half], [half, height, half])[6..8].to_vec()
}

/// A glTF file whose mesh 0 is these triangles, in red.
fn gltf(triangles: &[Triangle], double_sided: bool, nodes: &str) -> String {
    let mut file = Gltf::default();
    let positions = file.positions(triangles);
    file.text(&format!(
        r#""nodes": [{nodes}], "meshes": [{{"primitives": [{{"attributes": {{"POSITION": {positions}}}, "material": 0}}]}}],
        "materials": [{{"doubleSided": {double_sided}, "pbrMetallicRoughness": {{"baseColorFactor": [1, 0, 0, 1]}}}}]"#
    ))
}

/// A floor 20 m square, and these nodes. The first has index 0.
fn yard(nodes: &str) -> String {
    gltf(&sheet(0.0, 20.0), false, &format!(r#"{nodes}, {{"name": "floor", "mesh": 0}}"#))
}

#[test]
fn picked_files_find_each_other_by_name_and_a_level_file_comes_first() {
    let obj = ("a.obj", "mtllib paints/A.mtl\nusemtl red\nv 0 0 0\nv 0 0 9\nv 9 0 0\nf 1 2 3");
    let (mtl, ron) = (
        ("a.mtl", "newmtl red\nKd 1 0 0"),
        ("b.RON", r#"Level(version: 1, title: "B", mesh: (file: "meshes/a.obj"))"#),
    );
    for (files, title) in [(&[mtl, obj][..], "a"), (&[obj, mtl, ron], "B")] {
        let level = pick(files).unwrap();
        assert_eq!((&*level.plan().title, &level.pieces()[0].colours[..]), (title, &[[[255, 0, 0]; 3]][..]));
    }
    assert!(pick(&[obj]).unwrap().mesh_hints()[0].contains("pick them all together"));
    assert!(pick(&[ron]).unwrap_err().cause().contains("meshes/a.obj: this file is needed too"));
    assert!(pick(&[mtl]).unwrap_err().to_string().starts_with("a.mtl: a level is a .ron"));
    assert!(pick(&[("big.ron", &" ".repeat(5 << 20))]).unwrap_err().cause().contains("limit of 4 MB"));
}

#[test]
fn a_paint_takes_the_place_of_a_meshs_colours() {
    let ron = r#"Level(version: 1, mesh: (file: "a.gltf", paint: sand))"#;
    let level = pick(&[("a.ron", ron), ("a.gltf", &yard("{}"))]).unwrap();
    assert_eq!((level.pieces()[0].paint, level.pieces()[0].colours.len()), (Paint::Sand, 0));
}
