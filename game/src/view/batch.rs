//! The meshes that are drawn afresh each frame. Their memory is kept, so nothing is spawned.

use std::f32::consts::TAU;

use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::level::Paint;
use bytemuck::{Pod, Zeroable};

use super::Eye;
use super::art::Model;
use crate::shared::{Phase, Saves};

/// The share of each flash that is left when the player asks for less flashing.
const FAINT_FLASH: f32 = 0.12;

pub fn plugin(app: &mut App) {
    app.init_resource::<Solids>().init_resource::<Cast>().init_resource::<Glows>();
    app.add_systems(Update, begin_frame.after(Phase::Look).before(Phase::Draw));
}

/// A corner of a triangle, as the GPU reads it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: [f32; 3],
    /// In linear light.
    pub colour: [f32; 4],
}

impl Vertex {
    fn new(position: Vec3, colour: Vec4) -> Self {
        Self { position: position.to_array(), colour: colour.to_array() }
    }
}

/// Coloured triangles in world space.
#[derive(Default)]
pub struct Triangles {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

impl Triangles {
    /// Adds a convex polygon.
    pub fn polygon(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec4)>) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(corners.into_iter().map(|(corner, colour)| Vertex::new(corner, colour)));
        for last in first + 2..self.vertices.len() as u32 {
            self.indices.extend_from_slice(&[first, last - 1, last]);
        }
    }

    /// Adds all of `other`.
    pub fn append(&mut self, other: &Triangles) {
        let first = self.vertices.len() as u32;
        self.vertices.extend_from_slice(&other.vertices);
        self.indices.extend(other.indices.iter().map(|index| first + index));
    }

    fn clear(&mut self) {
        self.vertices.clear();
        self.indices.clear();
    }
}

/// How one copy of a model is coloured.
#[derive(Clone, Copy)]
pub struct Tint {
    /// The colour of the parts painted `accent`.
    pub accent: Vec3,
    /// How much those parts shine by themselves, from 0 to 1.
    pub shine: f32,
    /// How far the whole is washed toward white by a hit, from 0 to 1.
    pub flash: f32,
}

impl Tint {
    pub const PLAIN: Tint = Tint::glowing(Vec3::ONE);

    pub const fn glowing(accent: Vec3) -> Self {
        Self { accent, shine: 1.0, flash: 0.0 }
    }

    pub const fn painted(accent: Vec3) -> Self {
        Self { accent, shine: 0.0, flash: 0.0 }
    }
}

/// Everything solid that moves, apart from the characters.
#[derive(Resource, Default)]
pub struct Solids {
    pub triangles: Triangles,
    has_faint_flashes: bool,
}

impl Solids {
    pub fn add(&mut self, model: &Model, place: Affine3A, tint: Tint) {
        const HIT: Vec4 = Vec4::new(1.6, 1.3, 1.0, 1.0);
        let Triangles { vertices, indices } = &mut self.triangles;
        let flash = tint.flash * if self.has_faint_flashes { FAINT_FLASH } else { 1.0 };
        let first = vertices.len() as u32;
        vertices.extend(model.corners.iter().zip(&model.colours).map(|(&corner, &(colour, paint))| {
            let own = match paint {
                Paint::Accent => tint.accent.extend(tint.shine),
                Paint::Lamp => colour.extend(1.0),
                _ => colour.extend(0.0),
            };
            Vertex::new(place.transform_point3(corner), own.lerp(HIT, flash))
        }));
        indices.extend(model.indices.iter().map(|index| first + index));
    }
}

/// The characters. Each vertex also has the flat colour in which it shows through scenery.
#[derive(Resource, Default)]
pub struct Cast {
    pub solids: Solids,
    pub silhouettes: Vec<[u8; 4]>,
}

impl Cast {
    pub fn add(&mut self, model: &Model, place: Affine3A, tint: Tint) {
        self.solids.add(model, place, tint);
        let colour = tint.accent.extend(1.0).to_array().map(|part| (part * 255.0) as u8);
        self.silhouettes.resize(self.solids.triangles.vertices.len(), colour);
    }
}

/// A colour that covers what is behind it.
pub fn veil(colour: Vec3, alpha: f32) -> Vec4 {
    colour.extend(1.0) * alpha.clamp(0.0, 1.0)
}

/// A colour that mostly adds to what is behind it, yet still shows on bright sand.
pub fn light(colour: Vec3, strength: f32) -> Vec4 {
    colour.extend(0.6) * strength.clamp(0.0, 1.0)
}

/// Everything translucent, drawn in the order that it is added.
#[derive(Resource, Default)]
pub struct Glows {
    pub triangles: Triangles,
    camera: Transform,
}

impl Glows {
    /// Metres that marks on the ground float, to stay clear of it.
    pub const LIFT: Vec3 = Vec3::new(0.0, 0.07, 0.0);

