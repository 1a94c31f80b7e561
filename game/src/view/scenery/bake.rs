//! Cuts the level's faces along a grid, so that there are vertices to hold its shadows, and colours them.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::geometry::Triangle;
use breakwater_core::level::{Level, Paint};

use super::site::{Site, clipped};
use super::{Daylight, scatter};
use crate::view::art::{Palette, linear_of_bytes};
use crate::view::batch::Triangles;

/// Metres between the grid's planes, on a level of ordinary size.
const CELL: f32 = 0.8;
/// A larger level gets a coarser grid, to stay near this many cells.
const MOST_CELLS: f32 = 70_000.0;
/// Cells along the side of a chunk.
const CHUNK: f32 = 20.0;
/// Metres above the sea to which things are wet.
const TIDE_MARK: f32 = 0.3;

struct Baker<'a> {
    palette: &'a Palette,
    daylight: &'a Daylight,
    sea: f32,
    cell: f32,
    chunks: BTreeMap<[i32; 2], Triangles>,
    /// Of the triangle that is being cut.
    corners: CornerCache,
}

/// The light on the corners that were lit last. Neighbouring cells share most of theirs, and are lit in turn.
struct CornerCache {
    /// Changing it forgets them all.
    generation: u32,
    /// Each has its place in millimetres, its generation, and its light.
    slots: Vec<(IVec3, u32, Vec3)>,
}

impl CornerCache {
    const SLOT_BITS: u32 = 11;

    fn new() -> Self {
        Self { generation: 0, slots: vec![default(); 1 << Self::SLOT_BITS] }
    }

    fn light(&mut self, corner: Vec3, work_out: impl FnOnce() -> Vec3) -> Vec3 {
        let place = (corner * 1000.0 + Vec3::splat(0.5).copysign(corner)).as_ivec3();
        let hash = place.as_uvec3().wrapping_mul(UVec3::new(0x8DA6_B343, 0xD816_3841, 0xCB1A_B31F));
        let slot = &mut self.slots[((hash.x ^ hash.y ^ hash.z) >> (u32::BITS - Self::SLOT_BITS)) as usize];
        if (slot.0, slot.1) != (place, self.generation) {
            *slot = (place, self.generation, work_out());
        }
        slot.2
    }
}

/// What all of one triangle's cells share.
#[derive(Clone, Copy)]
struct Face {
    normal: Vec3,
    paint: Paint,
    /// Sets each piece's colour a little apart from its neighbours'.
    shade: f32,
    /// Whether it is open ground, on which things may lie.
    ground: bool,
    /// From a mesh file. They take the place of the paint.
    colours: Option<Gradient>,
}

/// Linear colours that are blended across a triangle.
#[derive(Clone, Copy)]
struct Gradient {
    corners: Triangle,
    colours: [Vec3; 3],
}

impl Gradient {
    fn at(&self, point: Vec3) -> Vec3 {
        let [a, b, c] = self.corners.map(|corner| corner - point);
        let weights =
            Vec3::new(b.cross(c).length(), c.cross(a).length(), a.cross(b).length()) + f32::MIN_POSITIVE;
        Mat3::from_cols(self.colours[0], self.colours[1], self.colours[2]) * (weights / weights.element_sum())
    }
}

/// The level's visible surfaces, lit.
pub fn chunks(
    level: &Level,
    site: &Site,
    palette: &Palette,
    daylight: &Daylight,
) -> impl Iterator<Item = Triangles> {
    let pieces = || level.pieces().iter().filter(|piece| piece.visible);
    let mut area = 0.0;
    for &face in pieces().flat_map(|piece| &piece.triangles) {
        site.in_view(face, |[a, b, c]| area += (b - a).cross(c - a).length() / 2.0);
    }
    let (sea, cell) = (level.plan().sea.unwrap_or(f32::MIN), CELL.max((area / MOST_CELLS).sqrt()));
    let mut baker =
        Baker { palette, daylight, sea, cell, chunks: BTreeMap::new(), corners: CornerCache::new() };
    for piece in pieces() {
        let shade =
            if piece.convex { 0.86 + 0.24 * scatter::random(piece.triangles[0][0] * 7.0, 0) } else { 1.0 };
        for (index, &corners) in piece.triangles.iter().enumerate() {
            let colours = piece
                .colours
                .get(index)
                .map(|colours| Gradient { corners, colours: colours.map(linear_of_bytes) });
            let face = Face { normal: Vec3::ZERO, paint: piece.paint, shade, ground: !piece.convex, colours };
            site.in_view(corners, |[a, b, c]| {
                baker.add([a, b, c], face);
                if piece.double_sided {
                    baker.add([a, c, b], face);
                }
            });
        }
    }
    baker.chunks.into_values()
}

