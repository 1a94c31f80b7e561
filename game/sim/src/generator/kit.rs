//! What stages are made of: the settings, set pieces and clumps of `assets/data/expedition`.

use std::collections::BTreeMap;

use breakwater_core::files::FileError;
use breakwater_core::level::{Level, Models, Paint};
use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::level_file::LevelFile;
use super::scenery::{Ground, Run, Scenery, Verbatim};
use crate::Data;
use crate::tuning::check_ranges;

const SETTINGS: &str = "expedition/settings.ron";
const CLUMPS: &str = "expedition/clumps.ron";

/// One kind of coast. Its fields are explained in `settings.ron`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Setting {
    pub names: (Vec<String>, Vec<String>),
    pub lights: Vec<Verbatim>,
    pub sea: f32,
    #[serde(default)]
    pub built: bool,
    pub land: Ground,
    pub wade: f32,
    pub cliff: Ground,
    pub track: Paint,
    pub patches: Vec<Paint>,
    pub ridges: Vec<Run>,
    #[serde(default)]
    pub trim: BTreeMap<Trim, Run>,
    pub models: BTreeMap<String, Vec<String>>,
    pub landings: Vec<String>,
    pub arenas: Vec<String>,
    pub heights: Vec<String>,
    pub inland: Vec<String>,
    pub waterside: Vec<String>,
    pub clumps: BTreeMap<Band, Vec<String>>,
}

/// What a run is laid along.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Trim {
    Shore,
    Cliff,
    Ridge,
}

/// Where a clump is put.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Band {
    Cover,
    Litter,
    Gate,
    CliffFoot,
    CliffTop,
    Landmark,
    Waterline,
    Offshore,
}

/// A designed place. docs/expeditions.md explains its fields.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SetPiece {
    pub title: String,
    pub radius: f32,
    #[serde(default)]
    pub shore: Option<f32>,
    #[serde(default)]
    pub pier: Option<Pier>,
    pub site: Vec3,
    #[serde(default)]
    pub caches: Vec<Vec3>,
    #[serde(default)]
    pub boat: Option<Boat>,
    pub scenery: Scenery,
}

/// A deck that runs out along -Z, which the fence goes round.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Pier {
    pub width: f32,
    pub reach: f32,
}

/// An entry of an ending's `moves`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Boat {
    pub model: String,
    pub at: Vec3,
    pub turn: f32,
    pub to: Vec3,
    pub seats: Vec<Vec3>,
}

/// A few things that go together, such as a rock with a bush and a tree.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Clump {
    pub radius: f32,
    pub scenery: Scenery,
}

pub(super) struct Kit<'a> {
    data: &'a Data,
    pub settings: Vec<Setting>,
    clumps: BTreeMap<String, Clump>,
}

impl<'a> Kit<'a> {
    pub fn load(data: &'a Data) -> Result<Self, FileError> {
        let kit = Self { data, settings: data.read(SETTINGS)?, clumps: data.read_table(CLUMPS)? };
        let radii = kit.clumps.values().map(|clump| ("radius", clump.radius, 0.2..=20.0));
        check_ranges(radii).map_err(|cause| FileError::new(data.name(CLUMPS), cause))?;
        let fault = |cause: String| FileError::new(data.name(SETTINGS), cause);
        if kit.settings.is_empty() {
            return Err(fault("there is no setting".to_owned()));
        }
        for (number, setting) in (1..).zip(&kit.settings) {
            kit.check(setting).map_err(|cause| fault(format!("setting {number}: {cause}")))?;
        }
        Ok(kit)
    }

    fn check(&self, setting: &Setting) -> Result<(), String> {
        let lengths = [
            ("names", setting.names.0.len().min(setting.names.1.len())),
            ("lights", setting.lights.len()),
            ("ridges", setting.ridges.len()),
            ("landings", setting.landings.len()),
            ("arenas", setting.arenas.len()),
            ("heights", setting.heights.len()),
            ("inland", setting.inland.len()),
            ("waterside", setting.waterside.len()),
        ];
        if let Some((field, _)) = lengths.iter().find(|(_, length)| *length == 0) {
            return Err(format!("`{field}` is empty"));
        }
        if let Some(name) = setting.clumps.values().flatten().find(|name| !self.clumps.contains_key(*name)) {
            return Err(format!("there is no clump named {name:?}"));
        }
        let widths = setting.ridges.iter().map(|ridge| ("width", ridge.width, 0.2..=4.0));
        check_ranges(widths.chain([("wade", setting.wade, -2.0..=3.0), ("sea", setting.sea, -20.0..=0.0)]))
    }

    pub fn clumps(&self, setting: &Setting, band: Band) -> Vec<&Clump> {
        setting.clumps.get(&band).into_iter().flatten().map(|name| &self.clumps[name]).collect()
    }

    /// Finds the set piece or clump that no level could hold, so that an error can name its file.
    pub fn blame(&self, setting: &Setting, models: &Models) -> Option<FileError> {
        let fault = |scenery: &Scenery| {
            let (mut file, mut scenery) = (LevelFile::default(), scenery.clone());
            for prop in &mut scenery.props {
                prop.model = setting
                    .models
                    .get(&prop.model)
                    .and_then(|all| all.first())
                    .unwrap_or(&prop.model)
                    .clone();
            }
            scenery.ground.push(Ground { outline: vec![Vec2::ZERO, Vec2::X, Vec2::Y], ..Ground::default() });
            file.scenery(&scenery);
            file.list("breakables", &scenery.breakables);
            Level::parse("", &file.text(), None, models).err().map(|error| error.cause().to_owned())
        };
        let lists =
            [&setting.landings, &setting.arenas, &setting.heights, &setting.inland, &setting.waterside];
        let in_a_piece = lists.into_iter().flatten().find_map(|name| {
            Some(FileError::new(self.data.name(&path_of(name)), fault(&self.set_piece(name).ok()?.scenery)?))
        });
        in_a_piece.or_else(|| {
            let (name, cause) = setting
                .clumps
                .values()
                .flatten()
                .find_map(|name| Some((name, fault(&self.clumps[name].scenery)?)))?;
            Some(FileError::new(self.data.name(CLUMPS), format!("{name:?}: {cause}")))
        })
    }

    /// Only those that a stage needs are read.
    pub fn set_piece(&self, name: &str) -> Result<SetPiece, FileError> {
        let path = path_of(name);
        let piece: SetPiece = self.data.read(&path)?;
        let pier = piece.pier.iter().flat_map(|pier| {
            [
                ("width", pier.width, 2.0..=piece.radius),
                ("reach", pier.reach, piece.shore.unwrap_or(0.0) + 4.0..=40.0),
            ]
        });
        let shore = piece.shore.map(|metres| ("shore", metres, 0.0..=piece.radius));
        let checked =
            check_ranges([("radius", piece.radius, 5.0..=16.0)].into_iter().chain(shore).chain(pier));
        checked.map(|()| piece).map_err(|cause| FileError::new(self.data.name(&path), cause))
    }
}

fn path_of(set_piece: &str) -> String {
    format!("expedition/pieces/{set_piece}.ron")
}
