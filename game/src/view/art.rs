//! The palette and the models, as read from `assets/data/models`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use bevy::prelude::*;
use breakwater_core::files::FileError;
use breakwater_core::level::{Key, Kind, Paint, Part};
use breakwater_core::squad::FlockRules;
use serde::Deserialize;

use super::camera::{CameraTuning, FramingTuning};
use crate::sim::Data;

#[derive(Resource)]
pub struct Art {
    pub palette: Palette,
    figures: BTreeMap<Kind, Figure>,
    weapons: BTreeMap<String, WeaponLook>,
    things: BTreeMap<String, Model>,
    pub(super) camera: CameraTuning,
    pub(super) framing: FramingTuning,
    pub(super) gulls: FlockRules,
}

/// Colours are written in sRGB, from 0 to 1.
#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Palette(BTreeMap<Paint, Vec3>);

/// Parts merged into one mesh.
#[derive(Default)]
pub struct Model {
    pub corners: Vec<Vec3>,
    /// One for each corner: its linear colour, and its paint.
    pub colours: Vec<(Vec3, Paint)>,
    pub indices: Vec<u32>,
}

/// A character in pieces that move. `M` is a list of parts in the file, and a [`Model`] after.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Figure<M = Model> {
    pub accent: Vec3,
    /// The right-hand joints; the left mirror them. The body stands on the first hip's height.
    pub hips: Vec<Vec3>,
    /// These three are measured from the body's origin.
    pub shoulder: Vec3,
    pub neck: Vec3,
    pub grip: Vec3,
    pub body: M,
    pub head: M,
    /// Limbs hang down from their joint.
    pub arm: M,
    pub leg: M,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WeaponLook<M = Model> {
    /// Held at the origin, pointing along -Z.
    pub model: M,
    /// Metres from the grip to the muzzle.
    pub barrel: f32,
    pub tracer: Vec3,
    /// The tracer's width and length, in metres.
    pub streak: (f32, f32),
    /// Metres that it kicks back.
    pub recoil: f32,
    /// From 0 to 1.
    pub shake: f32,
    pub shells: bool,
    pub sound: String,
}

impl Art {
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let palette: Palette = data.read("models/palette.ron")?;
        let model = |parts: Vec<Part>| Model::new(&parts, &palette);
        let figures: BTreeMap<Kind, Figure<Vec<Part>>> = data.read_table("models/figures.ron")?;
        let weapons: BTreeMap<String, WeaponLook<Vec<Part>>> = data.read_table("models/weapons.ron")?;
        let things: BTreeMap<String, Vec<Part>> = data.read_table("models/things.ron")?;
        let figure = |Figure { accent, hips, shoulder, neck, grip, body, head, arm, leg }| {
            let [body, head, arm, leg] = [body, head, arm, leg].map(model);
            Figure { accent: linear(accent), hips, shoulder, neck, grip, body, head, arm, leg }
        };
        let weapon =
            |WeaponLook { model: parts, barrel, tracer, streak, recoil, shake, shells, sound }| WeaponLook {
                model: model(parts),
                barrel,
                tracer: linear(tracer),
                streak,
                recoil,
                shake,
                shells,
                sound,
            };
        Ok(Self {
            figures: figures.into_iter().map(|(kind, parts)| (kind, figure(parts))).collect(),
            weapons: weapons.into_iter().map(|(name, parts)| (name, weapon(parts))).collect(),
            things: things.into_iter().map(|(name, parts)| (name, model(parts))).collect(),
            camera: data.read("tuning/camera.ron")?,
            framing: data.read("tuning/framing.ron")?,
            gulls: data.read("tuning/gulls.ron")?,
            palette,
        })
    }

    /// Bots look like the player, in their team's colour.
    pub fn figure(&self, kind: Kind) -> Option<&Figure> {
        self.figures.get(if kind == Kind::Bot { &Kind::Player } else { &kind })
    }

    pub fn weapon(&self, name: &str) -> Option<&WeaponLook> {
        self.weapons.get(name)
    }

    /// A model of things.ron; nothing is drawn for one that a modified file lacks.
    pub fn thing(&self, name: &str) -> &Model {
        static NOTHING: Model = Model { corners: Vec::new(), colours: Vec::new(), indices: Vec::new() };
        self.things.get(name).unwrap_or(&NOTHING)
    }
}

impl Palette {
    /// In linear light.
    pub fn colour(&self, paint: Paint) -> Vec3 {
        self.0.get(&paint).map_or(Vec3::splat(0.5), |&colour| linear(colour))
    }

    pub fn of_key(&self, key: Option<Key>) -> Vec3 {
        self.colour(match key {
            Some(Key::Red) => Paint::Red,
            Some(Key::Blue) => Paint::Blue,
            Some(_) => Paint::Yellow,
            None => Paint::Teal,
        })
    }
}

impl Model {
    pub fn new(parts: &[Part], palette: &Palette) -> Self {
        let mut model = Self::default();
        for part in parts {
            let first = model.corners.len();
            for corner in part.triangles().into_flattened() {
                let known = model.corners[first..].iter().position(|&other| other == corner);
                model.indices.push(known.map_or(model.corners.len(), |index| first + index) as u32);
                if known.is_none() {
                    model.corners.push(corner);
                    model.colours.push((palette.colour(part.paint), part.paint));
                }
            }
        }
        model
    }
}

/// From sRGB to linear light.
pub fn linear(srgb: Vec3) -> Vec3 {
    srgb.map(Srgba::gamma_function)
}

/// The same from sRGB bytes. A mesh has millions, so they come from a table.
pub fn linear_of_bytes(srgb: [u8; 3]) -> Vec3 {
    static TABLE: LazyLock<[f32; 256]> =
        LazyLock::new(|| std::array::from_fn(|byte| Srgba::gamma_function(byte as f32 / 255.0)));
    srgb.map(|byte| TABLE[usize::from(byte)]).into()
}
