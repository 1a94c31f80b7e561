//! A level made ready to play: all that its matches share and never change.

mod explore;
mod load;
mod survey;

use breakwater_core::files::{FileError, MeshOptions};
use breakwater_core::level::{Item, Level, Throwable, Weapon};
use breakwater_core::nav::{BakeSettings, NavMesh};
use glam::Vec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;
use rapier3d::prelude::Collider;

use crate::{Data, Physics, Pickup, Tuning};
pub use explore::Placement;
pub use load::{built_in_levels, load_level, load_picked_level};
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
/// Random places among which those are chosen.
const CANDIDATES: usize = 200;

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
        let mesh = NavMesh::bake(&level.triangles(), level.links(), &tuning.bake_settings())
            .map_err(|error| FileError::new(name, error.to_string()))?;
        let (colliders, name) = (Physics::colliders(&level), name.to_owned());
        let (start, spawns, pickups) = Default::default();
        Self { name, level, data, tuning, mesh, colliders, start, spawns, pickups, survey }.furnished()
    }

    /// The same ground with other things on it, which needs no second bake or survey. `level` must have the
    /// scenery, the light and the start that this one has.
    pub(crate) fn refurnished(self, level: Level) -> Result<Self, FileError> {
        Self { level, ..self }.furnished()
    }

    fn furnished(self) -> Result<Self, FileError> {
        let (plan, mesh) = (self.level.plan(), &self.mesh);
        self.tuning.squads.check_formations(&self.level)?;
        let mut free = scattered(mesh, plan.start).into_iter();
        let start = plan.start.or(free.next()).unwrap_or_default();
        let start = mesh.snap(start, 1.0).map_or(start, |point| point.pos);
        let spawns = if plan.spawns.is_empty() {
            free.by_ref().take(SPAWN_POINTS).collect()
        } else {
            plan.spawns.clone()
        };
        let pickups = if plan.pickups.is_empty() && plan.objectives.is_empty() {
            USUAL_ITEMS.into_iter().zip(free).map(|(item, pos)| Pickup::new(item, pos)).collect()
        } else {
            plan.pickups.iter().map(|pickup| Pickup::new(pickup.item, pickup.at)).collect()
        };
        Ok(Self { start, spawns, pickups, ..self })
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

/// Places in the largest connected area: first the most central, then each as far as it can be from
/// those before. They are the same for every seed, like a level's own.
fn scattered(mesh: &NavMesh, start: Option<Vec3>) -> Vec<Vec3> {
    let mut rng = Pcg32::seed_from_u64(0);
    let candidates: Vec<Vec3> = (0..CANDIDATES).map(|_| mesh.random_point(&mut rng).pos).collect();
    let middle = start.unwrap_or(candidates.iter().sum::<Vec3>() / CANDIDATES as f32);
    let nearest = candidates.iter().min_by(|a, b| a.distance(middle).total_cmp(&b.distance(middle)));
    let mut chosen: Vec<Vec3> = nearest.into_iter().copied().collect();
    for _ in 0..SPAWN_POINTS + USUAL_ITEMS.len() {
        let room =
            |place: &Vec3| chosen.iter().map(|other| other.distance_squared(*place)).fold(f32::MAX, f32::min);
        let farthest =
            candidates.iter().map(|place| (room(place), *place)).max_by(|a, b| a.0.total_cmp(&b.0));
        chosen.extend(farthest.map(|(_, place)| place));
    }
    chosen
}
