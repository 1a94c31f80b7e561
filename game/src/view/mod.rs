//! Turns the match into triangles, for `render` to draw. Nothing here changes it.
//!
//! A frame is a few merged meshes: the level's baked chunks, the sea, and batches of the characters, of
//! everything else solid that moves, and of everything translucent. Features draw by adding to the batches.

mod art;
mod batch;
mod bosses;
mod camera;
mod colours;
mod cones;
mod cutaway;
mod debris;
mod debug;
mod effects;
mod ending;
mod figures;
mod fog;
mod framing;
mod furniture;
mod gadgets;
mod gulls;
mod loads;
mod minds;
mod noise;
mod particles;
mod scene;
mod scenery;
mod sea;
mod shots;
mod signs;

use bevy::prelude::*;

use crate::session::Session;
use crate::shared::Phase;
pub use art::{Art, Model, Palette, linear, linear_of_bytes};
pub use batch::{Cast, Glows, Solids, Tint, Triangles, Vertex};
pub use camera::Eye;
pub use cutaway::CHEST;
pub use debris::Tumble;
pub use debug::{Layers, Notes};
pub use figures::{Pose, is_blue, limbs, standing};
pub use fog::clarity;
pub use scene::Scene;
pub use scenery::{Scenery, Shown};
pub use signs::LOW_HEALTH;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        batch::plugin,
        scene::plugin,
        camera::plugin,
        scenery::plugin,
        figures::plugin,
        furniture::plugin,
        shots::plugin,
        effects::plugin,
        debris::plugin,
        gulls::plugin,
    ));
    app.add_plugins((minds::plugin, noise::plugin, gadgets::plugin, signs::plugin, debug::plugin));
    app.add_plugins((bosses::plugin, loads::plugin, ending::plugin, fog::plugin));
    app.configure_sets(Update, (Coat::Ground, Coat::Smoke, Coat::Signs).chain().in_set(Phase::DrawOver));
}

/// The order in which translucent things are drawn, each over those before.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
enum Coat {
    Ground,
    Smoke,
    Signs,
}

fn is_played(session: Res<Session>) -> bool {
    !session.is_backdrop() && session.ending().is_none()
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
