//! What a race track is built of: a bed, unseen walls, banks, buoys and a finishing line.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::{band, noise};
use crate::geometry::{Bounds, Triangle};
use crate::level::build::{Piece, Stops};
use crate::level::scenery::{Paint, Part, Prop};
use crate::level::track::{Course, TrackEntry};

/// Metres of water in the channel, which can be waded.
const DEPTH: f32 = 0.9;
/// Metres of water beyond the banks.
const OPEN_WATER_DEPTH: f32 = 2.5;
/// Metres from the buoys to the top of a bank.
const SHORE: f32 = 7.0;
/// The side of the squares that the banks are made of, unless there would be too many.
const CELL: f32 = 3.5;
const MOST_CELLS: f32 = 8_000.0;
const STATIONS_A_BUOY: usize = 5;

impl TrackEntry {
    /// Only the bed and the walls are solid, so the navmesh is the channel and nothing else.
    pub(in crate::level) fn pieces(&self, course: &Course) -> Vec<Piece> {
        let ring = |side, margin, y| course.edge(side, margin).map(|p| p + Vec3::Y * y).collect::<Vec<_>>();
        let sheet = |triangles, paint, stops| Piece { convex: false, ..Piece::new(triangles, paint, stops) };
        let bed = band(&ring(1.0, 0.2, -DEPTH), &ring(-1.0, 0.2, -DEPTH));
        let walls = [-1.0, 1.0].map(|side| band(&ring(side, 0.0, -DEPTH - 0.5), &ring(side, 0.0, 3.0)));
        let (top, shore) = self.banks(course).into_iter().partition(|face: &Triangle| {
            face.iter().map(|corner| corner.y - course.stations[0].pos.y).sum::<f32>() / 3.0
                > self.height * 0.9
        });
        let mut pieces = vec![
            sheet(bed, self.shore, Stops::Everything).hidden(),
            sheet(walls.concat(), self.shore, Stops::Walkers).hidden(),
            sheet(shore, self.shore, Stops::Nothing),
            sheet(top, self.top, Stops::Nothing),
        ];
        pieces.extend(finish(course).map(|part| Piece::new(part.triangles(), part.paint, Stops::Nothing)));
        pieces
    }

    /// The banks, as a height map whose height depends on the distance from the channel. Unlike a strip
    /// along the edge, it cannot overlap itself at a bend.
    fn banks(&self, course: &Course) -> Vec<Triangle> {
        let corners = course.edge(-1.0, 0.0).chain(course.edge(1.0, 0.0));
        let Some(Bounds { min, max }) = Bounds::around(corners) else { return Vec::new() };
        let margin = self.reach + 2.0 * SHORE;
        let size = (max - min).xz() + 2.0 * margin;
        let cell = CELL.max((size.element_product() / MOST_CELLS).sqrt());
        let (columns, rows) = ((size.x / cell) as usize + 2, (size.y / cell) as usize + 2);
        let corner = |index: usize| {
            let flat =
                min.xz() - margin + Vec2::new((index % columns) as f32, (index / columns) as f32) * cell;
            let place = Vec3::new(flat.x, min.y, flat.y);
            let place = place + Vec3::new(noise(place, 0), 0.0, noise(place, 1)) * cell * 0.25;
            place + Vec3::Y * self.rise(course, place)
        };
        let grid: Vec<Vec3> = (0..columns * rows).map(corner).collect();
        let squares = (0..columns * (rows - 1)).filter(|index| index % columns + 1 < columns);
        let faces = squares.flat_map(|i| [[i, i + columns, i + 1], [i + 1, i + columns, i + columns + 1]]);
        let shows = |face: &Triangle| face.iter().any(|corner| corner.y > min.y - OPEN_WATER_DEPTH + 0.01);
        faces.map(|face| face.map(|index| grid[index])).filter(shows).collect()
    }

    /// The height of the ground above the water.
    fn rise(&self, course: &Course, place: Vec3) -> f32 {
        let gaps = course
            .stations
            .iter()
            .map(|station| (station.pos.distance(place) - station.width / 2.0, station.land));
        let (gap, _) = gaps.clone().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        // Open water pushes the shore back, so that a bank ends in a beach and not in a cut.
        let offshore = gaps.map(|(gap, land)| gap - (1.0 - land) * 4.0 * SHORE).fold(gap, f32::min);
        let swell = (place.x * 0.11).sin() * (place.z * 0.13 + 1.0).sin();
        let inland = (offshore - 1.5 * (1.0 + swell)).min(self.reach + 4.0 * swell - gap);
        let floor = -DEPTH - (OPEN_WATER_DEPTH - DEPTH) * (gap / SHORE).clamp(0.0, 1.0);
        let beach = if inland < 0.0 {
            inland * 0.4
        } else {
            self.height * (inland / (SHORE - 2.0)).powi(2) + inland * 0.05
        };
        beach.clamp(floor, self.height)
    }
}

/// Buoys along both edges: red on the left and yellow on the right.
pub(in crate::level) fn buoys(course: &Course) -> impl Iterator<Item = Prop> {
    [(-1.0, Paint::Red), (1.0, Paint::Yellow)].into_iter().flat_map(|(side, paint)| {
        let places = course.edge(side, 0.5).skip(STATIONS_A_BUOY / 2).step_by(STATIONS_A_BUOY);
        places.map(move |at| Prop { model: "buoy".to_owned(), at, turn: 0.0, scale: 0.8, paint: Some(paint) })
    })
}

/// A chequered strip on the water, between two striped posts.
fn finish(course: &Course) -> impl Iterator<Item = Part> {
    let line = course.stations[0];
    let (turn, count) =
        ((-line.direction.x).atan2(-line.direction.z).to_degrees(), line.width.round() as usize);
    let block = move |at, size, paint| Part { at, size, turn, paint, ..Part::default() };
    let squares = (0..2 * count).map(move |i| {
        let at = line.beside((i / 2) as f32 + 0.5 - count as f32 / 2.0) + line.direction * (i % 2) as f32;
        block(at, Vec3::new(1.0, 0.06, 1.0), [Paint::White, Paint::Navy][(i / 2 + i) % 2])
    });
    let posts = (0..10).map(move |i| {
        let at =
            line.beside([-1.0, 1.0][i % 2] * (line.width / 2.0 + 0.6)) + Vec3::Y * ((i / 2) as f32 - DEPTH);
        block(at, Vec3::new(0.7, 1.0, 0.7), [Paint::Red, Paint::White][i / 2 % 2])
    });
    squares.chain(posts)
}
