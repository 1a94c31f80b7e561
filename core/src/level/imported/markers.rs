//! Markers: the empties whose names stand for the start, spawn points, pickups, barrels and enemies.

use std::collections::BTreeMap;

use glam::{Vec2, Vec3};

use crate::files::{Empty, plain, quoted, unnumbered};
use crate::geometry::rays::Rays;
use crate::geometry::{Triangle, portable};
use crate::level::validate::{LevelFault, place};
use crate::level::{Goal, Group, Item, Key, Kind, Objective, Pickup, Piece, Plan, Stops, Throwable, Weapon};

/// The name by which objectives refer to all the enemies that markers place.
const GROUP: &str = "enemies";
/// More than a level may have of all kinds together.
const MOST_MARKERS: usize = 3_000;
/// Hints of one kind that are given.
const MOST_HINTS: usize = 5;
/// Metres that a marker may be sunk into its floor.
const SUNK: f32 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Start,
    Spawn,
    Barrel,
    Pickup(Item),
    Enemy(Kind),
}

struct Marker {
    node: String,
    meaning: Meaning,
    at: Vec3,
    /// Degrees anticlockwise from north.
    facing: f32,
    /// The list of the plan that it went into, and its index there.
    entry: Option<(&'static str, usize)>,
}

#[derive(Default)]
pub(super) struct Markers(Vec<Marker>);

impl Markers {
    pub fn find(empties: &[Empty], hints: &mut Vec<String>) -> Result<Self, String> {
        let meanings = meanings();
        let meaning = |empty: &Empty| meanings.get(&key(&empty.name)?).copied();
        // A gun has a barrel too, and a prop's place may be kept as `Barrel_03`. Those count only among other markers.
        let is_doubtful = |empty: &Empty| {
            let stem = empty.name.split('.').next().unwrap_or_default();
            meaning(empty) == Some(Meaning::Barrel)
                && (empty.attached || !stem.eq_ignore_ascii_case("barrel"))
        };
        let is_marked = empties.iter().any(|empty| meaning(empty).is_some() && !is_doubtful(empty));
        let others = empties.iter().filter(|empty| meaning(empty).is_none()).take(MOST_MARKERS);
        hints.extend(others.filter_map(|empty| misspelt(&empty.name, &meanings, is_marked)).take(MOST_HINTS));

        let mut markers = Vec::new();
        for (empty, meaning) in
            empties.iter().filter(|_| is_marked).filter_map(|empty| Some((empty, meaning(empty)?)))
        {
            let (node, at) = (plain(quoted(&empty.name)), Vec3::from(empty.placement.translation));
            if markers.len() == MOST_MARKERS {
                return Err(format!(
                    "node {node}: the mesh has more markers than the limit of {MOST_MARKERS}"
                ));
            } else if !empty.placement.is_finite() {
                return Err(format!("node {node}: its place is not a finite number"));
            }
            place(at).map_err(|cause| format!("node {node}: {cause}"))?;
            let front = empty.placement.transform_vector3(Vec3::NEG_Z);
            let facing = portable::angle(Vec2::new(-front.z, -front.x).normalize_or(Vec2::X)).to_degrees();
            markers.push(Marker { node, meaning, at, facing, entry: None });
        }
        Ok(Self(markers))
    }

    pub fn places(&self) -> Vec<Vec3> {
        self.0.iter().map(|marker| marker.at).collect()
    }

    /// Sets each marker down on the floor under it. One with no floor is left out.
    pub fn settle(&mut self, pieces: &[Piece], hints: &mut Vec<String>) {
        if self.0.is_empty() {
            return;
        }
        let solid =
            pieces.iter().filter(|piece| piece.stops != Stops::Nothing).flat_map(|piece| &piece.triangles);
        let floors: Vec<Triangle> =
            solid.copied().filter(|&[a, b, c]| (b - a).cross(c - a).y > 0.0).collect();
        let (rays, most) = (Rays::new(&floors), hints.len() + MOST_HINTS);
        self.0.retain_mut(|marker| {
            let floor = rays.cast(marker.at + Vec3::Y * SUNK, Vec3::NEG_Y, f32::MAX, |_| true);
            match floor.map(|hit| hit.distance - SUNK) {
                // One that is on its floor keeps its exact place.
                Some(drop) if drop.abs() > 1e-3 => marker.at.y -= drop,
                None if !rays.is_spent() => {
                    let hint = format!("the marker {} has no floor under it, and is left out", marker.node);
                    hints.extend(Some(hint).filter(|_| hints.len() < most));
                    return false;
                }
                _ => {}
            }
            true
        });
    }

