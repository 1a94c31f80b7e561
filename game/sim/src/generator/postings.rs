//! Where machines stand, walk, hide and come ashore.
//!
//! No set piece says so. It is read from the terrain analysis of the finished ground: the annotation knows what
//! each place sees and how well it is hidden, and the skeleton knows where the ways meet and how wide they are.

use breakwater_core::level::Keys;
use breakwater_core::terrain::survey::{Junction, Note};
use glam::{Vec2, Vec3, Vec3Swizzles};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::level_file::Post;
use super::plane::{front_of, raised, rounded, turn_to};
use super::rules::PostRules;
use crate::Stage;

/// Metres between the places at which the annotation is asked, and the heights of the floors.
const SAMPLE_EVERY: f32 = 2.0;
const FLOORS: [f32; 2] = [0.0, 2.4];
/// Metres from a wall at which a machine stands, beyond what the navmesh keeps.
const OFF_THE_WALL: f32 = 0.5;
/// Directions in which a guard may look.
const BEARINGS: u8 = 12;
/// The most places on a patrol's round, and the fewest metres between them.
const ROUND: (usize, f32) = (4, 7.0);
/// Metres across that a squad needs to form up in.
const SQUAD_ROOM: f32 = 5.0;

pub(super) struct Postings<'a> {
    stage: &'a Stage,
    rules: &'a PostRules,
    /// Barrels, winches and goals, which nobody stands on.
    things: Vec<Vec3>,
    taken: Vec<Vec3>,
}

/// A place where a machine can stand, and what is known of it.
type Spot<'a> = (Vec3, &'a Note);

impl<'a> Postings<'a> {
    pub fn new(stage: &'a Stage, rules: &'a PostRules, things: Vec<Vec3>) -> Self {
        Self { stage, rules, things, taken: Vec::new() }
    }

    /// Whether the player can walk there from the start, and back.
    pub fn is_connected(&self, pos: Vec3) -> bool {
        let mesh = &self.stage.mesh;
        let ends = mesh.snap(self.stage.start, 1.0).zip(mesh.snap(pos, 0.5));
        ends.is_some_and(|(start, there)| {
            mesh.reachable(start, there, Keys::NONE) && mesh.reachable(there, start, Keys::NONE)
        })
    }

    fn is_free(&self, pos: Vec3) -> bool {
        self.things.iter().all(|thing| thing.distance(pos) >= self.rules.from_things)
            && self.taken.iter().all(|other| other.distance(pos) >= self.rules.apart)
    }

