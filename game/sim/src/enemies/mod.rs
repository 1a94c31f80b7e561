//! Joins the machines on the field to their minds in `core`.
//!
//! The truth about their opponents goes only to their senses, in `news`; what they decide from is
//! built in `tick`, from their own bodies.

mod arrival;
mod body;
mod news;
mod tick;
mod tuning;

pub(crate) use body::figure;
use breakwater_core::geometry::Sketch;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Bark, Contact, Figure, Mind, Who};
use breakwater_core::squad::AttackTurns;
use breakwater_core::terrain::cover::{Cover, Danger, Map};
use glam::Vec3;
use rand::RngExt;
pub use tuning::EnemyTuning;

use super::{ActorId, Difficulty, Field};

/// Room is made for this many from the start.
const EXPECTED: usize = 64;

/// The minds of the machines, and what they share.
pub struct Enemies {
    /// In order of id.
    members: Vec<Member>,
    /// The bodies of `members`, and of those they fight, as of this tick.
    figures: Vec<Figure>,
    opponents: Vec<Figure>,
    dangers: Vec<Danger>,
    cover: Cover,
    turns: AttackTurns,
    /// The latest that any of them has learned of the player.
    report: Option<Contact>,
    next_grenade: f32,
    /// Where the latest grenade was meant to land.
    thrown_at: Option<Vec3>,
    /// When each bark was last shown.
    barked: Vec<(Bark, f32)>,
}

struct Member {
    id: ActorId,
    /// Its index in `Field::actors`, this tick.
    actor: usize,
    mind: Mind,
    /// Whether it has been given its group's patrol and errand.
    briefed: bool,
}

/// A debug layer of the machines' thinking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insight {
    /// Each one's state, the reason for it, and where it believes its target to be.
    State,
    /// Fields of view.
    Sight,
    /// The latest results of fuzzy rules.
    Fuzzy,
    /// One of the maps behind the latest choice of cover, with every claimed place.
    Cover(Map),
}

impl Enemies {
    pub(crate) fn new(tuning: &EnemyTuning, difficulty: Difficulty) -> Self {
        Self {
            members: Vec::with_capacity(EXPECTED),
            figures: Vec::with_capacity(EXPECTED),
            opponents: Vec::new(),
            dangers: Vec::new(),
            cover: Cover::new(tuning.rules.cover, EXPECTED),
            turns: AttackTurns::new(tuning.rules.difficulties[&difficulty].turns),
            report: None,
            next_grenade: 0.0,
            thrown_at: None,
            barked: Vec::with_capacity(16),
        }
    }

    pub fn mind(&self, id: ActorId) -> Option<&Mind> {
        self.index_of(id).map(|index| &self.members[index].mind)
    }

    pub fn mind_mut(&mut self, id: ActorId) -> Option<&mut Mind> {
        self.index_of(id).map(|index| &mut self.members[index].mind)
    }

    fn index_of(&self, id: ActorId) -> Option<usize> {
        self.members.binary_search_by_key(&id, |member| member.id).ok()
    }

    /// Whether a bark is worth showing: a chorus cannot be read, but a warning is never dropped.
    fn may_say(barked: &mut Vec<(Bark, f32)>, bark: Bark, now: f32, gap: f32) -> bool {
        barked.retain(|&(_, time)| now - time < gap);
        let fresh = barked.iter().all(|&(said, _)| said != bark);
        if fresh {
            barked.push((bark, now));
        }
        fresh || matches!(bark, Bark::Grenade | Bark::Rocket)
    }
}

impl Field {
    /// Gives a new actor a mind, if it is a machine.
    pub(crate) fn enlist(&mut self, id: ActorId, kind: Kind) {
        let (now, tuning) = (self.time(), &self.stage.tuning.enemies);
        let Some(breed) = tuning.breeds.get(&kind) else { return };
        let mut personality = tuning.rules.difficulties[&self.setup.difficulty].personality;
        for skill in [&mut personality.skill.accuracy, &mut personality.skill.attack] {
            *skill = (*skill + tuning.rules.variety * self.rng.random_range(-1.0..1.0)).clamp(0.0, 1.0);
        }
        let mind = Mind::new(breed.clone(), tuning.rules.habits, personality, now, &mut self.rng);
        self.enemies.members.push(Member { id, actor: 0, mind, briefed: false });
    }

    /// Lets `extra` more shoot, and as many more strike, at once than the difficulty does.
    pub(crate) fn embolden_enemies(&mut self, extra: usize) {
        let mut rules = self.stage.tuning.enemies.rules.difficulties[&self.setup.difficulty].turns;
        (rules.shooters, rules.strikers) =
            (rules.shooters.saturating_add(extra), rules.strikers.saturating_add(extra));
        self.enemies.turns = AttackTurns::new(rules);
    }

    /// Sends a machine to search `place` for the player.
    pub fn send_to(&mut self, id: ActorId, place: Vec3) {
        let word = self.player().map(|player| Contact::reported(Who(player.id.0), place, self.time()));
        if let (Some(word), Some(mind)) = (word, self.enemies.mind_mut(id)) {
            mind.tell(&word);
        }
    }

    /// Draws one debug layer of the machines' thinking.
    pub fn sketch_enemies(&self, layer: Insight, sketch: &mut dyn Sketch) {
        if let Insight::Cover(map) = layer {
            return self.enemies.cover.sketch(map, sketch);
        }
        for Member { id, mind, .. } in &self.enemies.members {
            let Some(me) = self.actor(*id).map(body::figure) else { continue };
            match layer {
                Insight::State => mind.sketch_state(&me, sketch),
                Insight::Sight => mind.sketch_view(&me, &self.physics, sketch),
                _ => mind.sketch_fuzzy(&me, sketch),
            }
        }
    }
}
