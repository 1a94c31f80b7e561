//! The most that a file may hold. Each is far above what a real level needs.

/// Bytes in a level, a tuning file, a list of queries or a save.
pub const TEXT_BYTES: usize = 4 << 20;

/// Bytes in a mesh, together with the buffers that it names.
pub const MESH_BYTES: usize = 64 << 20;

/// Triangles in a mesh, counting every instance.
pub const TRIANGLES: usize = 1_000_000;

/// Corners of one polygon.
pub const CORNERS: usize = 2_000;

/// Metres from one side of a mesh to the other, along any axis.
pub const EXTENT: f32 = 4_000.0;

/// Metres from the origin along any axis. That far out, an `f32` still resolves a centimetre.
pub const DISTANCE: f32 = 100_000.0;

/// Brackets within brackets in RON.
pub const NESTING: usize = 32;

/// Numbers, strings, lists and objects in the JSON of a glTF file.
pub const GLTF_VALUES: usize = 2_000_000;

/// Buffers that a glTF file names.
pub const GLTF_BUFFERS: usize = 1_000;

/// Lines in a list of queries.
pub const QUERIES: usize = 100_000;
