//! A level from above, as a PNG. North, which is -z, is at the top.

use std::path::Path;

use breakwater_core::geometry::{Bounds, Ink, Sketch, Triangle};
use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};
use image::{ImageFormat, Rgb, RgbImage};

use super::Failure;

/// Pixels along the longer side, and round the edge.
const SIZE: f32 = 1600.0;
const MARGIN: f32 = 16.0;
const PAPER: Ink = [0.96, 0.96, 0.94];
const WALL: Ink = [0.25, 0.22, 0.2];
/// How much of what lies under a polygon is hidden.
const OPACITY: f32 = 0.7;

/// Digits and then letters, three dots by five: one octal digit a row, from the top.
const GLYPHS: [u16; 36] = [
    0o75557, 0o26227, 0o71747, 0o71317, 0o55711, 0o74717, 0o74757, 0o71122, 0o75757, 0o75717, 0o25755,
    0o65656, 0o34443, 0o65556, 0o74647, 0o74644, 0o34553, 0o55755, 0o72227, 0o11152, 0o55655, 0o44447,
    0o57755, 0o65555, 0o25552, 0o65644, 0o25563, 0o65655, 0o34216, 0o72222, 0o55557, 0o55552, 0o55775,
    0o55255, 0o55222, 0o71247,
];

/// A canvas on which each shape is painted over those before it.
pub(super) struct Picture {
    image: RgbImage,
    corner: Vec2,
    pixels_a_metre: f32,
}

impl Picture {
    /// The level's surfaces, lighter as they are higher, and its walls.
    pub fn new(triangles: &[Triangle]) -> Self {
        let bounds = Bounds::around(triangles.iter().flatten().copied());
        let bounds = bounds.unwrap_or(Bounds::new(Vec3::ZERO, Vec3::ONE));
        let pixels_a_metre = SIZE / bounds.size().xz().max_element().max(1.0);
        let size = (bounds.size().xz() * pixels_a_metre + 2.0 * MARGIN).as_uvec2();
        let image = RgbImage::from_pixel(size.x, size.y, Rgb(PAPER.map(|channel| (channel * 255.0) as u8)));
        let mut picture = Self { image, corner: bounds.min.xz(), pixels_a_metre };

        let height = |[a, b, c]: &Triangle| (a.y + b.y + c.y) / 3.0;
        let mut sorted = triangles.to_vec();
        sorted.sort_by(|a, b| height(a).total_cmp(&height(b)));
        for triangle @ [a, b, c] in sorted {
            let up = (b - a).cross(c - a).normalize_or_zero().y;
            if up > 0.05 {
                let altitude = (height(&triangle) - bounds.min.y) / bounds.size().y.max(1.0);
                let light = 0.4 + 0.3 * up + 0.2 * altitude;
                picture.fill(&triangle, [light, light * 0.95, light * 0.85], 1.0);
            } else if up > -0.05 {
                picture.stroke(a, b, WALL, 1);
                picture.stroke(b, c, WALL, 1);
            }
        }
        picture
    }

    pub fn save(&self, path: &Path) -> Result<(), Failure> {
        let saved = self.image.save_with_format(path, ImageFormat::Png);
        saved.map_err(|error| format!("{}: cannot be written: {error}", path.display()).into())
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
        self.stroke(from, to, ink, 2);
    }

    fn polygon(&mut self, corners: &[Vec3], ink: Ink) {
        self.fill(corners, ink, OPACITY);
    }

    /// Letters and digits; anything else is left as a space.
    fn label(&mut self, at: Vec3, text: &str) {
        const DOT: i32 = 3;
        let start = self.project(at).clamp(Vec2::splat(-SIZE), Vec2::splat(2.0 * SIZE)).as_ivec2() + DOT;
        for (place, character) in (0..).zip(text.chars()) {
            let glyph = character.to_digit(36).map_or(0, |index| GLYPHS[index as usize]);
            for bit in (0..15).filter(|bit| glyph >> (14 - bit) & 1 == 1) {
                self.dot(start + IVec2::new(4 * place + bit % 3, bit / 3) * DOT, [0.0; 3], DOT);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_land_where_they_lie_and_may_run_off_the_edge() {
        let mut picture = Picture::new(&Bounds::new(Vec3::ZERO, Vec3::new(16.0, 1.0, 8.0)).triangles());
        let blank = picture.image.clone();
        let changed = |picture: &Picture, x, y| picture.image.get_pixel(x, y) != blank.get_pixel(x, y);
        picture.polygon(&[Vec3::ZERO, Vec3::X * 4.0, Vec3::Z * 4.0], [1.0, 0.0, 0.0]);
        picture.line(Vec3::new(8.0, 0.0, -9.0), Vec3::new(8.0, 0.0, 20.0), [0.0, 0.0, 1.0]);
        picture.label(Vec3::new(12.0, 0.0, 4.0), "T");
        picture.line(Vec3::splat(1e30), Vec3::NAN, [0.0; 3]);
        assert_eq!(picture.image.dimensions(), (1632, 832));
        assert!(changed(&picture, 116, 116) && !changed(&picture, 316, 316));
        assert!(changed(&picture, 816, 500) && !changed(&picture, 830, 500));
        assert!(changed(&picture, 1223, 430) && !changed(&picture, 1220, 430));
    }
}