    pub fn polygon(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec4)>) {
        self.triangles.polygon(corners);
    }

    /// A model that can be seen through, with each of its colours passed through `shade`.
    pub fn model(&mut self, model: &Model, place: Affine3A, shade: impl Fn(Vec3, Paint) -> Vec4) {
        for triangle in model.indices.as_chunks::<3>().0 {
            let corners = triangle.map(|index| place.transform_point3(model.corners[index as usize]));
            let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
            // This batch is two-sided, and the far side would show through the near one.
            if normal.dot(self.camera.translation - corners[0]) > 0.0 {
                let (colour, paint) = model.colours[triangle[0] as usize];
                self.polygon(corners.map(|corner| (corner, shade(colour, paint))));
            }
        }
    }

    /// A level band between two points on the ground, with a width and a colour at each end.
    pub fn stripe(&mut self, (from, narrow, start): (Vec3, f32, Vec4), (to, wide, end): (Vec3, f32, Vec4)) {
        let (from, to, side) =
            (self.afloat(from), self.afloat(to), (to - from).cross(Vec3::Y).normalize_or_zero() / 2.0);
        self.polygon([
            (from - side * narrow, start),
            (from + side * narrow, start),
            (to + side * wide, end),
            (to - side * wide, end),
        ]);
    }

    /// Where to draw a wide mark on the ground: the same place in the picture, but nearer the camera, so that
    /// shallow water or ground that bulges does not hide it.
    pub fn afloat(&self, ground: Vec3) -> Vec3 {
        (ground + Self::LIFT).lerp(self.camera.translation, 0.028)
    }

    /// A level disc that shades from its middle to its rim.
    pub fn disc(&mut self, centre: Vec3, radius: f32, middle: Vec4, rim: Vec4) {
        self.fan(
            centre + Self::LIFT,
            [Vec3::X * radius, Vec3::Z * radius],
            if radius > 1.5 { 28 } else { 10 },
            middle,
            rim,
        );
    }

    /// The same, facing the camera.
    pub fn spot(&mut self, centre: Vec3, radius: f32, middle: Vec4, rim: Vec4) {
        self.fan(
            centre,
            [self.camera.right() * radius, self.camera.up() * radius],
            if radius > 1.2 { 14 } else { 8 },
            middle,
            rim,
        );
    }

    /// The soft shadow under a thing of this radius.
    pub fn shadow(&mut self, ground: Vec3, radius: f32) {
        const SHADE: Vec3 = Vec3::new(0.01, 0.015, 0.04);
        self.disc(ground, radius * 1.5, veil(SHADE, 0.9), veil(SHADE, 0.2));
    }

    /// A level ring, or the first `share` of one, clockwise from the north.
    pub fn ring(&mut self, centre: Vec3, radius: f32, width: f32, share: f32, colour: Vec4) {
        let steps = (share * if radius > 1.5 { 32.0 } else { 16.0 }).ceil();
        let at = |step: f32, radius: f32| {
            let (sin, cos) = (step / steps * share * TAU).sin_cos();
            (centre + Self::LIFT + Vec3::new(sin, 0.0, -cos) * radius, colour)
        };
        for step in (0..steps as u32).map(|step| step as f32) {
            self.polygon([
                at(step, radius - width),
                at(step, radius),
                at(step + 1.0, radius),
                at(step + 1.0, radius - width),
            ]);
        }
    }

    /// A band between two points that faces the camera, with a colour at each end.
    pub fn ribbon(&mut self, from: Vec3, to: Vec3, width: f32, start: Vec4, end: Vec4) {
        let side = (to - from).cross(self.camera.translation - from).normalize_or_zero() * width / 2.0;
        self.polygon([(from - side, start), (from + side, start), (to + side, end), (to - side, end)]);
    }

    fn fan(&mut self, centre: Vec3, [across, along]: [Vec3; 2], sides: u32, middle: Vec4, rim: Vec4) {
        let turn = Vec2::from_angle(TAU / sides as f32);
        let spokes =
            std::iter::successors(Some(Vec2::X), |spoke| Some(turn.rotate(*spoke))).take(sides as usize + 1);
        let corners = spokes.map(|spoke| (centre + across * spoke.x + along * spoke.y, rim));
        self.polygon([(centre, middle)].into_iter().chain(corners));
    }
}

fn begin_frame(
    (eye, saves): (Res<Eye>, Res<Saves>),
    (mut solids, mut cast, mut glows): (ResMut<Solids>, ResMut<Cast>, ResMut<Glows>),
) {
    glows.camera = eye.transform;
    glows.triangles.clear();
    cast.silhouettes.clear();
    for batch in [&mut *solids, &mut cast.solids] {
        batch.triangles.clear();
        batch.has_faint_flashes = saves.settings.less_flashing;
    }
}
