//! The picture on each mode's card: a few figures, caught in the middle of that mode.

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::{Kind, Mode, Paint};

use super::thumbnail::{POSTCARD, draw};
use crate::view::{Art, Pose, Solids, Tint, limbs, standing};

/// Metres across the picture. A card shows about the middle half.
const METRES: f32 = 12.5;
const TOWARD_SUN: Vec3 = Vec3::new(-0.45, 0.8, 0.4);

struct Diorama<'a> {
    art: &'a Art,
    solids: Solids,
}

impl Diorama<'_> {
    /// A figure at `at` on the ground, turned toward `toward`, in its own colour unless it is given one.
    fn figure(&mut self, kind: Kind, at: (f32, f32), toward: (f32, f32), paint: Option<Paint>) {
        let Some(figure) = self.art.figure(kind) else { return };
        let tint = Tint::painted(paint.map_or(figure.accent, |paint| self.art.palette.colour(paint)));
        let weapon = match kind {
            Kind::Player | Kind::Bot => self.art.weapon("machine_gun"),
            Kind::Gunner | Kind::Heavy | Kind::Dodger => self.art.weapon("blaster"),
            _ => None,
        };
        let place = standing(ground(at), ground(toward) - ground(at));
        limbs(figure, weapon, &Pose::default(), place, |model, place| self.solids.add(model, place, tint));
    }

    fn thing(&mut self, name: &str, at: (f32, f32), size: Vec3, paint: Paint) {
        let place = Affine3A::from_scale_rotation_translation(size, Quat::IDENTITY, ground(at));
        self.solids.add(self.art.thing(name), place, Tint::painted(self.art.palette.colour(paint)));
    }

    /// Sets the scene, and returns the colour of its ground.
    fn set(&mut self, mode: Mode) -> Paint {
        match mode {
            Mode::Survival => {
                self.figure(Kind::Player, (0.0, 0.6), (1.0, 2.0), None);
                let kinds =
                    [Kind::Heavy, Kind::Gunner, Kind::Rusher, Kind::Dodger, Kind::Rusher, Kind::Rusher];
                let places = [(0.2, -3.6), (-2.0, -2.2), (1.9, 2.6), (2.1, -1.8), (-2.0, 2.2), (-0.2, 4.6)];
                kinds.into_iter().zip(places).for_each(|(kind, at)| self.figure(kind, at, (0.0, 0.6), None));
                Paint::Sand
            }
            Mode::Rescue => {
                self.thing("pad", (0.3, 4.2), Vec3::new(2.2, 0.1, 2.2), Paint::Teal);
                self.figure(Kind::Player, (0.2, 2.6), (0.6, 6.0), None);
                for at in [(-1.2, 0.2), (1.3, -0.6), (-0.6, -2.6)] {
                    self.figure(Kind::Civilian, at, (0.2, 5.0), None);
                }
                Paint::Grass
            }
            Mode::Duel => {
                self.thing("barrel", (1.5, 1.2), Vec3::new(0.9, 1.3, 0.9), Paint::Yellow);
                self.figure(Kind::Player, (-1.3, 3.2), (1.3, -1.6), None);
                self.figure(Kind::Bot, (1.3, -1.6), (-1.3, 3.2), Some(Paint::Red));
                Paint::Concrete
            }
            Mode::Team => {
                for x in [-1.8_f32, 0.0, 1.8] {
                    self.figure(Kind::Bot, (x, 3.4 + x.abs() * 0.5), (x * 0.3, -2.0), Some(Paint::Blue));
                    self.figure(Kind::Bot, (x, -1.4 - x.abs() * 0.5), (x * 0.3, 4.0), Some(Paint::Red));
                }
                Paint::Sand
            }
            _ => {
                for (at, paint) in
                    [((-0.9, 3.6), Paint::Yellow), ((1.3, 0.4), Paint::Red), ((-1.0, -3.0), Paint::Blue)]
                {
                    self.thing("skiff", at, Vec3::splat(1.4), paint);
                    self.figure(Kind::Bot, at, (at.0, -9.0), Some(paint));
                }
                Paint::Teal
            }
        }
    }
}

fn ground((x, z): (f32, f32)) -> Vec3 {
    Vec3::new(x, 0.0, z)
}

pub fn of_mode(mode: Mode, art: &Art) -> Image {
    let mut diorama = Diorama { art, solids: Solids::default() };
    let floor = art.palette.colour(diorama.set(mode));
    let mesh = &diorama.solids.triangles;
    let view = Affine3A::from_scale(Vec3::splat(POSTCARD.x as f32 / METRES)) * Affine3A::from_rotation_x(0.7);
    let faces = mesh.indices.as_chunks::<3>().0.iter().flat_map(|face| {
        let corners @ [a, b, c] = face.map(|index| Vec3::from(mesh.vertices[index as usize].position));
        let lit = 0.5 + 0.6 * (b - a).cross(c - a).normalize_or_zero().dot(TOWARD_SUN).max(0.0);
        let shadow = corners.map(|corner| (corner - TOWARD_SUN * corner.y / TOWARD_SUN.y).with_y(-0.3));
        [
            (corners, Vec4::from(mesh.vertices[face[0] as usize].colour).truncate() * lit),
            (shadow, floor * 0.55),
        ]
    });
    draw(
        POSTCARD,
        floor.extend(1.0),
        faces.map(|(face, colour)| (face.map(|corner| view.transform_point3(corner)), colour)),
    )
}
