//! Reads files as people really save them, and says where they are wrong.
//!
//! Every reader takes any common encoding and line ending, keeps to the [`limits`], and answers bad
//! input with a [`FileError`], never a panic.

mod error;
mod folder;
pub mod limits;
mod mesh;
#[cfg(test)]
pub(crate) mod properties;
mod queries;
mod ron_text;
mod ron_tokens;
mod source;
mod spelling;
mod text;
mod words;

pub use error::FileError;
pub(crate) use error::{plain, quoted};
pub use folder::inside;
#[cfg(test)]
pub(crate) use mesh::tests::Gltf;
pub(crate) use mesh::{Empty, ONLY_DECORATION, Surface, has_extension, parse_mesh, unnumbered};
pub use mesh::{Mesh, MeshOptions, Up, is_mesh, read_mesh};
pub use queries::read_queries;
pub use ron_text::parse_ron;
pub(crate) use ron_tokens::ron_tokens;
pub(crate) use source::{Opened, Source, file_name};
pub use spelling::nearest_spelling;
pub use text::read_text;
