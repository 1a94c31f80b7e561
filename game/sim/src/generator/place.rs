//! A stretch of coast with nobody on it yet.

use breakwater_core::files::FileError;
use glam::{Vec2, Vec3};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use super::coast::Coast;
use super::dressing::Dresser;
use super::kit::{Boat, Kit, Setting};
use super::layout::{District, Plot, lay_out};
use super::level_file::LevelFile;
use super::plane::{Pose, raised};
use super::rules::CoastRules;
use super::scenery::Scenery;

/// All of it is in the level's own coordinates.
pub(super) struct Place {
    /// The title, the light, the scenery and the start.
    pub file: LevelFile,
    pub scenery: Scenery,
    /// The landing, and then the districts.
    pub areas: Vec<Area>,
    /// The one that brought the player, and waits for them.
    pub boat: Option<Boat>,
}

/// A district, as a mission sees it.
pub(super) struct Area {
    /// Where the track comes in, and where it passes the set pieces.
    pub entrance: Vec3,
    pub middle: Vec3,
    /// The first holds the objective.
    pub sites: Vec<Site>,
}

/// A set piece, as a mission sees it.
pub(super) struct Site {
    pub title: String,
    pub centre: Vec3,
    /// Clear ground for a goal to stand on.
    pub goal: Vec3,
    pub caches: Vec<Vec3>,
}

impl Place {
    pub fn new(
        kit: &Kit,
        setting: &Setting,
        has_boss: bool,
        rules: &CoastRules,
        rng: &mut Pcg32,
    ) -> Result<Self, FileError> {
        let districts = lay_out(kit, setting, has_boss, rules, rng)?;
        let (coast, mut unturned) = (Coast::new(&districts, setting, rules, rng), Scenery::default());
        coast.build(&districts, setting, rules, &mut unturned);
        Dresser::new((kit, setting, rules), &coast, &mut unturned, rng).dress(&districts);
        for prop in &mut unturned.props {
            if let Some(model) = setting.models.get(&prop.model).and_then(|models| models.choose(rng)) {
                prop.model.clone_from(model);
            }
            prop.paint = prop.paints.choose(rng).copied().or(prop.paint);
        }

        // The camera looks north, so the sea is turned toward it and the cliffs away.
        let mut whole = Pose { is_mirrored: rng.random(), ..Pose::default() };
        whole.turn = whole.handed(-rules.heading.draw(rng));
        let mut scenery = Scenery::default();
        scenery.stamp(&unturned, whole);
        let entrances = [Vec2::ZERO].into_iter().chain(districts.iter().map(|district| district.exit.gate));
        let areas: Vec<_> =
            districts.iter().zip(entrances).map(|(it, gate)| Area::new(it, gate, whole)).collect();

        let mut file = LevelFile::default();
        let [first, second] = [&setting.names.0, &setting.names.1].map(|words| words.choose(rng).cloned());
        file.field("title", &format!("{} {}", first.unwrap_or_default(), second.unwrap_or_default()));
        file.field("postcard", &areas[1].sites[0].centre.midpoint(areas[1].middle).round());
        setting.lights.choose(rng).into_iter().for_each(|light| file.field("light", &light.trim()));
        file.field("sea", &setting.sea);
        file.field("fence", &Vec::from_iter(coast.fence.iter().map(|&corner| whole.flat(corner))));
        file.scenery(&scenery);
        file.field("start", &areas[0].sites[0].goal);
        Ok(Self { file, scenery, areas, boat: boat(&districts[0].plots[0], setting.sea, whole) })
    }

    pub fn start(&self) -> Vec3 {
        self.areas[0].sites[0].goal
    }
}

impl Area {
    fn new(district: &District, entrance: Vec2, whole: Pose) -> Self {
        let site = |plot: &Plot| {
            let point = |local: &Vec3| whole.point(plot.pose.point(*local));
            Site {
                title: plot.piece.title.clone(),
                centre: point(&Vec3::ZERO),
                goal: point(&plot.piece.site),
                caches: plot.piece.caches.iter().map(point).collect(),
            }
        };
        let [entrance, middle] = [entrance, district.middle].map(|at| whole.point(raised(at, 0.0)));
        Self { entrance, middle, sites: district.plots.iter().map(site).collect() }
    }
}

/// A boat's heights are counted from the sea.
fn boat(landing: &Plot, sea: f32, whole: Pose) -> Option<Boat> {
    let boat = landing.piece.boat.clone()?;
    let [at, to] = [boat.at, boat.to].map(|local| whole.point(landing.pose.point(local + Vec3::Y * sea)));
    Some(Boat { at, to, turn: whole.angle(landing.pose.angle(boat.turn)), ..boat })
}
