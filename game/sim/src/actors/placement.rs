//! Finds room for a character who appears, so that nobody begins inside anybody.

use std::f32::consts::TAU;

use breakwater_core::crowd::Disc;
use breakwater_core::nav::{NavMesh, NavPoint};
use glam::{Quat, Vec3, Vec3Swizzles};

use crate::Actors;

/// Directions tried round each body.
const WAYS: u8 = 12;
/// Metres that are left between the two.
const ROOM: f32 = 0.15;
/// Bodies whose feet differ by more metres than this are on different floors.
const SAME_FLOOR: f32 = 1.5;

impl Actors {
    /// `wanted`, or if somebody or a barrel is there, a free place near it. The search spreads from body to
    /// body over the mesh, so a group fills a passage and does not leak through its wall.
    pub(super) fn free_place(&self, wanted: NavPoint, radius: f32, mesh: &NavMesh) -> NavPoint {
        let living = self.iter().filter(|actor| actor.alive());
        let living = living.map(|actor| Disc { pos: actor.pos, velocity: Vec3::ZERO, radius: actor.radius });
        let bodies = living.chain(self.barrels.iter().copied()).enumerate();
        let occupant = |place: NavPoint| {
            bodies.clone().find(|(_, body)| {
                body.pos.xz().distance_squared(place.pos.xz()) < (body.radius + radius).powi(2)
                    && (body.pos.y - place.pos.y).abs() < SAME_FLOOR
            })
        };
        let Some(first) = occupant(wanted) else { return wanted };
        let (mut open, mut next) = (vec![(first, wanted)], 0);
        while let Some(&((_, body), from)) = open.get(next) {
            let middle = mesh.slide(from, body.pos);
            // The longer step gets along a passage that runs in none of the directions.
            for (stretch, way) in [1.0, 1.3].into_iter().flat_map(|it| (0..WAYS).map(move |way| (it, way))) {
                let way = Quat::from_rotation_y(TAU * f32::from(way) / f32::from(WAYS)) * Vec3::X;
                let place = mesh.slide(middle, middle.pos + way * (body.radius + radius + ROOM) * stretch);
                match occupant(place) {
                    None => return place,
                    Some(other) if open.iter().all(|(known, _)| known.0 != other.0) => {
                        open.push((other, place))
                    }
                    Some(_) => {}
                }
            }
            next += 1;
        }
        wanted
    }
}
