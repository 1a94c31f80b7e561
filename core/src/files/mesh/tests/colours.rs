//! Colours from materials, vertices and textures.

use super::builder::data_uri;
use super::*;

const RED: [u8; 3] = [200, 60, 30];
const BLUE: [u8; 3] = [30, 90, 200];
const GREEN: [u8; 3] = [7, 150, 61];
/// Red on the left and blue on the right, as a baseline and as a progressive JPEG.
pub(super) const JPEGS: [&[u8]; 2] =
    [include_bytes!("samples/baseline.jpg"), include_bytes!("samples/progressive.jpg")];

fn png(size: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size, size);
    encoder.set_color(png::ColorType::Rgba);
    let pixels: Vec<u8> = (0..size * size).flat_map(|index| pixel(index % size, index / size)).collect();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    bytes
}

/// Red and blue above; green and a transparent white below.
pub(super) fn palette() -> Vec<u8> {
    png(6, |x, y| match [[Some(RED), Some(BLUE)], [Some(GREEN), None]][y as usize / 3][x as usize / 3] {
        Some([red, green, blue]) => [red, green, blue, 255],
        None => [255, 255, 255, 0],
    })
}

/// The colours of all the corners, without repeats.
fn colours(mesh: &Mesh) -> Vec<[u8; 3]> {
    let mut colours: Vec<_> =
        mesh.surfaces.iter().flat_map(|surface| surface.colours.as_flattened()).copied().collect();
    colours.dedup();
    colours
}

fn assert_near(mesh: &Mesh, expected: [u8; 3], slack: u8) {
    let is_near =
        |colour: &[u8; 3]| colour.iter().zip(expected).all(|(own, expected)| own.abs_diff(expected) <= slack);
    assert!(!colours(mesh).is_empty() && colours(mesh).iter().all(is_near), "{:?}", colours(mesh));
}

/// A square whose first set of coordinates spans `from` to `to`, and whose second lies on the blue swatch.
fn square(material: &str, image: &str, (from, to): ([f32; 2], [f32; 2]), view: &[u8]) -> String {
    let mut file = Gltf::default();
    file.view(view);
    let uv = [from, [from[0], to[1]], [to[0], from[1]], [to[0], from[1]], [from[0], to[1]], to];
    let (positions, uv, second) =
        (file.square(), file.list("VEC2", uv.as_flattened()), file.list("VEC2", &[0.7, 0.2].repeat(6)));
    file.text(&format!(
        r#""nodes": [{{"mesh": 0}}], "materials": [{material}], "images": [{image}],
        "textures": [{{"source": 0}}, {{"source": 0, "sampler": 0}}, {{"source": 0, "sampler": 1}}],
        "samplers": [{{"wrapS": 33071}}, {{"wrapS": 33648}}],
        "meshes": [{{"primitives": [{{"material": 0,
            "attributes": {{"POSITION": {positions}, "TEXCOORD_0": {uv}, "TEXCOORD_1": {second}}}}}]}}]"#
    ))
}

const TEXTURED: &str = r#"{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}"#;
const IN_VIEW: &str = r#"{"bufferView": 0}"#;
const TOP_LEFT: ([f32; 2], [f32; 2]) = ([0.0, 0.0], [0.5, 0.5]);

fn with_material(material: &str) -> Mesh {
    read("a.gltf", square(material, IN_VIEW, TOP_LEFT, &palette())).unwrap()
}

pub(super) fn with_texture(image: &[u8]) -> String {
    let material = r#"{"alphaMode": "MASK", "alphaCutoff": 0.5, "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 1],
        "baseColorTexture": {"index": 2, "texCoord": 0,
        "extensions": {"KHR_texture_transform": {"offset": [0, 0], "rotation": 0, "scale": [1, 1]}}}}}"#;
    square(material, IN_VIEW, TOP_LEFT, image)
}

