//! What a level takes from a mesh file: its pieces, wound so that floors face up, and its markers.

mod markers;
#[cfg(test)]
mod tests;
mod winding;

use super::scenery::MeshFile;
use super::validate::LevelFault;
use super::{Paint, Piece, Plan, Stops};
use crate::files::{self, Mesh, MeshOptions, Source, Surface, limits};
use markers::Markers;

/// A mesh file on its way into a level.
#[derive(Default)]
pub(super) struct Imported {
    pub hints: Vec<String>,
    /// Square metres of floor that were left facing down.
    pub facing_down: f32,
    markers: Markers,
    /// How many of the level's pieces are the mesh's. They are the last.
    pieces: usize,
}

impl Imported {
    /// Reads the mesh that a level file names.
    pub fn read(mesh: &MeshFile, folder: Option<&Source>) -> Result<(Self, Vec<Piece>), String> {
        let folder = folder.ok_or("only a level that is read from a folder can name a mesh file")?;
        let options = MeshOptions { scale: mesh.scale, up: mesh.up };
        let read =
            folder.open(&mesh.file, limits::MESH_BYTES).and_then(|file| files::parse_mesh(file, &options));
        // A level sets these in its own `mesh`, not on the command line.
        let as_fields = |advice: &str| advice.replace("--scale ", "scale: ").replace("--up ", "up: ");
        let mut read = read.map_err(|error| as_fields(&error.to_string()))?;
        read.hints = read.hints.iter().map(|hint| as_fields(hint)).collect();
        let (imported, mut pieces) = Self::new(read)?;
        for piece in &mut pieces {
            piece.paint = mesh.paint.unwrap_or_default();
            if mesh.paint.is_some() {
                piece.colours = Vec::new();
            }
        }
        Ok((imported, pieces))
    }

    pub fn new(mesh: Mesh) -> Result<(Self, Vec<Piece>), String> {
        let mut hints = mesh.hints;
        let markers = Markers::find(&mesh.empties, &mut hints)?;
        let piece = |Surface { triangles, colours, solid, visible, double_sided }| Piece {
            colours,
            stops: if solid { Stops::Everything } else { Stops::Nothing },
            visible,
            double_sided,
            ..Piece::of_mesh(triangles, Paint::Stone)
        };
        let pieces: Vec<_> = mesh.surfaces.into_iter().map(piece).collect();
        Ok((Self { hints, facing_down: 0.0, markers, pieces: pieces.len() }, pieces))
    }

    /// Turns the mesh's floors up, and adds what its markers stand for to the plan. `pieces` are all the level's.
    pub fn fit_into(&mut self, plan: &mut Plan, pieces: &mut [Piece]) {
        if self.pieces == 0 {
            return;
        }
        let (others, own) = pieces.split_at_mut(pieces.len() - self.pieces);
        self.facing_down = winding::correct(own, others, &self.markers.places(), &mut self.hints);
        self.markers.settle(pieces, &mut self.hints);
        self.markers.add_to(plan, &mut self.hints);
    }

    /// Lays a fault at the node that caused it, if a marker did.
    pub fn blame(&self, fault: LevelFault) -> LevelFault {
        self.markers.blame(fault)
    }
}
