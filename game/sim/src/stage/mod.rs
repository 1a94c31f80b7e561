//! A level made ready to play: all that its matches share and never change.

mod explore;
mod load;
mod play_area;
mod survey;

use breakwater_core::files::{FileError, MeshOptions};
use breakwater_core::level::{Item, Level, Throwable, Weapon};
use breakwater_core::nav::{BakeError, BakeSettings, NavMesh, RegionId};
use glam::Vec3;
use rapier3d::prelude::Collider;

use crate::actors::SPAWN_REACH;
use crate::{Data, Physics, Pickup, Tuning};
pub use explore::Placement;
pub use load::{built_in_levels, load_level, load_picked_level};
pub use play_area::settle_start;
use survey::Survey;

/// How many spawn points a level gets if it names none.
const SPAWN_POINTS: usize = 10;
/// What a level gets if it names no pickups.
const USUAL_ITEMS: [Item; 13] = [
    Item::Weapon(Weapon::MachineGun),
    Item::Health,
    Item::Weapon(Weapon::Shotgun),
    Item::Ammo,
    Item::Weapon(Weapon::RocketLauncher),
    Item::Health,
    Item::Weapon(Weapon::Railgun),
    Item::Ammo,
    Item::Health,
    Item::Weapon(Weapon::MachineGun),
    Item::Throw(Throwable::Smoke),
    Item::Throw(Throwable::Barricade),
    Item::Throw(Throwable::Noisemaker),
];
/// A small level gets one of them for this many square metres, so that its floor is not littered.
const AREA_AN_ITEM: f32 = 20.0;
const FEWEST_ITEMS: usize = 4;

pub struct Stage {
    /// The built-in name, or the path that it was read from.
    pub name: String,
    pub level: Level,
    pub data: Data,
    pub tuning: Tuning,
    /// With no breakable in place.
    pub mesh: NavMesh,
    pub colliders: Vec<Collider>,
    pub start: Vec3,
    /// Never empty.
    pub spawns: Vec<Vec3>,
    pub pickups: Vec<Pickup>,
    survey: Survey,
}

impl Stage {
    /// Loads a level with the built-in tuning.
    pub fn load(name: &str) -> Result<Self, FileError> {
        let data = Data::default();
        Self::new(name, load_level(name, &MeshOptions::default(), &data)?, data)
    }

    /// The same, from the text of a level that names no mesh file. Errors call it `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, FileError> {
        let data = Data::default();
        Self::new(name, Level::parse(name, text, None, &data.read("models/props.ron")?)?, data)
    }

    /// Bakes `level`, and places whatever it leaves open.
    pub fn new(name: &str, level: Level, data: Data) -> Result<Self, FileError> {
        let (tuning, survey) = (Tuning::load(&data)?, Survey::new(&data)?);
        let mut mesh = NavMesh::bake(&level.triangles(), level.links(), &tuning.bake_settings())
            .map_err(|error| FileError::new(name, explain(&error)))?;
        let (colliders, name) = (Physics::colliders(&level), name.to_owned());
        let start = settle_start(&level, &mut mesh, &colliders);
        let (spawns, pickups) = Default::default();
        Self { name, level, data, tuning, mesh, colliders, start, spawns, pickups, survey }.furnished()
    }

    /// The same ground with other things on it, which needs no second bake or survey. `level` must have the
    /// scenery, the light and the start that this one has.
    pub(crate) fn refurnished(self, level: Level) -> Result<Self, FileError> {
        Self { level, ..self }.furnished()
    }

    /// The entry of `enemies` and the place of each machine that has no ground near it, and so never appears.
    pub fn stranded_enemies(&self) -> impl Iterator<Item = (usize, Vec3)> {
        let groups = self.level.plan().enemies.iter().enumerate();
        let places = groups.flat_map(|(index, group)| {
            let rest = (group.posts.len() < group.kinds.len()).then_some(group.at);
            group.posts.iter().map(|post| post.at).chain(rest).map(move |place| (index, place))
        });
        places.filter(|&(_, place)| self.mesh.snap(place, SPAWN_REACH).is_none())
    }

    fn furnished(self) -> Result<Self, FileError> {
        let plan = self.level.plan();
        self.tuning.squads.check_formations(&self.level)?;
        let count = SPAWN_POINTS + USUAL_ITEMS.len();
        let mut free = play_area::scattered(&self.mesh, self.start, count).into_iter();
        let spawns = if plan.spawns.is_empty() {
            free.by_ref().take(SPAWN_POINTS).collect()
        } else {
            plan.spawns.clone()
        };
        let pickups = if plan.pickups.is_empty() && plan.objectives.is_empty() {
            let is_played = |region: &RegionId| self.mesh.in_main_part(self.mesh.centre(*region));
            let area: f32 = self.mesh.regions().filter(is_played).map(|region| self.mesh.area(region)).sum();
            let items = USUAL_ITEMS.into_iter().take(FEWEST_ITEMS.max((area / AREA_AN_ITEM) as usize));
            items.zip(free).map(|(item, pos)| Pickup::new(item, pos)).collect()
        } else {
            plan.pickups.iter().map(|pickup| Pickup::new(pickup.item, pickup.at)).collect()
        };
        Ok(Self { spawns, pickups, ..self })
    }
}

/// The bake's own advice is about its cell, which a match does not let a designer choose.
fn explain(error: &BakeError) -> String {
    match error {
        BakeError::TooLarge { cells, limit } => format!(
            "the level needs {cells} cells, and the limit is {limit}: give it a `fence`, or if it is not in metres a scale"
        ),
        other => other.to_string(),
    }
}

impl Tuning {
    /// The navmesh settings for the game's own characters.
    pub fn bake_settings(&self) -> BakeSettings {
        let (walker, mut settings) = (&self.rules.walker, BakeSettings::default());
        (settings.radius, settings.height, settings.step) = (walker.radius, walker.height, walker.step);
        (settings.slope, settings.cell, settings.drop) = (walker.slope, walker.cell, walker.drop);
        (settings.gap, settings.plank) = (walker.gap, Some(walker.plank));
        settings
    }
}
