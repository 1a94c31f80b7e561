//! What a stage knows of its own ground. Each part is worked out once, when it is first asked for, so
//! whoever needs one in a match asks as the match begins.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use breakwater_core::files::FileError;
use breakwater_core::level::{Keys, Paint, Stops};
use breakwater_core::nav::Obstacle;
use breakwater_core::terrain::cover::Purpose;
use breakwater_core::terrain::survey::{
    AnnotationSettings, Annotations, Exploration, Skeleton, StrategyMap, StrategySettings,
};
use glam::Vec3;
use serde::Deserialize;

use crate::{Data, Physics, Stage};

const SETTINGS: &str = "tuning/terrain.ron";
/// Metres within which a surveyed point must find the navmesh.
const REACH: f32 = 0.8;

#[derive(Deserialize)]
#[serde(rename = "Settings", deny_unknown_fields)]
struct SurveySettings {
    strategy: StrategySettings,
    annotation: AnnotationSettings,
}

pub(super) struct Survey {
    settings: SurveySettings,
    palette: BTreeMap<Paint, Vec3>,
    skeleton: OnceLock<Skeleton>,
    strategy: OnceLock<StrategyMap>,
    annotations: OnceLock<Annotations>,
    exploration: OnceLock<Exploration>,
    obstacles: OnceLock<Vec<Obstacle>>,
}

impl Survey {
    pub fn new(data: &Data) -> Result<Self, FileError> {
        let settings: SurveySettings = data.read(SETTINGS)?;
        if !(1.0..=100.0).contains(&settings.annotation.range) {
            return Err(FileError::new(
                data.name(SETTINGS),
                "the annotation's `range` must be from 1 to 100",
            ));
        }
        Ok(Self {
            settings,
            palette: data.read("models/palette.ron")?,
            skeleton: OnceLock::new(),
            strategy: OnceLock::new(),
            annotations: OnceLock::new(),
            exploration: OnceLock::new(),
            obstacles: OnceLock::new(),
        })
    }
}

impl Stage {
    /// The width, bends and junctions of the level.
    pub fn skeleton(&self) -> &Skeleton {
        self.survey.skeleton.get_or_init(|| Skeleton::new(&self.mesh))
    }

    /// Whether any of the level's machines would lie in wait at a junction.
    pub(crate) fn has_ambushers(&self) -> bool {
        let mut kinds = self.level.plan().enemies.iter().flat_map(|group| &group.kinds);
        kinds.any(|kind| self.tuning.enemies.breeds.get(kind).is_some_and(|breed| breed.ambusher))
    }

    /// Where to stand to watch the junctions.
    pub fn strategy(&self) -> &StrategyMap {
        self.survey.strategy.get_or_init(|| {
            StrategyMap::new(
                self.skeleton(),
                &self.empty_world(),
                self.ground(),
                &self.survey.settings.strategy,
            )
        })
    }

    /// How good each place is for hiding and for sniping.
    pub fn annotations(&self) -> &Annotations {
        self.survey.annotations.get_or_init(|| {
            let Survey { settings, palette, .. } = &self.survey;
            let opaque = self.level.pieces().iter().filter(|piece| piece.stops == Stops::Everything);
            let faces = opaque.flat_map(|piece| {
                let ink = palette.get(&piece.paint).copied().unwrap_or_default().to_array();
                piece.triangles.iter().map(move |&triangle| (triangle, ink))
            });
            let waypoints = Annotations::waypoints(&self.mesh, self.ground(), &settings.annotation);
            Annotations::new(&waypoints, faces, &self.level.plan().light, &settings.annotation)
        })
    }

    /// What the annotation makes of `pos` for a purpose against `threat`, from 0 to 1.
    pub fn merit(&self, purpose: Purpose, pos: Vec3, threat: Vec3) -> f32 {
        // A note much farther off may be on the other side of what gives the cover.
        let note = self.annotations().at(pos, 1.5 * self.survey.settings.annotation.spacing);
        note.map_or(
            0.0,
            |note| if purpose == Purpose::Hide { note.hiding(threat) } else { note.sniping(threat) },
        )
    }

    /// Every wall, rock and prop, for machines that have to discover them. Ground of any other shape than a
    /// convex solid is left out.
    pub(crate) fn obstacles(&self) -> &[Obstacle] {
        self.survey.obstacles.get_or_init(|| {
            let solids =
                self.level.pieces().iter().filter(|piece| piece.convex && piece.stops != Stops::Nothing);
            solids.map(|piece| Obstacle::around(piece.triangles.iter().flatten().copied())).collect()
        })
    }

    /// What `breakwater check` finds. It takes seconds, so it is for debug layers and not for play.
    pub fn exploration(&self) -> &Exploration {
        self.survey.exploration.get_or_init(|| self.explore(self.start, |_, _| ()))
    }

    /// All that never moves, with every door open and every breakable gone.
    pub(crate) fn empty_world(&self) -> Physics {
        Physics::new(&self.colliders, self.tuning.rules.walker.gravity)
    }

    /// Gives the place to stand near a point, if anyone gets there.
    fn ground(&self) -> impl Fn(Vec3) -> Option<Vec3> {
        let start = self.mesh.snap(self.start, REACH);
        move |pos| {
            let place = self.mesh.snap(pos, REACH)?;
            let played = self.mesh.in_main_part(place) || self.mesh.reachable(start?, place, Keys::ALL);
            played.then_some(place.pos)
        }
    }
}
