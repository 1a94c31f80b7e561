//! The mean colour of a texture over a face.

use glam::{Affine2, Vec2, Vec4};

use super::image::Image;

/// Enough to find the mean of a black and white pattern within about 2%.
const MOST_SAMPLES: usize = 1_024;
/// The steps of the R2 low-discrepancy sequence. They are irrational, so no tiling falls in step with them.
const R2: Vec2 = Vec2::new(0.754_877_7, 0.569_840_3);
/// Samples keep this share of the way from the edges to the middle, since a face often ends on the very
/// border of its swatch.
const INSET: f32 = 0.02;

/// What lies beyond the edge of an image.
#[derive(Clone, Copy, Default)]
pub(in crate::files::mesh) enum Wrap {
    #[default]
    Repeat,
    Mirror,
    Clamp,
}

/// An image, and how it is laid on faces.
#[derive(Clone, Default)]
pub(in crate::files::mesh) struct Texture {
    pub image: usize,
    /// Across and down.
    pub wrap: [Wrap; 2],
    pub transform: Affine2,
}

impl Texture {
    /// The mean of the texels within the triangle `uv`, from at most `samples` of them. They are not filtered,
    /// so a face within one swatch of a palette gets just that colour.
    pub(super) fn mean(&self, image: &Image, uv: [Vec2; 3], samples: usize) -> Vec4 {
        let size = Vec2::new(image.width as f32, image.height as f32);
        let corners = uv.map(|corner| self.transform.transform_point2(corner) * size);
        let middle = corners.iter().sum::<Vec2>() / 3.0;
        let [a, b, c] = corners.map(|corner| corner.lerp(middle, INSET));
        let texels = (b - a).perp_dot(c - a).abs() / 2.0 + a.distance(b).max(a.distance(c));
        let count = ((texels * 16.0) as usize).clamp(1, samples.clamp(1, MOST_SAMPLES));

        let (mut weighted, mut plain) = (Vec4::ZERO, Vec4::ZERO);
        let mut step = Vec2::splat(1.0 / 3.0);
        for _ in 0..count {
            let within = if step.x + step.y > 1.0 { 1.0 - step } else { step };
            let at = a + (b - a) * within.x + (c - a) * within.y;
            let pixel =
                image.pixel(self.wrap[0].index(at.x, image.width), self.wrap[1].index(at.y, image.height));
            weighted += pixel.with_w(1.0) * pixel.w;
            plain += pixel;
            step += R2;
            step -= Vec2::select(step.cmpge(Vec2::ONE), Vec2::ONE, Vec2::ZERO);
        }
        // The colour of what is cut away does not show, unless all of it is.
        let colour = if weighted.w > 0.0 { weighted / weighted.w } else { plain / count as f32 };
        colour.with_w(plain.w / count as f32)
    }
}

impl Wrap {
    fn index(self, texel: f32, size: usize) -> usize {
        let (texel, size) = (texel.floor() as i32, size as i32);
        let index = match self {
            Wrap::Repeat => texel.rem_euclid(size),
            Wrap::Mirror => {
                let within_two = texel.rem_euclid(2 * size);
                within_two.min(2 * size - 1 - within_two)
            }
            Wrap::Clamp => texel.clamp(0, size - 1),
        };
        index as usize
    }
}
