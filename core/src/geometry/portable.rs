//! Trigonometry that gives the same bits on every platform, which the system's library does not.
//!
//! Levels are built, baked and surveyed with it, so that what is placed by the survey is the same everywhere.

use glam::{Quat, Vec2};

pub(crate) use libm::{sincosf as sin_cos, tanf as tan};

/// The unit vector at `radians` from the first axis.
pub(crate) fn direction(radians: f32) -> Vec2 {
    let (sin, cos) = sin_cos(radians);
    Vec2::new(cos, sin)
}

/// The radians from the first axis to `direction`.
pub(crate) fn angle(direction: Vec2) -> f32 {
    libm::atan2f(direction.y, direction.x)
}

/// Degrees about Y, then about the turned X, then about the turned Z.
pub(crate) fn rotation(turn: f32, tilt: f32, roll: f32) -> Quat {
    let [(sy, cy), (sx, cx), (sz, cz)] =
        [turn, tilt, roll].map(|degrees| sin_cos(degrees.to_radians() * 0.5));
    let (both, neither, only_roll, only_turn) = (sz * sy, cz * cy, sz * cy, cz * sy);
    Quat::from_xyzw(
        cx * both + sx * neither,
        cx * only_turn - sx * only_roll,
        cx * only_roll - sx * only_turn,
        cx * neither + sx * both,
    )
}

#[cfg(test)]
mod tests {
    use glam::EulerRot;

    use super::*;

    #[test]
    fn a_rotation_is_the_one_that_glam_makes() {
        for angles in [[30.0, 0.0, 0.0], [0.0, 100.0, 0.0], [0.0, 0.0, -45.0], [200.0, -70.0, 15.0_f32]] {
            let [turn, tilt, roll] = angles.map(f32::to_radians);
            let expected = Quat::from_euler(EulerRot::YXZ, turn, tilt, roll);
            assert!(rotation(angles[0], angles[1], angles[2]).abs_diff_eq(expected, 1e-6), "{angles:?}");
        }
    }
}