#[test]
fn a_factor_is_linear_and_white_is_no_colour() {
    for material in [
        r#"{"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.2, 0, 1]}, "extensions": {"KHR_materials_unlit": {}}}"#,
        r#"{"extensions": {"KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0.5, 0.2, 0, 1]}}}"#,
    ] {
        assert_eq!(colours(&with_material(material)), [[188, 124, 0]]);
    }
    assert_eq!(colours(&with_material("{}")), [[0; 3]; 0]);
}

#[test]
fn vertex_colours_multiply_the_factor_and_stay_with_their_corners_in_a_mirror() {
    for (shape, tints) in
        [("VEC3", &[1, 0, 0, 0, 1, 0, 0, 0, 1][..]), ("VEC4", &[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0_u8])]
    {
        let mut file = Gltf::default();
        let positions = file.positions(&[[Vec3::ZERO, Vec3::Z, Vec3::X]]);
        let tints = file.list(shape, &tints.iter().map(|&n| f32::from(n)).collect::<Vec<_>>());
        let text = file.text(&format!(
            r#""nodes": [{{"mesh": 0, "scale": [-1, 1, 1]}}], "materials": [{{"pbrMetallicRoughness": {{"baseColorFactor": [1, 0.5, 1, 1]}}}}],
            "meshes": [{{"primitives": [{{"material": 0, "attributes": {{"POSITION": {positions}, "COLOR_0": {tints}}}}}]}}]"#
        ));
        let mesh = read("a.gltf", text).unwrap();
        assert_eq!(
            (mesh.triangles[0][2], colours(&mesh)),
            (Vec3::Z, vec![[255, 0, 0], [0, 0, 255], [0, 188, 0]])
        );
    }
}

#[test]
fn a_face_gets_its_exact_swatch_whether_it_fills_it_or_is_a_point_in_it() {
    for (span, swatch) in
        [(TOP_LEFT, RED), (([0.5, 0.0], [1.0, 0.5]), BLUE), (([0.1, 0.9], [0.1, 0.9]), GREEN)]
    {
        assert_eq!(colours(&read("a.gltf", square(TEXTURED, IN_VIEW, span, &palette())).unwrap()), [swatch]);
    }
}

#[test]
fn a_tiled_texture_gives_its_mean_in_linear_light() {
    let chequer = png(16, |x, y| if (x + y) % 2 == 0 { [0, 0, 0, 255] } else { [255; 4] });
    for repeats in [1.0, 3.0, 64.0, 1_000.0] {
        assert_near(
            &read("a.gltf", square(TEXTURED, IN_VIEW, ([0.0; 2], [repeats; 2]), &chequer)).unwrap(),
            [188; 3],
            7,
        );
    }
}

