//! The level's own surfaces: lit once when it loads, and sorted into chunks that the camera can cull.

mod bake;
mod scatter;
mod shade;
mod site;

use std::ops::Range;
use std::sync::Arc;

use bevy::prelude::*;
use breakwater_core::geometry::Bounds;

use self::site::Site;
use super::sea::{self, Sea};
use super::{Art, Palette, Triangles};
use crate::session::Session;
use crate::shared::Phase;
use crate::sim::{Field, Stage};
pub(super) use shade::Daylight;

pub fn plugin(app: &mut App) {
    app.init_resource::<Shown>()
        .add_systems(Update, follow_stage.in_set(Phase::Look).before(super::camera::follow));
}

/// The scenery of the match that is on show. It is kept after it is uploaded, since a GPU can be lost.
#[derive(Resource, Default)]
pub struct Shown(pub Option<Arc<Scenery>>);

pub struct Scenery {
    stage: Arc<Stage>,
    pub land: Triangles,
    pub chunks: Vec<Chunk>,
    pub sea: Option<Sea>,
    pub is_indoors: bool,
}

pub struct Chunk {
    pub bounds: Bounds,
    /// Of the land's indices. The next chunk's follow on.
    pub indices: Range<u32>,
}

impl Scenery {
    pub fn bake(field: &Field, palette: &Palette) -> Self {
        let (stage, site) = (&field.stage, Site::survey(field));
        let daylight = Daylight::new(&stage.level, &site);
        let (mut land, mut chunks) = (Triangles::default(), Vec::new());
        for chunk in bake::chunks(&stage.level, &site, palette, &daylight) {
            let first = land.indices.len() as u32;
            land.append(&chunk);
            let bounds = Bounds::around(chunk.vertices.iter().map(|vertex| Vec3::from(vertex.position)));
            chunks.extend(bounds.map(|bounds| Chunk { bounds, indices: first..land.indices.len() as u32 }));
        }
        Self {
            stage: stage.clone(),
            land,
            chunks,
            sea: sea::build(&stage.level, &daylight),
            is_indoors: site.is_indoors,
        }
    }
}

/// The loading screen brings its scenery ready made. A level that comes any other way is baked here.
fn follow_stage(session: Res<Session>, art: Res<Art>, mut shown: ResMut<Shown>) {
    let stage = &session.field().stage;
    if !shown.0.as_ref().is_some_and(|shown| Arc::ptr_eq(&shown.stage, stage)) {
        shown.0 = Some(Arc::new(Scenery::bake(session.field(), &art.palette)));
    }
}