    /// The free spots within `radius` of `centre`, but for those in a crack or near the start.
    fn spots(&self, centre: Vec3, radius: f32) -> Vec<Spot<'a>> {
        let (stage, steps) = (self.stage, (radius / SAMPLE_EVERY) as i16);
        let grid =
            (-steps..=steps).flat_map(|x| (-steps..=steps).map(move |z| Vec2::new(x.into(), z.into())));
        let mut notes: Vec<&Note> = Vec::new();
        for at in grid.flat_map(|step| FLOORS.map(|height| raised(centre.xz() + step * SAMPLE_EVERY, height)))
        {
            let note = stage.annotations().at(at, SAMPLE_EVERY * 0.75);
            notes.extend(note.filter(|note| !notes.iter().any(|known| known.pos == note.pos)));
        }
        let spot = |note: &'a Note| {
            let axis = stage.skeleton().at(note.pos).filter(|axis| axis.width >= self.rules.least_width)?;
            let pos = stage.mesh.snap(note.pos.move_towards(axis.pos, OFF_THE_WALL), 0.5)?.pos.map(rounded);
            let is_fair = pos.distance(stage.start) >= self.rules.from_start;
            (is_fair
                && pos.xz().distance(centre.xz()) <= radius
                && self.is_free(pos)
                && self.is_connected(pos))
            .then_some((pos, note))
        };
        notes.into_iter().filter_map(spot).collect()
    }

    /// Takes the spot with the best `score`, give or take a little luck.
    fn take(&mut self, spots: &[Spot<'a>], rng: &mut Pcg32, score: impl Fn(Spot) -> f32) -> Option<Spot<'a>> {
        let free = spots.iter().filter(|(pos, _)| self.is_free(*pos));
        let scored = free.map(|&spot| (score(spot) + self.rules.chance * rng.random::<f32>(), spot));
        let (_, best) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        self.taken.push(best.0);
        Some(best)
    }

    /// Up to `count` posts round `goal`. The first is the commander's, beside it. Lookouts follow, who watch the
    /// `entrance` from the best places to snipe. The rest keep under cover and look where they see farthest, so
    /// every garrison has a blind side.
    pub fn garrison(&mut self, count: usize, goal: Vec3, entrance: Vec3, rng: &mut Pcg32) -> Vec<Post> {
        let (spots, rules) = (self.spots(goal, self.rules.within), self.rules);
        let post = |number: usize| {
            let is_lookout = (1..=rules.lookouts).contains(&number);
            let (at, note) = self.take(&spots, rng, |(pos, note)| {
                let remoteness = pos.distance(goal) / rules.within;
                match number {
                    0 => -2.0 * remoteness,
                    _ if is_lookout => note.sniping(entrance) + rules.height_bonus * pos.y - remoteness / 4.0,
                    _ => note.cover(entrance) - remoteness / 2.0,
                }
            })?;
            let toward_entrance = (entrance - at).xz().normalize_or_zero();
            let ways = (0..BEARINGS).map(|index| front_of(360.0 * f32::from(index) / f32::from(BEARINGS)));
            let view = |way: &Vec2| note.view(at + raised(*way, 0.0));
            let ways = ways.filter(|way| (way.dot(toward_entrance) > 0.5) == is_lookout);
            Some(Post {
                at,
                facing: facing(ways.max_by(|a, b| view(a).total_cmp(&view(b)))?),
                beat: Vec::new(),
            })
        };
        (0..count).map_while(post).collect()
    }

    /// Free places round `goal`, the best hidden from `threat` first.
    pub fn hiding_places(&mut self, count: usize, goal: Vec3, threat: Vec3, rng: &mut Pcg32) -> Vec<Vec3> {
        let (spots, within) = (self.spots(goal, self.rules.within), self.rules.within);
        let score = |(pos, note): Spot| note.hiding(threat) - pos.distance(goal) / within;
        (0..count).map_while(|_| Some(self.take(&spots, rng, score)?.0)).collect()
    }

    /// The junctions that are at least `width` across, the nearest to `centre` first.
    fn junctions(&self, centre: Vec3, width: f32) -> Vec<Vec3> {
        let suits = |junction: &&Junction| {
            junction.width >= width
                && self.things.iter().all(|thing| thing.distance(junction.pos) >= self.rules.from_things)
                && self.is_connected(junction.pos)
        };
        let junctions = self.stage.skeleton().junctions().iter().filter(suits);
        let mut places: Vec<Vec3> = junctions.map(|junction| junction.pos.map(rounded)).collect();
        places.sort_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)));
        places
    }

    /// A patrol's way: the junctions near `centre`, in their order round it, beginning far from `entrance`.
    pub fn round(&self, centre: Vec3, entrance: Vec3) -> Vec<Vec3> {
        let mut round: Vec<Vec3> = Vec::new();
        for place in self.junctions(centre, self.rules.least_width) {
            let is_new = round.iter().all(|other| other.distance(place) >= ROUND.1);
            let is_fair = place.distance(self.stage.start) >= self.rules.from_start;
            round.extend((is_new && is_fair && round.len() < ROUND.0).then_some(place));
        }
        round.sort_by(|a, b| turn_to((a - centre).xz()).total_cmp(&turn_to((b - centre).xz())));
        let farthest = (0..round.len())
            .max_by(|&a, &b| round[a].distance(entrance).total_cmp(&round[b].distance(entrance)));
        round.rotate_left(farthest.unwrap_or(0));
        round
    }

    /// A place to lie in wait: it watches the junction nearest to `way`, and is hidden from one who comes from `from`.
    pub fn ambush(&mut self, way: Vec3, from: Vec3, rng: &mut Pcg32) -> Option<Post> {
        let (junction, range) = (*self.junctions(way, self.rules.least_width).first()?, self.rules.ambush);
        let mut spots = self.spots(junction, range.1);
        spots.retain(|(pos, _)| range.holds(pos.distance(junction)));
        let (at, _) = self.take(&spots, rng, |(_, note)| note.hiding(from) + note.view(junction))?;
        Some(Post { at, facing: facing((junction - at).xz()), beat: Vec::new() })
    }

    /// Where a squad that is bound for `goal` appears: an open junction on the ground that is little seen from there,
    /// and as far as may be from `shunned`.
    pub fn arrival(&self, goal: Vec3, shunned: Vec3, rng: &mut Pcg32) -> Option<Vec3> {
        let range = self.rules.arrival;
        let places = self.junctions(goal, SQUAD_ROOM).into_iter().filter(|place| place.y.abs() < 0.1);
        let score = |place: Vec3| {
            let seen = self.stage.annotations().at(place, SQUAD_ROOM).map_or(1.0, |note| note.exposure(goal));
            let astray = (place.distance(goal) - place.distance(goal).clamp(range.0, range.1)).abs();
            (
                place.distance(shunned).min(range.1) / range.1 - seen - astray
                    + self.rules.chance * rng.random::<f32>(),
                place,
            )
        };
        places.map(score).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
    }
}

/// A level's `facing` for a direction.
pub(super) fn facing(direction: Vec2) -> f32 {
    turn_to(-direction).rem_euclid(360.0).round()
}