#[test]
fn the_set_the_wrap_and_the_transform_choose_the_swatch() {
    let moved = |index: u8, transform: &str| {
        format!(r#""index": {index}, "extensions": {{"KHR_texture_transform": {{{transform}}}}}"#)
    };
    for (texture, swatch) in [
        (r#""index": 0, "texCoord": 1"#.to_owned(), BLUE),
        (moved(0, r#""texCoord": 1"#), BLUE),
        (moved(0, r#""offset": [1, -0.5]"#), GREEN),
        (moved(1, r#""offset": [2, 0]"#), BLUE),
        (moved(2, r#""offset": [1.5, 0]"#), RED),
        (moved(0, r#""scale": [-1, 1]"#), BLUE),
        (moved(0, r#""rotation": 1.5707963"#), GREEN),
    ] {
        assert_eq!(
            colours(&with_material(&TEXTURED.replace(r#""index": 0"#, &texture))),
            [swatch],
            "{texture}"
        );
    }
}

#[test]
fn an_image_is_png_or_jpeg_and_is_embedded_or_beside_the_file() {
    for image in [&palette(), JPEGS[0], JPEGS[1]] {
        for uri in [&data_uri(image), "my%20wall.img", "MY WALL.IMG", "C:/art/my wall.img"] {
            let text = square(TEXTURED, &format!(r#"{{"uri": "{uri}"}}"#), TOP_LEFT, b"unused");
            assert_near(
                &read_files(&[("a.gltf", text.as_bytes()), ("my wall.img", image)], &MeshOptions::default())
                    .unwrap(),
                RED,
                3,
            );
        }
    }
}

#[test]
fn an_image_or_material_that_cannot_be_read_is_only_a_hint() {
    let mut huge = Vec::new();
    png::Encoder::new(&mut huge, 30_000, 30_000).write_header().unwrap();
    let image = palette();
    for (material, uri, bytes, cause) in [
        (TEXTURED, "absent.png", &image[..], "no such file"),
        (TEXTURED, "../a.png", &image, "its own folder"),
        (TEXTURED, "b.png", &image[..60], "cut off"),
        (TEXTURED, "b.png", b"RIFF", "only PNG and JPEG"),
        (TEXTURED, "b.png", &huge, "past the limit of 32 megapixels"),
        (r#"{"doubleSided": "yes"}"#, "b.png", &image, "the materials give no colours"),
    ] {
        let text = square(material, &format!(r#"{{"uri": "{uri}"}}"#), TOP_LEFT, b"unused");
        let files = [("a.gltf", text.as_bytes()), ("b.png", bytes), ("../a.png", bytes)];
        let mesh = read_files(&files, &MeshOptions::default()).unwrap();
        assert!(
            colours(&mesh).is_empty() && mesh.hints.len() == 1 && mesh.hints[0].contains(cause),
            "{:?}",
            mesh.hints
        );
    }
}

#[test]
fn a_transparent_face_is_solid_and_unseen() {
    let on_clear_swatch = r#""baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"offset": [0.5, 0.5]}}}"#;
    for (mode, base, is_seen) in [
        ("BLEND", r#""baseColorFactor": [1, 0, 0, 0]"#, false),
        ("BLEND", r#""baseColorFactor": [1, 0, 0, 0.7]"#, true),
        ("OPAQUE", r#""baseColorFactor": [1, 0, 0, 0]"#, true),
        ("MASK", on_clear_swatch, false),
        ("MASK", r#""baseColorTexture": {"index": 0}"#, true),
    ] {
        let material = format!(r#"{{"alphaMode": "{mode}", "pbrMetallicRoughness": {{{base}}}}}"#);
        let text = square(&material, IN_VIEW, TOP_LEFT, &palette());
        assert!(read("a.gltf", &text).unwrap().surfaces[0].visible, "a file with nothing else is drawn");
        let mesh = read(
            "a.gltf",
            text.replace(r#""primitives": ["#, r#""primitives": [{"attributes": {"POSITION": 0}}, "#),
        )
        .unwrap();
        assert_eq!(
            (mesh.triangles.len(), mesh.surfaces.iter().all(|surface| surface.visible)),
            (4, is_seen),
            "{mode} {base}"
        );
    }
}

const OBJ: &str =
    "mtllib my stuff.mtl\nv 0 0 0\nv 0 0 1\nv 1 0 0\nvt 0.1 0.9\nusemtl Material #1\nf 1/1 2/1 3/-1\n";

pub(super) fn with_mtl(mtl: &[u8]) -> Mesh {
    read_files(
        &[("a.obj", OBJ.as_bytes()), ("my stuff.mtl", mtl), ("a b.png", &palette())],
        &MeshOptions::default(),
    )
    .unwrap()
}

#[test]
fn an_obj_takes_its_colours_from_its_material_file() {
    for (heading, statements, colour) in [
        ("", "Kd 0.6 0.2 0", [153, 51, 0]),
        ("", "\tkd 153 51 0 # bytes", [153, 51, 0]),
        ("# Blender 4.1 MTL File\n", "Kd 0.5 0.2 0", [188, 124, 0]),
        ("", "Kd 0 0 0\nmap_Kd a b.png", RED),
        ("", "map_Kd D:\\art\\A B.PNG\nKd 1 0 1", [200, 0, 30]),
        ("", "map_Kd -bm 1 -o 0.5 0 0 -blendu on a b.png", BLUE),
        ("", "map_Kd -s 1 0.2 a b.png", GREEN),
        ("", "Kd 0.2\nmap_Kd absent.png", [51; 3]),
    ] {
        let mtl = format!("{heading}newmtl Material #1\n{statements}\nnewmtl Material #2\nKd 0 1 0\n");
        let mesh = with_mtl(mtl.as_bytes());
        assert_eq!(
            (colours(&mesh), mesh.hints.len()),
            (vec![colour], usize::from(mtl.contains("absent"))),
            "{statements}"
        );
    }
}

#[test]
fn an_obj_does_without_its_material_file_and_takes_none_from_outside() {
    let files =
        [("a.obj", OBJ.replace("my stuff", "../b")), ("../b.mtl", "newmtl Material #1\nKd 1 0 0".into())];
    let outside =
        read_files(&files.each_ref().map(|(name, text)| (*name, text.as_bytes())), &MeshOptions::default());
    for mesh in [read("a.obj", OBJ).unwrap(), with_mtl(b"\0\x01\x02"), outside.unwrap()] {
        assert!(
            colours(&mesh).is_empty() && mesh.hints[0].contains(".mtl` give no colours"),
            "{:?}",
            mesh.hints
        );
    }
}

#[test]
fn material_files_and_textures_past_their_counts_are_not_opened() {
    let absent: String = (0..limits::MATERIAL_FILES).map(|n| format!("mtllib {n}.mtl\n")).collect();
    let obj = absent + OBJ;
    let files = [("a.obj", obj.as_bytes()), ("my stuff.mtl", b"newmtl Material #1\nKd 1 0 0")];
    assert_eq!(colours(&read_files(&files, &MeshOptions::default()).unwrap()), [[0; 3]; 0]);

    let each = |line: fn(usize) -> String| (0..limits::TEXTURES + 5).map(line).collect::<String>();
    let obj = OBJ.to_owned() + &each(|n| format!("usemtl {n}\nf 1/1 2/1 3/1\n"));
    let mtl = each(|n| format!("newmtl {n}\nmap_Kd {n}/../a.png\n"));
    let files = [("a.obj", obj.as_bytes()), ("my stuff.mtl", mtl.as_bytes()), ("a.png", &palette())];
    let mesh = read_files(&files, &MeshOptions::default()).unwrap();
    assert_eq!(mesh.surfaces[0].colours.len(), limits::TEXTURES);
    assert!(mesh.hints[0].contains("(and 4 more) gives no colours: the textures are past the limit"));
}

#[test]
fn an_obj_material_is_unseen_if_dissolved_or_masked_away() {
    for (statements, is_seen) in [
        ("d 0", false),
        ("Tr 1", false),
        ("d 1\nTr 1", true),
        ("map_d -o 0.5 0.5 a.png", false),
        ("map_d a.png", true),
    ] {
        let (obj, mtl) = (format!("f 1 2 3\n{OBJ}"), format!("newmtl Material #1\n{statements}"));
        let files = [("a.obj", obj.as_bytes()), ("a.mtl", mtl.as_bytes()), ("a.png", &palette())];
        let mesh = read_files(&files, &MeshOptions::default()).unwrap();
        assert_eq!(mesh.surfaces.iter().all(|surface| surface.visible), is_seen, "{statements}");
    }
}

#[test]
fn obj_vertex_colours_are_srgb_out_of_one_or_255() {
    for text in [
        "v 0 0 0 1 0 0\nv 0 0 1 0 0.2 0\nv 1 0 0 0 0 0.6\nf 1 2 3",
        "v 0 0 0 255 0 0\nv 0 0 1 0 51 0\nv 1 0 0 0 0 153\nf 1 2 3",
    ] {
        assert_eq!(colours(&read("a.obj", text).unwrap()), [[255, 0, 0], [0, 51, 0], [0, 0, 153]]);
    }
}
