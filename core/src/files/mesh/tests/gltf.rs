//! The glTF and GLB reader.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::*;

/// A square metre of floor: four positions, each padded to 16 bytes, then six indices.
fn square() -> Vec<u8> {
    let positions = [0, 0, 0, 9, 0, 0, 1, 9, 1, 0, 0, 9, 1, 0, 1, 9].map(|n: u8| f32::from(n).to_le_bytes());
    [positions.as_flattened(), [0, 1, 2, 2, 1, 3].map(u16::to_le_bytes).as_flattened()].concat()
}

/// A document round [`square`], in which node 0 is the scene.
fn document(uri: Option<&str>, nodes: &str) -> String {
    let uri = uri.map_or(String::new(), |uri| format!(r#", "uri": "{uri}""#));
    format!(
        r#"{{"asset": {{"version": "2.0"}}, "extensionsRequired": ["KHR_materials_unlit"],
        "scene": 1, "scenes": [{{"name": "empty"}}, {{"nodes": [0]}}], "nodes": [{nodes}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}, "indices": 1}}]}}],
        "accessors": [{{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}},
            {{"bufferView": 1, "componentType": 5123, "count": 6, "type": "SCALAR"}}],
        "bufferViews": [{{"buffer": 0, "byteLength": 64, "byteStride": 16}},
            {{"buffer": 0, "byteOffset": 64, "byteLength": 12}}],
        "buffers": [{{"byteLength": 76{uri}}}]}}"#
    )
}

pub(super) const ONE_NODE: &str = r#"{"mesh": 0}"#;

pub(super) fn embedded(nodes: &str) -> String {
    document(Some(&format!("data:application/octet-stream;base64,{}", STANDARD.encode(square()))), nodes)
}

pub(super) fn binary() -> Vec<u8> {
    let header = ::gltf::binary::Header { magic: *b"glTF", version: 2, length: 0 };
    let json = document(None, ONE_NODE).into_bytes().into();
    ::gltf::Glb { header, json, bin: Some(square().into()) }.to_vec().unwrap()
}

fn with_buffer(uri: &str, name: &str, bytes: &[u8]) -> Result<Mesh, FileError> {
    let json = document(Some(uri), ONE_NODE);
    read_files(&[("a.gltf", json.as_bytes()), (name, bytes)], &MeshOptions::default())
}

#[test]
fn embedded_separate_and_binary_buffers_read_the_same() {
    let expected = read("a.gltf", embedded(ONE_NODE)).unwrap();
    assert_eq!(areas(&expected), (1.0, 0.0));
    assert_eq!(read("a.GLB", binary()).unwrap(), expected);
    assert_eq!(read("a.gltf", format!("\u{feff}{}", embedded(ONE_NODE))).unwrap(), expected);
    for uri in ["%C3%AEle%20100%25.bin", "île 100%.bin"] {
        assert_eq!(with_buffer(uri, "île 100%.bin", &square()).unwrap(), expected);
    }
}

#[test]
fn nested_transforms_apply_from_the_leaf_outward() {
    let nodes = r#"{"translation": [10, 1, 0], "rotation": [0, 0.70710678, 0, 0.70710678], "children": [1]},
        {"matrix": [2,0,0,0, 0,1,0,0, 0,0,3,0, 5,0,0,1], "mesh": 0}"#;
    let bounds = bounds(&read("a.gltf", embedded(nodes)).unwrap());
    assert!(bounds.min.abs_diff_eq(Vec3::new(10.0, 1.0, -7.0), 1e-5), "{bounds:?}");
    assert!(bounds.max.abs_diff_eq(Vec3::new(13.0, 1.0, -5.0), 1e-5), "{bounds:?}");
}

#[test]
fn a_floor_still_faces_up_in_one_mirror_or_two() {
    let nodes = r#"{"scale": [-1, 1, 1], "mesh": 0, "children": [1]}, {"scale": [1, 1, -2], "mesh": 0}"#;
    assert_eq!(areas(&read("a.gltf", embedded(nodes)).unwrap()), (3.0, 0.0));
}

