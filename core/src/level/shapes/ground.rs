//! Triangles for a level's `ground` and `fence`, and tests on their outlines.

use glam::{Vec2, Vec3};

use super::{band, loft, noise};
use crate::files::limits;
use crate::geometry::Triangle;
use crate::geometry::plane::{self, is_inside, ring, turn};
use crate::level::build::{Piece, Stops};
use crate::level::scenery::{GroundEntry, Paint};

/// Metres between the corners of a rough outline.
const ROUGH_SPACING: f32 = 3.0;
const MOST_CORNERS_AN_EDGE: usize = 32;

impl GroundEntry {
    /// The outline as it is built.
    pub(in crate::level) fn built_outline(&self) -> Vec<Vec2> {
        let outline = anticlockwise(&self.outline);
        if self.rough > 0.0 { roughened(&rounded(&outline), self.rough) } else { outline }
    }

    /// The top, and then the edge.
    pub(in crate::level) fn pieces(&self) -> Vec<Piece> {
        let outline = self.built_outline();
        let rim: Vec<Vec3> = outline.iter().map(|&p| raised(p, self.height)).collect();
        let foot = |i: usize| {
            let reach = self.skirt + self.rough.min(self.skirt) * 0.5 * noise(rim[i], 2);
            raised(outline[i] + outward(&outline, i) * reach, self.height - self.depth)
        };
        let foot: Vec<Vec3> = (0..rim.len()).map(foot).collect();
        let stops = if self.solid { Stops::Everything } else { Stops::Nothing };
        let piece = |triangles, paint| Piece { convex: false, ..Piece::new(triangles, paint, stops) };
        let (mut pieces, side) = (vec![piece(fill(&rim), self.paint)], self.side.unwrap_or(self.paint));
        let mut upper = rim.clone();
        for layer in 1..self.strata {
            let (ledge, lower) = self.stratum(layer, &outline, (&rim, &foot));
            pieces.push(piece(band(&lower, &upper), if layer % 2 == 0 { Paint::DarkRock } else { side }));
            pieces.push(piece(band(&ledge, &lower), side));
            upper = ledge;
        }
        pieces.push(piece(band(&foot, &upper), if self.strata > 1 { Paint::DarkRock } else { side }));
        pieces
    }

    /// The foot of one layer of a cliff: the outer and the inner ring of the ledge that it stands on. A ledge is
    /// too steep to stand on.
    fn stratum(
        &self,
        layer: u8,
        outline: &[Vec2],
        (rim, foot): (&[Vec3], &[Vec3]),
    ) -> (Vec<Vec3>, Vec<Vec3>) {
        let (layers, salt) = (f32::from(self.strata), 3 * usize::from(layer));
        let (thickness, step) = (self.depth / layers, self.skirt / layers);
        let rings = (0..rim.len()).map(|i| {
            let out = raised(outward(outline, i), 0.0);
            let sag = Vec3::Y * thickness * 0.22 * noise(rim[i], salt);
            let ledge = rim[i].lerp(foot[i], f32::from(layer) / layers)
                + out * step * 0.9 * noise(rim[i], salt + 1)
                + sag;
            let width = (step * 0.6).min(thickness * 0.25);
            (ledge, ledge - out * width + Vec3::Y * width * 1.3)
        });
        rings.unzip()
    }
}

/// A wall for each side of `outline`, standing just outside it.
pub(in crate::level) fn fence(outline: &[Vec2], bottom: f32, top: f32) -> Vec<Piece> {
    const THICKNESS: f32 = 0.3;
    let outline = anticlockwise(outline);
    let wall = |i: usize| {
        let next = (i + 1) % outline.len();
        let outer = |i: usize| outline[i] + outward(&outline, i) * THICKNESS;
        let corners = [outline[i], outer(i), outer(next), outline[next]];
        let solid = loft(&[&corners.map(|p| raised(p, bottom)), &corners.map(|p| raised(p, top))]);
        Piece::new(solid, Paint::Rock, Stops::Walkers).hidden()
    };
    (0..outline.len()).map(wall).collect()
}

/// Whether two sides of a closed outline cross.
pub(in crate::level) fn crosses_itself(outline: &[Vec2]) -> bool {
    ring(outline).enumerate().any(|(index, side)| ring(outline).take(index).any(|other| cross(side, other)))
}

/// Whether a triangle, seen from above, has any part inside a closed outline.
pub(in crate::level) fn overlaps(triangle: &Triangle, outline: &[Vec2]) -> bool {
    let corners = triangle.map(|corner| Vec2::new(corner.x, corner.z));
    // Middles are tried too, since every corner of one may lie exactly on the other's edge.
    corners.into_iter().chain([plane::middle(&corners)]).any(|point| is_inside(outline, point))
        || ring(outline).any(|(a, b)| is_inside(&corners, a) || is_inside(&corners, a.midpoint(b)))
        || ring(outline).any(|side| ring(&corners).any(|edge| cross(side, edge)))
}

fn cross(first: (Vec2, Vec2), second: (Vec2, Vec2)) -> bool {
    let splits = |(a, b): (Vec2, Vec2), (c, d): (Vec2, Vec2)| turn(a, b, c) * turn(a, b, d) < 0.0;
    splits(first, second) && splits(second, first)
}

fn raised(point: Vec2, y: f32) -> Vec3 {
    Vec3::new(point.x, y, point.y)
}

