//! The scenery lists of a level file, in a form that can be read, moved about and written again.
//!
//! `core` judges them when it reads the finished level. What is left out here is left to its defaults.

use breakwater_core::level::Paint;
use glam::{Vec2, Vec3};
use ron::value::RawValue;
use serde::{Deserialize, Serialize};

use super::plane::Pose;

/// RON that is handed on as it was written.
pub(super) type Verbatim = Box<RawValue>;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Scenery {
    pub ground: Vec<Ground>,
    pub runs: Vec<Run>,
    pub parts: Vec<Part>,
    pub props: Vec<Prop>,
    pub links: Vec<Link>,
    pub barrels: Vec<Vec3>,
    pub breakables: Vec<Breakable>,
    pub gulls: Vec<Vec3>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Ground {
    pub outline: Vec<Vec2>,
    pub height: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f32>,
    pub skirt: f32,
    pub rough: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strata: Option<u8>,
    pub paint: Paint,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Paint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solid: Option<bool>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Run {
    pub shape: Verbatim,
    #[serde(default)]
    pub from: Vec3,
    #[serde(default)]
    pub to: Vec3,
    #[serde(default = "one")]
    pub width: f32,
    #[serde(default = "one")]
    pub height: f32,
    #[serde(default)]
    pub paint: Paint,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Part {
    #[serde(default = "a_box")]
    shape: Verbatim,
    #[serde(default)]
    at: Vec3,
    size: Vec3,
    #[serde(default)]
    turn: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    tilt: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    roll: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    taper: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sides: Option<u8>,
    paint: Paint,
    #[serde(skip_serializing_if = "Option::is_none")]
    solid: Option<bool>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Prop {
    pub model: String,
    at: Vec3,
    turn: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    scale: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paint: Option<Paint>,
    /// One of these is drawn for its `paint`.
    #[serde(skip_serializing)]
    pub paints: Vec<Paint>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Link {
    Ladder { from: Vec3, to: Vec3 },
    JumpPad { from: Vec3, to: Vec3 },
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Breakable {
    pub name: String,
    pub at: Vec3,
    pub size: Vec3,
    pub turn: f32,
    pub health: f32,
    pub paint: Paint,
    pub beacon: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holds: Option<Load>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Load {
    over: Zone,
    hook: f32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Zone {
    pub at: Vec3,
    pub radius: f32,
}

fn one() -> f32 {
    1.0
}

fn a_box() -> Verbatim {
    RawValue::from_boxed_ron("box".into()).expect("a name is RON")
}

impl Ground {
    /// A coat of paint on the ground, `height` above it.
    pub fn coat(outline: Vec<Vec2>, paint: Paint, height: f32, rough: f32) -> Self {
        Self { outline, height, depth: Some(height), rough, paint, solid: Some(false), ..Self::default() }
    }
}

impl Scenery {
    /// Adds all of `other`, put down at `pose`.
    pub fn stamp(&mut self, other: &Scenery, pose: Pose) {
        let point = |local: &Vec3| pose.point(*local);
        self.ground.extend(other.ground.iter().map(|ground| Ground {
            outline: ground.outline.iter().map(|&corner| pose.flat(corner)).collect(),
            height: ground.height + pose.at.y,
            ..ground.clone()
        }));
        self.runs.extend(other.runs.iter().map(|run| Run {
            from: point(&run.from),
            to: point(&run.to),
            ..run.clone()
        }));
        self.parts.extend(other.parts.iter().map(|part| Part {
            at: point(&part.at),
            turn: pose.angle(part.turn),
            roll: part.roll.map(|roll| pose.handed(roll)),
            ..part.clone()
        }));
        self.props.extend(other.props.iter().map(|prop| Prop {
            at: point(&prop.at),
            turn: pose.angle(prop.turn),
            ..prop.clone()
        }));
        self.links.extend(other.links.iter().map(|link| match link {
            Link::Ladder { from, to } => Link::Ladder { from: point(from), to: point(to) },
            Link::JumpPad { from, to } => Link::JumpPad { from: point(from), to: point(to) },
        }));
        self.breakables.extend(other.breakables.iter().map(|breakable| {
            Breakable {
                at: point(&breakable.at),
                turn: pose.angle(breakable.turn),
                holds: breakable
                    .holds
                    .map(|load| Load { over: Zone { at: point(&load.over.at), ..load.over }, ..load }),
                ..breakable.clone()
            }
        }));
        self.barrels.extend(other.barrels.iter().map(point));
        self.gulls.extend(other.gulls.iter().map(point));
    }
}