    /// The plan's own start wins, and its lists are added to. Enemies make a mission where it has none.
    pub fn add_to(&mut self, plan: &mut Plan, hints: &mut Vec<String>) {
        fn push<T>(field: &'static str, list: &mut Vec<T>, entry: T) -> Option<(&'static str, usize)> {
            list.push(entry);
            Some((field, list.len() - 1))
        }
        for marker in &mut self.0 {
            let at = marker.at;
            marker.entry = match marker.meaning {
                Meaning::Start => None,
                Meaning::Spawn => push("spawns", &mut plan.spawns, at),
                Meaning::Barrel => push("barrels", &mut plan.barrels, at),
                Meaning::Pickup(item) => push("pickups", &mut plan.pickups, Pickup { item, at }),
                Meaning::Enemy(kind) => push("enemies", &mut plan.enemies, lone(kind, at, marker.facing)),
            };
        }
        let mut starts = self.0.iter().filter(|marker| marker.meaning == Meaning::Start);
        if let Some(first) = starts.next().filter(|_| plan.start.is_none()) {
            plan.start = Some(first.at);
            hints.extend(starts.next().map(|other| {
                format!("a level has one start, so {} is used and not {}", first.node, other.node)
            }));
        }
        if plan.objectives.is_empty()
            && self.0.iter().any(|marker| matches!(marker.meaning, Meaning::Enemy(_)))
        {
            let (say, goal) = ("Destroy the machines".into(), Goal::Defeat(GROUP.into()));
            plan.objectives.push(Objective {
                say,
                goal,
                checkpoint: None,
                radio: Vec::new(),
                lesson: String::new(),
            });
            if plan.start.is_none() {
                hints.push("the enemies appear only in a mission, which needs an empty named `start`".into());
            }
        }
    }

    /// A fault of a whole list, such as its length, is laid at the last marker in it.
    pub fn blame(&self, fault: LevelFault) -> LevelFault {
        let is_at_fault = |(field, index)| field == fault.field && fault.index.is_none_or(|own| own == index);
        match self.0.iter().rfind(|marker| marker.entry.is_some_and(is_at_fault)) {
            Some(marker) => LevelFault {
                field: "mesh",
                index: None,
                cause: format!("node {}: {}", marker.node, fault.cause),
            },
            None => fault,
        }
    }
}

/// Every marker's name. docs/blender.md lists them.
fn meanings() -> BTreeMap<String, Meaning> {
    let weapons =
        [Weapon::Pistol, Weapon::MachineGun, Weapon::RocketLauncher, Weapon::Shotgun, Weapon::Railgun];
    let keys = [("red_key", Key::Red), ("blue_key", Key::Blue), ("yellow_key", Key::Yellow)];
    let items = [("health", Item::Health), ("ammo", Item::Ammo), ("part", Item::Part)]
        .into_iter()
        .chain(weapons.map(|weapon| (weapon.name(), Item::Weapon(weapon))))
        .chain(Throwable::ALL.iter().map(|&throw| (throw.name(), Item::Throw(throw))))
        .chain(keys.map(|(name, key)| (name, Item::Key(key))));
    let enemies = Kind::ENEMIES.iter().chain(Kind::BOSSES);
    [("start", Meaning::Start), ("spawn", Meaning::Spawn), ("barrel", Meaning::Barrel)]
        .map(|(name, meaning)| (name.to_owned(), meaning))
        .into_iter()
        .chain(items.map(|(name, item)| (format!("pickup_{name}"), Meaning::Pickup(item))))
        .chain(enemies.map(|&kind| (format!("enemy_{}", kind.name()), Meaning::Enemy(kind))))
        .collect()
}

/// A name as [`meanings`] would have it; `None` if it is far too long to be there.
fn key(name: &str) -> Option<String> {
    let stem = Some(unnumbered(name).trim_start()).filter(|stem| stem.len() <= 40)?;
    Some(stem.to_ascii_lowercase().replace([' ', '-'], "_"))
}

/// A hint, if the name was probably meant for a marker. `star` is one slip from `start`, so short names are
/// suspected only in a file that `is_marked` with real ones.
fn misspelt(name: &str, meanings: &BTreeMap<String, Meaning>, is_marked: bool) -> Option<String> {
    let key = key(name)?;
    let (slips, nearest) = meanings.keys().map(|known| (strsim::osa_distance(&key, known), known)).min()?;
    let has_prefix = key.starts_with("enemy_") || key.starts_with("pickup_");
    let is_near = if nearest.contains('_') {
        slips <= 1 + usize::from(is_marked || key.len() >= 12)
    } else {
        is_marked && slips == 1
    };
    let advice = match (is_near, has_prefix && is_marked) {
        (true, _) => format!("did you mean `{nearest}`?"),
        (false, true) => format!("the nearest is `{nearest}`"),
        (false, false) => return None,
    };
    Some(plain(format!("the empty {} is not a marker; {advice}", quoted(name))))
}

fn lone(kind: Kind, at: Vec3, facing: f32) -> Group {
    Group {
        name: GROUP.into(),
        kinds: vec![kind],
        at,
        facing,
        patrol: Vec::new(),
        formation: None,
        commands: Vec::new(),
        after: 0,
        delay: 0.0,
        sent_to: None,
        posts: Vec::new(),
        once_left: None,
        on_call: false,
        phase: None,
        radio: Vec::new(),
        plates: None,
        hunts: false,
    }
}