/// Seen from above, where Z points down the page.
fn anticlockwise(outline: &[Vec2]) -> Vec<Vec2> {
    let mut outline = outline.to_vec();
    if plane::area(&outline) > 0.0 {
        outline.reverse();
    }
    outline
}

/// The step that moves both sides of a corner out by a metre, shortened at sharp corners.
fn outward(outline: &[Vec2], i: usize) -> Vec2 {
    let count = outline.len();
    let before = (outline[i] - outline[(i + count - 1) % count]).normalize_or_zero().perp();
    let after = (outline[(i + 1) % count] - outline[i]).normalize_or_zero().perp();
    (before + after) / (1.0 + before.dot(after)).max(0.7)
}

fn rounded(outline: &[Vec2]) -> Vec<Vec2> {
    let cut = |(a, b): (Vec2, Vec2)| {
        let corner = (a.distance(b) / 4.0).min(ROUGH_SPACING / 2.0);
        [a.move_towards(b, corner), b.move_towards(a, corner)]
    };
    ring(outline).flat_map(cut).collect()
}

fn roughened(outline: &[Vec2], rough: f32) -> Vec<Vec2> {
    // Half of the sides are cut corners, which stay whole.
    let most_steps = (2 * limits::CORNERS / outline.len() - 1).min(MOST_CORNERS_AN_EDGE);
    let split = |(a, b): (Vec2, Vec2)| {
        let steps = (a.distance(b) / ROUGH_SPACING).round().clamp(1.0, most_steps as f32);
        let across = (b - a).normalize_or_zero().perp() * rough;
        (0..steps as usize).map(move |step| {
            let point = a.lerp(b, step as f32 / steps);
            if step == 0 { point } else { point + across * noise(raised(point, 0.0), 0) }
        })
    };
    ring(outline).flat_map(split).collect()
}

/// Triangles that face up and cover a level outline.
fn fill(rim: &[Vec3]) -> Vec<Triangle> {
    let flat: Vec<f64> = rim.iter().flat_map(|p| [f64::from(p.x), f64::from(p.z)]).collect();
    let corners = earcutr::earcut(&flat, &[], 2).unwrap_or_default();
    let face_up = |corner: &[usize]| {
        let [a, b, c] = [rim[corner[0]], rim[corner[1]], rim[corner[2]]];
        if (b - a).cross(c - a).y >= 0.0 { [a, b, c] } else { [a, c, b] }
    };
    corners.chunks_exact(3).map(face_up).filter(super::has_area).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square() -> Vec<Vec2> {
        vec![Vec2::ZERO, Vec2::new(4.0, 0.0), Vec2::new(4.0, 4.0), Vec2::new(0.0, 4.0)]
    }

    #[test]
    fn both_halves_of_a_square_overlap_a_fence_whose_corners_lie_on_their_diagonal() {
        let top = &GroundEntry { outline: square(), ..GroundEntry::default() }.pieces()[0];
        for (scale, first) in
            [1.0, 0.9, 0.1].into_iter().flat_map(|scale| (0..4).map(move |first| (scale, first)))
        {
            let mut fence: Vec<_> = square().iter().map(|corner| (corner - 2.0) * scale + 2.0).collect();
            fence.rotate_left(first);
            assert!(top.triangles.iter().all(|half| overlaps(half, &fence)), "{fence:?}");
            let beside: Vec<_> = fence.iter().map(|corner| corner + Vec2::X * 5.0).collect();
            assert!(!top.triangles.iter().any(|half| overlaps(half, &beside)), "{beside:?}");
        }
    }

    #[test]
    fn the_skirt_slopes_outward_whichever_way_the_outline_is_written() {
        for outline in [square(), square().into_iter().rev().collect()] {
            let pieces = GroundEntry { outline, skirt: 3.0, ..GroundEntry::default() }.pieces();
            let [top, edge] = &pieces[..] else { panic!("{} pieces", pieces.len()) };
            let area: f32 = top.triangles.iter().map(|[a, b, c]| (b - a).cross(c - a).y / 2.0).sum();
            assert!((area - 16.0).abs() < 1e-3);
            assert!(edge.triangles.iter().all(|[a, b, c]| (b - a).cross(c - a).y > 0.0));
            assert!(edge.triangles.as_flattened().iter().any(|p| p.x < -2.9));
        }
    }

    #[test]
    fn a_cliffs_layers_join_up_from_its_rim_to_its_foot() {
        let cliff =
            GroundEntry { outline: square(), depth: 8.0, skirt: 2.0, strata: 4, ..GroundEntry::default() };
        let plain = GroundEntry { strata: 0, ..cliff.clone() };
        // The vector area of a surface depends only on its boundary, so a gap would change it.
        let area = |ground: &GroundEntry| -> Vec3 {
            ground
                .pieces()
                .iter()
                .flat_map(|piece| &piece.triangles)
                .map(|[a, b, c]| (b - a).cross(c - a))
                .sum()
        };
        assert_eq!(cliff.pieces().len(), 8);
        assert!(area(&cliff).abs_diff_eq(area(&plain), 1e-2));
    }

    #[test]
    fn a_bow_tie_crosses_itself_and_a_square_does_not() {
        let mut outline = square();
        assert!(!crosses_itself(&outline));
        outline.swap(0, 1);
        assert!(crosses_itself(&outline));
    }
}