impl Baker<'_> {
    fn add(&mut self, [a, b, c]: Triangle, face: Face) {
        let Some(normal) = (b - a).cross(c - a).try_normalize() else { return };
        // The camera is always above.
        if normal.y < -0.9 {
            return;
        }
        let face = Face { normal, ..face };
        self.corners.generation += 1;
        let extent = a.max(b).max(c) - a.min(b).min(c);
        if face.ground || extent.max_element() > self.cell * 3.5 {
            self.cut(&[a, b, c], face);
        } else {
            self.emit(&[a, b, c], face);
        }
    }

    /// Halves a convex polygon at grid planes until each part lies in one cell.
    fn cut(&mut self, polygon: &[Vec3], face: Face) {
        const SLIVER: f32 = 0.02;
        let (low, high) =
            polygon.iter().fold((Vec3::MAX, Vec3::MIN), |(low, high), &p| (low.min(p), high.max(p)));
        if polygon.len() < 3 || high.y < self.sea {
            return;
        }
        // Light changes less up a wall than along the ground.
        let cell = Vec3::new(1.0, 2.0, 1.0) * self.cell;
        let (first, last) = ((low / cell + SLIVER).ceil(), (high / cell - SLIVER).floor());
        let axis = (last - first).max_position();
        if last[axis] < first[axis] {
            return self.emit(polygon, face);
        }
        let plane = ((first[axis] + last[axis]) / 2.0).floor() * cell[axis];
        if plane <= low[axis] || plane >= high[axis] {
            return self.emit(polygon, face);
        }
        for side in [1.0, -1.0] {
            self.cut(&clipped(polygon, |corner| side * (corner[axis] - plane)), face);
        }
    }

    fn emit(&mut self, polygon: &[Vec3], face: Face) {
        if polygon.iter().all(|corner| corner.y < self.sea) {
            return;
        }
        let middle = polygon.iter().sum::<Vec3>() / polygon.len() as f32;
        let albedo =
            self.palette.colour(face.paint) * face.shade * scatter::masonry(face.paint, middle, self.cell);
        let Self { daylight, sea, cell, .. } = *self;
        let mut colour = |corner: Vec3| {
            if let Some(colours) = &face.colours {
                let light = self.corners.light(corner, || daylight.on(corner, face.normal, cell * 0.4));
                return (colours.at(corner) * light).extend(1.0);
            }
            if matches!(face.paint, Paint::Lamp | Paint::Accent) {
                return albedo.extend(1.0);
            }
            let light = self.corners.light(corner, || {
                let dry = ((corner.y - sea) / TIDE_MARK).clamp(0.0, 1.0);
                let weathered =
                    scatter::mottle(face.paint, corner) * Vec3::new(0.66, 0.62, 0.56).lerp(Vec3::ONE, dry);
                weathered * daylight.on(corner, face.normal, cell * 0.4)
            });
            (albedo * light).extend(1.0)
        };
        let chunk =
            self.chunks.entry((middle.xz() / (cell * CHUNK)).floor().as_ivec2().to_array()).or_default();
        chunk.polygon(polygon.iter().map(|&corner| (corner, colour(corner))));
        let is_plain_ground = face.ground && face.colours.is_none() && face.normal.y > 0.95;
        if is_plain_ground && polygon.len() == 4 && middle.y > sea + TIDE_MARK {
            scatter::litter(chunk, face.paint, middle, self.palette, || {
                daylight.on(middle, Vec3::Y, cell * 0.4)
            });
        }
    }
}
