//! A level from above, as a PNG. North, which is -z, is at the top.

mod axes;
mod lettering;
mod storey;

use std::path::Path;

use breakwater_core::geometry::{Bounds, Ink, Sketch, Triangle};
use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};
use image::{ImageFormat, Rgb, RgbImage};

pub(super) use self::storey::Storey;
use super::Failure;

/// Pixels along the longer side, and round the edge.
const SIZE: f32 = 1600.0;
const MARGIN: f32 = 112.0;
/// Pixels in a dot of the lettering.
const DOT: i32 = 3;
const BLACK: Ink = [0.0; 3];
const START: Ink = [0.0, 0.55, 0.1];
const PAPER: Ink = [0.96, 0.96, 0.94];
const WALL: Ink = [0.25, 0.22, 0.2];
/// How much of what lies under a polygon is hidden.
const OPACITY: f32 = 0.7;

/// A canvas on which each shape is painted over those before it.
pub(super) struct Picture {
    image: RgbImage,
    corner: Vec2,
    pixels_a_metre: f32,
    storey: Storey,
}

impl Picture {
    /// The level's surfaces, lighter as they are higher, and its walls.
    pub fn new(triangles: &[Triangle], storey: Storey) -> Self {
        // Every floor of a level gets the same frame, so that their pictures can be laid over each other.
        let bounds = Bounds::around(triangles.iter().flatten().copied());
        let bounds = bounds.unwrap_or(Bounds::new(Vec3::ZERO, Vec3::ONE));
        let pixels_a_metre = SIZE / bounds.size().xz().max_element().max(1.0);
        let size =
            ((bounds.size().xz() * pixels_a_metre).max(Vec2::X * SIZE / 2.5) + 2.0 * MARGIN).as_uvec2();
        let image = RgbImage::from_pixel(size.x, size.y, Rgb(PAPER.map(|channel| (channel * 255.0) as u8)));
        let mut picture = Self { image, corner: bounds.min.xz(), pixels_a_metre, storey };

        let shown = |face @ &[a, b, c]: &Triangle| {
            let part = Some(storey.clip(face)).filter(|part| !part.is_empty())?;
            let height = part.iter().map(|corner| corner.y).sum::<f32>() / part.len() as f32;
            Some((height, (b - a).cross(c - a).normalize_or_zero().y, part))
        };
        let mut faces: Vec<_> = triangles.iter().filter_map(shown).collect();
        faces.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (height, up, part) in faces {
            if up > 0.05 {
                let light = 0.4 + 0.3 * up + 0.2 * (height - bounds.min.y) / bounds.size().y.max(1.0);
                picture.fill(&part, [light, light * 0.95, light * 0.85], 1.0);
            } else if up > -0.05 {
                part.windows(2).for_each(|ends| picture.stroke(ends[0], ends[1], WALL, 1));
            }
        }
        picture
    }

    pub fn mark_start(&mut self, start: Vec3) {
        for pixels in [8.0, 10.0, 12.0] {
            self.ring(start, pixels / self.pixels_a_metre, START);
        }
        self.label(start + Vec3::X * 14.0 / self.pixels_a_metre, "START");
    }

    pub fn save(mut self, path: &Path) -> Result<(), Failure> {
        self.draw_axes();
        let saved = self.image.save_with_format(path, ImageFormat::Png);
        saved.map_err(|error| format!("{}: cannot be written: {error}", path.display()).into())
    }

    fn write(&mut self, corner: IVec2, text: &str, ink: Ink) {
        lettering::dots(text).for_each(|dot| self.dot(corner + dot * DOT, ink, DOT));
    }

    fn project(&self, point: Vec3) -> Vec2 {
        (point.xz() - self.corner) * self.pixels_a_metre + MARGIN
    }

    fn paint(&mut self, at: IVec2, ink: Ink, opacity: f32) {
        if let Some(Rgb(pixel)) = self.image.get_pixel_mut_checked(at.x as u32, at.y as u32) {
            for (channel, ink) in pixel.iter_mut().zip(ink) {
                *channel = (f32::from(*channel) * (1.0 - opacity) + ink * 255.0 * opacity) as u8;
            }
        }
    }

    fn dot(&mut self, at: IVec2, ink: Ink, width: i32) {
        for index in 0..width * width {
            self.paint(at.saturating_add(IVec2::new(index % width, index / width)), ink, 1.0);
        }
    }

