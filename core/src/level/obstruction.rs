//! What a level gives to the navmesh bake: all that is solid in the part that is played.

use std::collections::BTreeMap;

use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};

use super::{Level, Stops, shapes};
use crate::geometry::{Bounds, Triangle, plane};

/// Square metres in plan beyond which a level with no fence is taken to have a backdrop. A bake of this size
/// is near its limit.
const MOST_AREA: f32 = 780.0 * 780.0;
/// The side of the squares in which its detail is counted, in metres. A longer face is backdrop.
const DISTRICT: f32 = 50.0;
/// The played part reaches at most this many squares from the start, or from the most detailed square.
const MOST_DISTRICTS: i32 = 4;
/// Metres of backdrop that are kept round it, and of a convex piece beyond a fence.
const VERGE: f32 = 20.0;

impl Level {
    /// Everything that permanently stops a walker, with the doors shut: what a navmesh is baked from. Land
    /// outside the fence or the [`Self::crop`] is left out.
    pub fn triangles(&self) -> Vec<Triangle> {
        let crop = self.crop().map(|crop| rectangle(crop.min.xz(), crop.max.xz()).to_vec());
        let outline = crop.as_ref().unwrap_or(&self.plan().fence);
        let (min, max) = plane::extent(outline);
        let (exact, rough) = (Clipper::new(outline), Clipper::new(&rectangle(min - VERGE, max + VERGE)));
        let mut triangles = Vec::new();
        for piece in self.pieces().iter().filter(|piece| piece.stops != Stops::Nothing) {
            // A solid is kept whole if it can be, so that the bake can tell its inside.
            let clipper = if piece.convex { &rough } else { &exact };
            match outline.is_empty() {
                true => triangles.extend(&piece.triangles),
                false => piece.triangles.iter().for_each(|face| clipper.add(face, &mut triangles)),
            }
        }
        triangles.extend(self.doors().iter().flat_map(|door| {
            let half = door.size.with_y(0.0) / 2.0;
            let leaf = Bounds::new(-half, half.with_y(door.size.y));
            leaf.triangles().map(|face| face.map(|p| door.at + door.rotation * p))
        }));
        triangles
    }

    /// The part that is played, if the level has no fence and is too large to bake whole: the detail round its
    /// start, or else round its most detailed place.
    pub fn crop(&self) -> Option<Bounds> {
        let (bounds, start) = (self.bounds(), self.plan().start);
        if !self.plan().fence.is_empty() || bounds.size().xz().element_product() <= MOST_AREA {
            return None;
        }
        let district = |point: Vec3| (point.xz() / DISTRICT).floor().as_ivec2().to_array();
        let mut districts = BTreeMap::<[i32; 2], (usize, Bounds)>::new();
        let solid = self.pieces().iter().filter(|piece| piece.stops != Stops::Nothing);
        for face in solid.flat_map(|piece| &piece.triangles).filter_map(|face| Bounds::around(*face)) {
            if face.size().xz().max_element() <= DISTRICT {
                let (count, all) = districts.entry(district(face.centre())).or_insert((0, face));
                (*count, *all) = (*count + 1, Bounds::new(all.min.min(face.min), all.max.max(face.max)));
            }
        }
        let busiest = districts.values().max_by_key(|(count, _)| *count).map(|(_, all)| all.centre());
        let centre = start.or(busiest).unwrap_or(bounds.centre());
        let first = IVec2::from(district(centre));
        let (mut min, mut max, mut pending) = (centre - VERGE, centre + VERGE, vec![first]);
        while let Some(here) = pending.pop() {
            let around = (0..9).map(|index| here + IVec2::new(index % 3, index / 3) - 1);
            for next in around.filter(|next| (next - first).abs().max_element() <= MOST_DISTRICTS) {
                if let Some((_, all)) = districts.remove(&next.to_array()) {
                    (min, max) = (min.min(all.min), max.max(all.max));
                    pending.push(next);
                }
            }
        }
        Some(Bounds::new((min - VERGE).with_y(bounds.min.y), (max + VERGE).with_y(bounds.max.y)))
    }
}

fn rectangle(min: Vec2, max: Vec2) -> [Vec2; 4] {
    [min, min.with_x(max.x), max, min.with_y(max.y)]
}

/// Cuts faces to an outline in plan, which need not be convex.
struct Clipper {
    outline: Vec<Vec2>,
    /// The outline as triangles that turn left.
    cells: Vec<[Vec2; 3]>,
}

impl Clipper {
    fn new(outline: &[Vec2]) -> Self {
        let flat: Vec<f32> = outline.iter().flat_map(Vec2::to_array).collect();
        let corners = earcutr::earcut(&flat, &[], 2).unwrap_or_default();
        let cell = |ear: &[usize]| {
            let [a, b, c] = [0, 1, 2].map(|corner| outline[ear[corner]]);
            if plane::turn(a, b, c) < 0.0 { [a, c, b] } else { [a, b, c] }
        };
        Self { outline: outline.to_vec(), cells: corners.chunks_exact(3).map(cell).collect() }
    }

    fn add(&self, face: &Triangle, kept: &mut Vec<Triangle>) {
        let corners = face.map(Vec3::xz);
        let (min, max) = plane::extent(&corners);
        let may_cross = |(a, b): (Vec2, Vec2)| a.min(b).cmple(max).all() && a.max(b).cmpge(min).all();
        if !plane::ring(&self.outline).any(may_cross) {
            return kept.extend(plane::is_inside(&self.outline, corners[0]).then_some(*face));
        }
        // A small face is not worth cutting.
        if (max - min).max_element() < VERGE {
            return kept.extend(shapes::overlaps(face, &self.outline).then_some(*face));
        }
        for cell in &self.cells {
            let part = plane::ring(cell).fold(face.to_vec(), |part, (a, b)| left_of(&part, a, b));
            kept.extend((2..part.len()).map(|last| [part[0], part[last - 1], part[last]]));
        }
    }
}

/// The part of a convex polygon that lies, in plan, on the left of the line from `a` to `b`.
fn left_of(polygon: &[Vec3], a: Vec2, b: Vec2) -> Vec<Vec3> {
    let mut part = Vec::new();
    for (from, to) in plane::ring(polygon) {
        let [before, after] = [from, to].map(|corner| plane::turn(a, b, corner.xz()));
        part.extend((before >= 0.0).then_some(from));
        part.extend((before * after < 0.0).then(|| from.lerp(to, before / (before - after))));
    }
    part
}
