//! Line-of-sight tests against the foes that a bot believes in, and the search for a cover spot by straight
//! dashes.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};

use crate::mind::Contact;
use crate::mind::bot::{ARRIVAL_RADIUS, Situation, nearest};

// These bound the rays of one search.
/// The metres of the dashes that are tried.
const DASHES: [f32; 6] = [1.0, 2.0, 3.5, 5.5, 8.0, 11.0];
const DIRECTIONS: u8 = 10;
const MOST_THREATS: usize = 3;

pub(super) struct Threats<'a> {
    chests: [Option<Vec3>; MOST_THREATS],
    situation: &'a Situation<'a>,
}

impl<'a> Threats<'a> {
    /// The nearest few of `foes`.
    pub fn new(foes: impl Iterator<Item = &'a Contact>, situation: &'a Situation<'a>) -> Self {
        let foes = nearest(foes, |foe| foe.pos.distance_squared(situation.me.pos));
        Self { chests: foes.map(|foe| foe.map(|foe| foe.chest(situation.now))), situation }
    }

    pub fn count(&self) -> usize {
        self.chests.iter().flatten().count()
    }

    /// Whether a shot from `chest` could hit the bot if it stood at `feet`.
    pub fn sees(&self, chest: Vec3, feet: Vec3) -> bool {
        let me = self.situation.me;
        self.situation.world.in_sight(chest, feet + me.chest() - me.pos)
    }

    pub fn count_seeing(&self, feet: Vec3) -> usize {
        self.chests.iter().flatten().filter(|&&chest| self.sees(chest, feet)).count()
    }

    pub fn is_hidden(&self, feet: Vec3) -> bool {
        !self.chests.iter().flatten().any(|&chest| self.sees(chest, feet))
    }

    /// Whether `feet` is hidden from all threats, can be reached in a straight line, and has no friend or
    /// barrel on it.
    pub fn is_cover_spot(&self, feet: Vec3) -> bool {
        let Situation { place, mesh, friends, barrels, .. } = *self.situation;
        let mut occupants = friends.iter().copied().chain(barrels.iter().map(|barrel| barrel.at));
        occupants.all(|occupant| occupant.distance(feet) > ARRIVAL_RADIUS)
            && self.is_hidden(feet)
            && mesh.walk(place, feet).end.pos.distance(feet) < ARRIVAL_RADIUS / 4.0
    }

    /// The end of the shortest dash within `reach` that `suits`; of several, the farthest from `foe`.
    pub fn dash(&self, reach: f32, foe: Vec3, suits: impl Fn(Vec3) -> bool) -> Option<Vec3> {
        let Situation { place, mesh, .. } = *self.situation;
        DASHES.into_iter().take_while(|&metres| metres <= reach).find_map(|metres| {
            // Each ring is turned a little, so that it looks between the last one's directions.
            let turns = (0..DIRECTIONS).map(|i| (f32::from(i) + metres * 0.3) * TAU / f32::from(DIRECTIONS));
            let ends = turns.map(|turn| place.pos + Quat::from_rotation_y(turn) * Vec3::X * metres);
            let suitable = ends.map(|end| mesh.walk(place, end).end.pos).filter(|&end| suits(end));
            suitable.max_by(|a, b| a.distance(foe).total_cmp(&b.distance(foe)))
        })
    }
}