    fn stroke(&mut self, from: Vec3, to: Vec3, ink: Ink, width: i32) {
        let (from, to) = (self.project(from), self.project(to));
        let steps = (to - from).abs().max_element().ceil().clamp(1.0, 4.0 * SIZE);
        for step in 0..=steps as u32 {
            self.dot(from.lerp(to, step as f32 / steps).as_ivec2(), ink, width);
        }
    }

    fn fill(&mut self, corners: &[Vec3], ink: Ink, opacity: f32) {
        let corners: Vec<Vec2> = corners.iter().map(|&corner| self.project(corner)).collect();
        let span = |(low, high): (f32, f32), value: f32| (low.min(value), high.max(value));
        let pixels = |(low, high): (f32, f32), count: u32| {
            (low.round() as i32).max(0)..(high.round() as i32).min(count as i32)
        };
        let rows = corners.iter().map(|corner| corner.y).fold((f32::MAX, f32::MIN), span);
        for y in pixels(rows, self.image.height()) {
            let line = y as f32 + 0.5;
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let crossing = sides.filter(|(a, b)| (a.y <= line) != (b.y <= line));
            let xs = crossing.map(|(a, b)| a.x + (b.x - a.x) * (line - a.y) / (b.y - a.y));
            for x in pixels(xs.fold((f32::MAX, f32::MIN), span), self.image.width()) {
                self.paint(IVec2::new(x, y), ink, opacity);
            }
        }
    }
}

impl Sketch for Picture {
    fn line(&mut self, from: Vec3, to: Vec3, ink: Ink) {
        if let [first, second, ..] = self.storey.clip(&[from, to])[..] {
            self.stroke(first, second, ink, 2);
        }
    }

    fn polygon(&mut self, corners: &[Vec3], ink: Ink) {
        self.fill(&self.storey.clip(corners), ink, OPACITY);
    }

    fn label(&mut self, at: Vec3, text: &str) {
        if self.storey.holds(at) {
            let corner = self.project(at).clamp(Vec2::splat(-SIZE), Vec2::splat(2.0 * SIZE)).as_ivec2();
            self.write(corner + DOT, text, BLACK);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_land_where_they_lie_and_may_run_off_the_edge() {
        let mut picture =
            Picture::new(&Bounds::new(Vec3::ZERO, Vec3::new(16.0, 1.0, 8.0)).triangles(), Storey::ALL);
        let blank = picture.image.clone();
        let changed = |picture: &Picture, x, y| {
            let [x, y] = [x, y].map(|pixel: u32| pixel + MARGIN as u32);
            picture.image.get_pixel(x, y) != blank.get_pixel(x, y)
        };
        picture.polygon(&[Vec3::ZERO, Vec3::X * 4.0, Vec3::Z * 4.0], [1.0, 0.0, 0.0]);
        picture.line(Vec3::new(8.0, 0.0, -9.0), Vec3::new(8.0, 0.0, 20.0), [0.0, 0.0, 1.0]);
        picture.label(Vec3::new(12.0, 0.0, 4.0), "T");
        picture.line(Vec3::splat(1e30), Vec3::NAN, [0.0; 3]);
        assert_eq!(picture.image.dimensions(), (1824, 1024));
        assert!(changed(&picture, 100, 100) && !changed(&picture, 300, 300));
        assert!(changed(&picture, 800, 484) && !changed(&picture, 814, 484));
        assert!(changed(&picture, 1207, 414) && !changed(&picture, 1204, 414));
    }

    #[test]
    fn one_floor_shows_nothing_of_another() {
        let level = Bounds::new(Vec3::ZERO, Vec3::splat(16.0)).triangles();
        let drawn = |height: f32| {
            let mut picture = Picture::new(&level, Storey { low: 3.0, high: 6.0 });
            picture.polygon(&[Vec3::ZERO, Vec3::X, Vec3::Z].map(|corner| corner + Vec3::Y * height), BLACK);
            picture.line(Vec3::splat(height), Vec3::splat(height) + Vec3::X, BLACK);
            picture.mark_start(Vec3::splat(height));
            picture.image
        };
        assert!(drawn(1.0) == drawn(8.0) && drawn(1.0) != drawn(4.0));
    }
}