#[test]
fn gpu_instances_each_get_a_copy() {
    let node =
        r#"{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}}"#;
    let mesh = read("a.gltf", embedded(node)).unwrap();
    assert_eq!((areas(&mesh), bounds(&mesh).max), ((4.0, 0.0), Vec3::new(2.0, 0.0, 2.0)));
}

#[test]
fn strips_and_sparse_positions_are_read() {
    let strip = embedded(ONE_NODE).replace(r#""indices": 1"#, r#""mode": 5"#);
    assert_eq!(areas(&read("a.gltf", strip).unwrap()), (1.0, 0.0));

    // Vertex 3 takes the value (9, 1, 0), which is found in the padding.
    let sparse = r#""count": 4, "sparse": {"count": 1, "values": {"bufferView": 0, "byteOffset": 28},
        "indices": {"bufferView": 1, "byteOffset": 10, "componentType": 5123}}"#;
    let mesh = read("a.gltf", embedded(ONE_NODE).replace(r#""count": 4"#, sparse)).unwrap();
    assert_eq!(mesh.triangles[1], [Vec3::X, Vec3::Z, Vec3::new(9.0, 1.0, 0.0)]);
}

#[test]
fn a_bad_document_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("KHR_materials_unlit", "KHR_draco_mesh_compression", "extension `KHR_draco_mesh_compression`"),
        (r#""2.0""#, r#""1.0""#, "only glTF 2"),
        (ONE_NODE, r#"{"children": [0]}"#, "node 0 contains itself"),
        (ONE_NODE, r#"{"mesh": 7}"#, "mesh 7 is used, but there are only 1"),
        (ONE_NODE, r#"{"mesh": 0, "scale": [1e39, 1, 1]}"#, "not a finite number"),
        (r#""count": 4"#, r#""count": 3"#, "vertex 3 is used"),
        (r#""count": 4"#, r#""count": 4000000000"#, "accessor 0: it reaches past the end"),
        (
            r#""bufferView": 1, "componentType": 5123, "count": 6"#,
            r#""componentType": 5123, "count": 4000000000"#,
            "more triangles",
        ),
        ("VEC3", "VEC2", "have 2 numbers where 3 are needed"),
    ] {
        let error = read("a.gltf", embedded(ONE_NODE).replace(good, bad)).unwrap_err();
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn a_cut_off_file_or_buffer_says_so() {
    let (binary, text) = (binary(), embedded(ONE_NODE));
    for error in [
        read("a.glb", &binary[..10]),
        read("a.glb", &binary[..binary.len() - 1]),
        read("a.gltf", &text[..200]),
        with_buffer("a.bin", "a.bin", &square()[..70]),
    ] {
        assert!(error.as_ref().unwrap_err().cause().contains("cut off"), "{error:?}");
    }
}

#[test]
fn a_buffer_cannot_lie_outside_the_folder() {
    for uri in ["../a.bin", "%2E%2E%2Fa.bin"] {
        assert!(with_buffer(uri, "../a.bin", &square()).unwrap_err().cause().contains("its own folder"));
    }
}

#[test]
fn extras_of_any_type_and_any_spelling_of_an_integer_change_nothing() {
    let plain = embedded(ONE_NODE);
    let expected = read("a.gltf", &plain).unwrap();
    for extras in [r#""a note""#, "1e999", "[1, {}]", "null", "true", r#"{"mesh": "x"}"#] {
        let text = plain.replace(r#"{""#, &format!(r#"{{"extras": {extras}, ""#));
        assert_eq!(read("a.gltf", text).as_ref(), Ok(&expected), "{extras}");
    }
    for ending in [".0", "e0", ".00E+0"] {
        let integers = [0, 1, 4, 6, 12, 16, 64, 76, 5123, 5126];
        let respelt = |text: String, n| {
            text.replace(&format!(": {n},"), &format!(": {n}{ending},"))
                .replace(&format!(": {n}}}"), &format!(": {n}{ending}}}"))
        };
        let text = integers.into_iter().fold(plain.replace("[0]", &format!("[0{ending}]")), respelt);
        assert_eq!(read("a.gltf", text).as_ref(), Ok(&expected), "{ending}");
    }
    let error = read("a.gltf", embedded(r#"{"mesh": 0.5}"#)).unwrap_err();
    assert!(error.cause().contains("whole number") && error.place().unwrap().0 == 2, "{error}");
}

/// A square on one joint, which is 3 m up and was bound 1 m up. The mesh's own node is far away.
pub(super) fn skinned() -> String {
    let inverse = glam::Mat4::from_translation(Vec3::NEG_Y).to_cols_array();
    let mut file = Gltf::default();
    let (joints, weights) =
        (file.list("VEC4", &[0.0; 24]), file.list("VEC4", &[1.0, 0.0, 0.0, 0.0].repeat(6)));
    let (positions, inverse) = (file.square(), file.list("MAT4", &inverse));
    file.text(&format!(
        r#""nodes": [{{"mesh": 0, "skin": 0, "translation": [50, 0, 0], "scale": [-2, 2, 2]}}, {{"translation": [0, 3, 0]}}],
        "skins": [{{"joints": [1], "inverseBindMatrices": {inverse}}}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": {positions}, "JOINTS_0": {joints}, "WEIGHTS_0": {weights}}}}}]}}]"#
    ))
}

#[test]
fn a_skinned_mesh_is_placed_by_its_joints_and_not_by_its_node() {
    let mesh = read("a.gltf", skinned()).unwrap();
    assert_eq!(
        (bounds(&mesh), areas(&mesh)),
        (Bounds::new(Vec3::Y * 2.0, Vec3::new(1.0, 2.0, 1.0)), (1.0, 0.0))
    );
    let no_such_joint = read("a.gltf", skinned().replace(r#""joints": [1]"#, r#""joints": [9]"#)).unwrap();
    assert_eq!(bounds(&no_such_joint), Bounds::new(Vec3::ZERO, Vec3::new(1.0, 0.0, 1.0)));
}

/// [`square`] with its indices compressed, and a fallback buffer for them.
pub(super) fn compressed(extension: &str, fallback: &str) -> String {
    let packed = STANDARD.encode([0xd1, 0, 4, 4, 0, 2, 8, 0, 0, 0, 0]);
    let view = format!(
        r#"{{"buffer": 2, "byteLength": 12, "extensions": {{"{extension}":
            {{"buffer": 1, "byteLength": 11, "byteStride": 2, "count": 6, "mode": "INDICES"}}}}}}"#
    );
    let text = embedded(ONE_NODE).replace(r#"{"buffer": 0, "byteOffset": 64, "byteLength": 12}"#, &view);
    let buffers =
        format!(r#"{{"byteLength": 11, "uri": "data:;base64,{packed}"}}, {{"byteLength": 12{fallback}}}"#);
    format!("{}, {buffers}]}}", text.strip_suffix("]}").unwrap()).replace("KHR_materials_unlit", extension)
}

#[test]
fn a_compressed_view_is_unpacked_within_the_limit_and_its_fallback_is_not_needed() {
    let expected = read("a.gltf", embedded(ONE_NODE)).unwrap();
    for (extension, fallback) in
        [("EXT_meshopt_compression", ""), ("KHR_meshopt_compression", r#", "uri": "absent.bin""#)]
    {
        let text = compressed(extension, fallback);
        assert_eq!(read("a.gltf", &text).as_ref(), Ok(&expected));
        let error = read("a.gltf", text.replace(r#""count": 6, "mode""#, r#""count": 40000000, "mode""#))
            .unwrap_err();
        assert_eq!(error.cause(), "buffer view 1: the mesh and its buffers are past the limit of 64 MB");
    }
}
