//! The most that a file may hold. Each is far above what a real level needs.

use crate::geometry::Bounds;

/// Bytes in a level, a tuning file, a list of queries or a save.
pub const TEXT_BYTES: usize = 4 << 20;

/// Bytes in a mesh, together with the buffers that it names and all that is unpacked from them.
pub const MESH_BYTES: usize = 64 << 20;

/// Triangles in a mesh or a level, counting every instance.
pub const TRIANGLES: usize = 1_000_000;

/// Corners of one polygon.
pub const CORNERS: usize = 2_000;

/// Metres from one side of a mesh or a level to the other, along any axis.
pub const EXTENT: f32 = 4_000.0;

/// Metres from the origin along any axis. That far out, an `f32` still resolves a centimetre.
pub const DISTANCE: f32 = 100_000.0;

/// Brackets within brackets in RON.
pub const NESTING: usize = 32;

/// Numbers, strings, lists and objects in the JSON of a glTF file.
pub const GLTF_VALUES: usize = 2_000_000;

/// Buffers that a glTF file names.
pub const GLTF_BUFFERS: usize = 1_000;

/// Materials of an OBJ file that get a colour.
pub(crate) const MATERIALS: usize = 50_000;

/// Material files that are looked for.
pub(crate) const MATERIAL_FILES: usize = 32;

/// Textures of one mesh that are looked for.
pub(crate) const TEXTURES: usize = 1_000;

/// Bytes in one texture's file.
pub(crate) const TEXTURE_BYTES: usize = 64 << 20;

/// Bytes of a mesh's textures after which no more are opened.
pub(crate) const ALL_TEXTURE_BYTES: usize = 256 << 20;

/// Pixels in one texture: 8,192 by 4,096.
pub(crate) const TEXTURE_PIXELS: usize = 32 << 20;

/// Pixels in all of a mesh's textures.
pub(crate) const ALL_TEXTURE_PIXELS: usize = 192 << 20;

/// Texels that are looked at, shared among all of a mesh's faces.
pub(crate) const TEXTURE_SAMPLES: usize = 16_000_000;

/// Lines in a list of queries.
pub const QUERIES: usize = 100_000;

/// Why a shape with these bounds is too large or too far away, if it is.
pub(crate) fn past_reach(bounds: &Bounds) -> Option<String> {
    let extent = bounds.size().max_element();
    let distance = bounds.min.abs().max(bounds.max.abs()).max_element();
    if extent > EXTENT {
        Some(format!("an extent of {extent:.0} m is past the limit of {EXTENT} m"))
    } else if distance > DISTANCE {
        Some(format!("a place {distance:.0} m from the origin is past the limit of {DISTANCE} m"))
    } else {
        None
    }
}
