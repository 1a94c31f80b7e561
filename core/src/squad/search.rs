//! A search in pairs: first to the place of the lead, and then outward from it in rounds.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::SquadRules;
use super::formation::Formation;
use crate::crowd::{ground_at, level};
use crate::mind::{Contact, Order, Role};
use crate::nav::NavMesh;

/// Seconds for which the pairs look about in each round, and the most that they get for the way there.
const PAUSE: f32 = 2.5;
const LONGEST_WALK: f32 = 14.0;
/// Seconds into a search at which it is called out.
const ANNOUNCE_AFTER: f32 = 1.5;
/// Metres from its place within which a member has got there.
const THERE: f32 = 2.0;
/// Radians by which each round is turned from the last, so that it covers new ground.
const TURN: f32 = 1.1;
/// The share of top speed at which an alarmed pair moves.
const PACE: f32 = 0.8;

#[derive(Clone, Copy, Debug)]
pub(super) struct PairSearch {
    centre: Vec3,
    /// The way from the squad to the centre, when the search began.
    heading: Vec2,
    round: u8,
    round_ends: f32,
    /// When it is called out, unless it has been. Many a search becomes a fight before that.
    pub announce_at: Option<f32>,
}

impl PairSearch {
    /// The search for a new `lead`. One near the centre of the `present` search only prolongs that.
    pub fn begin(
        present: Option<Self>,
        lead: &Contact,
        formation: &Formation,
        rules: &SquadRules,
        now: f32,
    ) -> Self {
        let heading = (lead.pos - formation.centre()).xz().normalize_or(Vec2::X);
        let announce_at = present.map_or(Some(now + ANNOUNCE_AFTER), |search| search.announce_at);
        let fresh = Self { centre: lead.pos, heading, round: 0, round_ends: now + LONGEST_WALK, announce_at };
        let same = present.filter(|search| search.centre.distance(lead.pos) < rules.search_step);
        same.map_or(fresh, |Self { centre, heading, .. }| Self { centre, heading, ..fresh })
    }

    /// Gives each member its place. Returns whether the search goes on.
    pub fn step(&mut self, mesh: &NavMesh, formation: &mut Formation, rules: &SquadRules, now: f32) -> bool {
        if now >= self.round_ends {
            (self.round, self.round_ends) = (self.round + 1, now + LONGEST_WALK);
        }
        let Some(centre) = ground_at(mesh, self.centre).filter(|_| self.round < rules.search_rounds) else {
            return false;
        };
        let pairs = (formation.members.len() / 2).max(1);
        for (index, (member, slot)) in formation.members.iter_mut().zip(&mut formation.slots).enumerate() {
            // An odd one out makes the last pair a three.
            let pair = (index / 2).min(pairs - 1);
            let angle = pair as f32 * TAU / pairs as f32 + f32::from(self.round) * TURN;
            let way = Vec2::from_angle(angle).rotate(-self.heading);
            let out = (f32::from(self.round) + 0.5) * rules.search_step;
            let post = mesh.walk(centre, centre.pos + level(way * out)).end;
            let beside = (index - 2 * pair) as f32 - 0.5;
            slot.at = mesh.slide(post, post.pos + level(way.perp() * beside * rules.spacing));
            member.order =
                Order { role: Role::Search, place: Some(slot.at.pos), pace: PACE, ..Order::default() };
        }
        if formation.slot_errors().filter(|&metres| metres < THERE).count() * 2 >= formation.members.len() {
            self.round_ends = self.round_ends.min(now + PAUSE);
        }
        true
    }
}
