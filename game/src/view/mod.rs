//! Draws the match. Nothing here changes it.
//!
//! A frame is a few merged meshes: the level's baked chunks, the sea, one batch of everything solid
//! that moves and one of everything translucent. Features draw by adding to those two batches.

mod art;
mod batch;
mod camera;
mod debris;
mod debug;
mod effects;
mod figures;
mod furniture;
mod gulls;
mod material;
mod particles;
mod scenery;
mod sea;
mod shots;
mod signs;
mod stock;
mod target;

use bevy::prelude::*;

use crate::session::Session;
pub use art::{Art, Model, Palette, linear};
pub use camera::Eye;
pub use debris::Tumble;
pub use debug::{Layers, Notes};
pub use target::Resolution;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        material::plugin,
        batch::plugin,
        target::plugin,
        camera::plugin,
        scenery::plugin,
        figures::plugin,
        furniture::plugin,
        shots::plugin,
        effects::plugin,
        debris::plugin,
        gulls::plugin,
        signs::plugin,
        debug::plugin,
        stock::plugin,
    ));
}

/// What a drawing system reads and writes.
#[derive(bevy::ecs::system::SystemParam)]
struct Easel<'w> {
    session: Res<'w, Session>,
    art: Res<'w, Art>,
    eye: Res<'w, Eye>,
    solids: ResMut<'w, batch::Solids>,
    glows: ResMut<'w, batch::Glows>,
}
