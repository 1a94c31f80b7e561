//! The debug draw interface.

use std::f32::consts::TAU;

use glam::Vec3;

/// A colour: red, green and blue, each from 0 to 1.
#[doc(alias("colour", "color"))]
pub type Ink = [f32; 3];

/// Debug draw: receives lines, polygons and labels, so that the AI can be drawn by any renderer.
#[doc(alias("debug draw", "gizmo"))]
pub trait Sketch {
    /// A straight line.
    fn line(&mut self, from: Vec3, to: Vec3, ink: Ink);

    /// A filled convex polygon, which a renderer may draw translucent.
    fn polygon(&mut self, corners: &[Vec3], ink: Ink);

    /// A few words at a place.
    fn label(&mut self, at: Vec3, text: &str);

    /// A level circle.
    fn ring(&mut self, centre: Vec3, radius: f32, ink: Ink) {
        const SIDES: u8 = 16;
        let corner = |i: u8| {
            let (sin, cos) = (f32::from(i) * TAU / f32::from(SIDES)).sin_cos();
            centre + Vec3::new(cos, 0.0, sin) * radius
        };
        for i in 0..SIDES {
            self.line(corner(i), corner(i + 1), ink);
        }
    }
}
