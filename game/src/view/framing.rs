//! Framing: the least step back, and the least shift, that keep a set of points in the picture.

use bevy::prelude::*;

/// A camera that looks north and down.
#[derive(Clone, Copy)]
pub struct Lens {
    /// Radians below the horizon.
    pub pitch: f32,
    /// The tangents of half the field of view that is to be used, across and up.
    pub spread: Vec2,
}

/// Where the camera looks, and from how far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shot {
    pub at: Vec3,
    pub distance: f32,
}

impl Lens {
    /// The shot nearest to `wanted` that holds all of `points`. If none does from `farthest`, the picture is
    /// centred on them.
    pub fn frame(self, wanted: Shot, farthest: f32, points: impl Iterator<Item = Vec3> + Clone) -> Shot {
        let ((sin, cos), Vec2 { x: wide, y: tall }) = (self.pitch.sin_cos(), self.spread);
        let (up, back) = (Vec3::new(0.0, cos, -sin), Vec3::new(0.0, sin, cos));
        // A point is inside an edge of the picture while `point.dot(normal) <= spread * distance`.
        let reach = |normal: Vec3, at: Vec3| {
            points.clone().map(|point| (point - at).dot(normal)).fold(f32::MIN, f32::max)
        };
        let shift = |least: f32, most: f32| {
            if least <= most { 0.0_f32.clamp(least, most) } else { least.midpoint(most) }
        };

        let [top, bottom] = [up, -up].map(|way| reach(way + back * tall, wanted.at));
        // A metre to the north gains this much at the top, and loses this much at the bottom.
        let (gain, loss) = (sin - tall * cos, sin + tall * cos);
        let for_height = (top * loss + bottom * gain) / (gain + loss) / tall;
        let sides = |at: Vec3| [Vec3::X, Vec3::NEG_X].map(|way| reach(way + back * wide, at));
        let for_width = sides(wanted.at).iter().sum::<f32>() / 2.0 / wide;
        let distance = for_height.max(for_width).min(farthest).max(wanted.distance);

        let at = wanted.at
            + Vec3::NEG_Z * shift((top - tall * distance) / gain, (tall * distance - bottom) / loss);
        let [right, left] = sides(at);
        Shot { at: at + Vec3::X * shift(right - wide * distance, wide * distance - left), distance }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LENS: Lens = Lens { pitch: 0.9, spread: Vec2::new(0.7, 0.33) };
    const USUAL: Shot = Shot { at: Vec3::ZERO, distance: 21.0 };

    fn shows(shot: Shot, point: Vec3) -> bool {
        let local = Quat::from_rotation_x(LENS.pitch) * (point - shot.at) - Vec3::Z * shot.distance;
        (local.xy().abs() / -local.z).cmple(LENS.spread + 1e-3).all()
    }

    #[test]
    fn it_moves_only_when_it_must_and_shifts_before_it_steps_back() {
        let frame = |points: &[Vec3]| LENS.frame(USUAL, 40.0, points.iter().copied());
        assert_eq!(frame(&[Vec3::ZERO, Vec3::X * 5.0]), USUAL);

        let south = Vec3::Z * 12.0;
        let shifted = frame(&[Vec3::ZERO, south]);
        assert!(!shows(USUAL, south) && shows(shifted, south) && shifted.distance == USUAL.distance);

        let all_round = [south, -south, Vec3::X * 20.0];
        let wider = frame(&all_round);
        assert!(all_round.iter().all(|&point| shows(wider, point)) && wider.distance > USUAL.distance);
    }
}
