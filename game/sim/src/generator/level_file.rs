//! Writes a level file as a designer would: a field at a time, and an entry to a line.

use breakwater_core::level::{Item, Kind};
use glam::Vec3;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::Serialize;

use super::kit::Boat;
use super::scenery::{Scenery, Zone};

/// The fields that have been written so far.
#[derive(Clone, Default)]
pub(super) struct LevelFile(String);

impl LevelFile {
    pub fn field(&mut self, name: &str, value: &impl Serialize) {
        self.0 += &format!("    {name}: {},\n", one_line(value));
    }

    pub fn list(&mut self, name: &str, entries: &[impl Serialize]) {
        if !entries.is_empty() {
            let lines: String =
                entries.iter().map(|entry| format!("        {},\n", one_line(entry))).collect();
            self.0 += &format!("    {name}: [\n{lines}    ],\n");
        }
    }

    /// All of it but the breakables, to which a mission adds.
    pub fn scenery(&mut self, scenery: &Scenery) {
        self.list("ground", &scenery.ground);
        self.list("runs", &scenery.runs);
        self.list("parts", &scenery.parts);
        self.list("props", &scenery.props);
        self.list("links", &scenery.links);
        self.field("barrels", &scenery.barrels);
        self.field("gulls", &scenery.gulls);
    }

    pub fn text(&self) -> String {
        format!("Level(\n    version: 1,\n{})\n", self.0)
    }
}

fn one_line(value: &impl Serialize) -> String {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.to_string_pretty(value, PrettyConfig::new().depth_limit(0)).expect("plain data can be written")
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Who speaks, and what they say.
pub(super) type RadioLine = (String, String);

#[derive(Clone, Default, Serialize)]
pub(super) struct Group {
    pub name: String,
    pub kinds: Vec<Kind>,
    pub at: Vec3,
    pub after: usize,
    #[serde(skip_serializing_if = "is_default")]
    pub facing: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub formation: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub commands: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub patrol: Vec<Vec3>,
    #[serde(skip_serializing_if = "is_default")]
    pub posts: Vec<Post>,
    #[serde(skip_serializing_if = "is_default")]
    pub sent_to: Option<Vec3>,
    #[serde(skip_serializing_if = "is_default")]
    pub once_left: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub on_call: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub phase: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub hunts: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub plates: Option<f32>,
    #[serde(skip_serializing_if = "is_default")]
    pub radio: Vec<RadioLine>,
}

#[derive(Clone, PartialEq, Serialize)]
pub(super) struct Post {
    pub at: Vec3,
    pub facing: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub beat: Vec<Vec3>,
}

#[derive(Serialize)]
pub(super) struct Objective {
    pub say: String,
    pub goal: Goal,
    #[serde(skip_serializing_if = "is_default")]
    pub lesson: String,
    pub radio: Vec<RadioLine>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Goal {
    Reach(Zone),
    Defeat(String),
    Destroy(String),
    Rescue(u8),
    Steal,
}

#[derive(Serialize)]
pub(super) struct Pickup {
    pub item: Item,
    pub at: Vec3,
}

#[derive(Serialize)]
pub(super) struct Ending {
    pub look_at: Vec3,
    pub from: f32,
    pub seconds: f32,
    pub radio: Vec<RadioLine>,
    pub moves: Vec<Boat>,
    pub blasts: Vec<Vec3>,
}
