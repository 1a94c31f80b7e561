//! Gathers a plan's pieces, and keeps them within the limits.

use glam::{Affine3A, Vec3};

use super::scenery::Prop;
use super::validate::LevelFault;
use super::{Models, Part, Piece, Plan, Stops};
use crate::files::limits;
use crate::geometry::{Bounds, portable};

const MOST_PIECES: usize = 30_000;

/// A piece, with the field and the entry that it comes from.
type Sourced = (&'static str, usize, Piece);

/// The pieces that the plan describes itself, each built only when it is asked for.
pub(super) fn scenery<'a>(plan: &'a Plan, library: &'a Models) -> impl Iterator<Item = Sourced> {
    let ground = sourced("ground", &plan.ground, |ground| ground.pieces());
    let runs = sourced("runs", &plan.runs, |run| run.pieces());
    let parts = sourced("parts", &plan.parts, |part| [Piece::of_part(part)]);
    let props = sourced("props", &plan.props, |prop| {
        let parts = plan.models.get(&prop.model).or(library.get(&prop.model));
        placed(prop, parts.map_or(&[], Vec::as_slice))
    });
    ground.chain(runs).chain(parts).chain(props)
}

fn sourced<'a, T, Pieces: IntoIterator<Item = Piece>>(
    field: &'static str,
    list: &'a [T],
    build: impl Fn(&'a T) -> Pieces,
) -> impl Iterator<Item = Sourced> {
    let built = list.iter().map(build).enumerate();
    built.flat_map(move |(index, pieces)| pieces.into_iter().map(move |piece| (field, index, piece)))
}

/// Stops at the entry that takes the level past a limit, before any more is built.
pub(super) fn within_limits(all: impl Iterator<Item = Sourced>) -> Result<Vec<Piece>, LevelFault> {
    let (mut pieces, mut triangles, mut bounds) = (Vec::new(), 0, None::<Bounds>);
    for (field, index, piece) in all {
        triangles += piece.triangles.len();
        let so_far = bounds.into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        // A mesh's decoration may be a backdrop, far wider than the level.
        if field != "mesh" || piece.stops != Stops::Nothing {
            bounds = Bounds::around(so_far.chain(piece.triangles.as_flattened().iter().copied()));
        }
        pieces.push(piece);
        let excess = if pieces.len() > MOST_PIECES {
            Some(format!("the level has more pieces than the limit of {MOST_PIECES}"))
        } else if triangles > limits::TRIANGLES {
            Some(format!("the level has more triangles than the limit of {}", limits::TRIANGLES))
        } else {
            bounds.as_ref().and_then(limits::past_reach)
        };
        if let Some(cause) = excess {
            return Err(LevelFault { field, index: Some(index), cause });
        }
    }
    Ok(pieces)
}

fn placed(prop: &Prop, parts: &[Part]) -> impl Iterator<Item = Piece> {
    let rotation = portable::rotation(prop.turn, 0.0, 0.0);
    let place = Affine3A::from_scale_rotation_translation(Vec3::splat(prop.scale), rotation, prop.at);
    parts.iter().map(move |part| {
        let mut piece = Piece::of_part(part);
        for corner in piece.triangles.as_flattened_mut() {
            *corner = place.transform_point3(*corner);
        }
        piece.paint = prop.paint.filter(|_| part.paint == parts[0].paint).unwrap_or(part.paint);
        piece
    })
}
