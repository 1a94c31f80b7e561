//! Joins the machines on the field to their minds in `core`.
//!
//! The truth about their opponents goes only to their senses, in `perception`; what they decide from is
//! built in `tick`, from their own bodies. CONTRIBUTING.md shows how to add an enemy kind.

mod barks;
mod beliefs;
pub(crate) mod body;
mod briefing;
mod perception;
mod testimony;
mod tick;
mod tuning;

use std::borrow::{Borrow, BorrowMut};

use breakwater_core::geometry::{Sketch, Surroundings};
use breakwater_core::mind::{Contact, Figure, Mind};
use breakwater_core::squad::{Alarm, AttackTurns};
use breakwater_core::terrain::cover::{Cover, Danger, Map};
use glam::Vec3;
use rand::RngExt;

pub use beliefs::Ghost;
pub(crate) use beliefs::Ruse;
pub use perception::{Wreck, carry, footfall, gunfire};
pub use testimony::Testimony;
pub use tuning::EnemyTuning;

use crate::modes::CampingRules;
use crate::{Actor, ActorId, Actors, Context, Effect, Setup, TICK_RATE};
use barks::Barks;
use testimony::Stakeout;

/// Room is made for this many from the start.
const EXPECTED: usize = 64;

/// The minds of the machines, and what they share.
pub struct Enemies {
    /// In order of id.
    members: Vec<Enemy>,
    /// The bodies of `members`, and of those they fight, as of this tick.
    figures: Vec<Figure>,
    opponents: Vec<Figure>,
    dangers: Vec<Danger>,
    cover: Cover,
    turns: AttackTurns,
    alarm: Alarm,
    /// When any of them may next throw a grenade.
    next_grenade: f32,
    /// When one of them last attacked.
    fought_at: Option<f32>,
    wrecks: Vec<Wreck>,
    /// Each has had an ambusher posted at it.
    watched_junctions: Vec<Vec3>,
    barks: Barks,
    /// What they have witnessed of how the player fights.
    pub testimony: Testimony,
    stakeout: Stakeout,
}

struct Enemy {
    id: ActorId,
    /// Its index in [`Actors`], this tick.
    actor: usize,
    mind: Mind,
    /// Whether it has been given its group's patrol and errand.
    briefed: bool,
    /// The last trick that it played, and when.
    ruse: Option<(Ruse, f32)>,
}

impl Borrow<Mind> for Enemy {
    fn borrow(&self) -> &Mind {
        &self.mind
    }
}

impl BorrowMut<Mind> for Enemy {
    fn borrow_mut(&mut self) -> &mut Mind {
        &mut self.mind
    }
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
    pub(crate) fn new(tuning: &EnemyTuning, setup: &Setup) -> Self {
        Self {
            members: Vec::with_capacity(EXPECTED),
            figures: Vec::with_capacity(EXPECTED),
            opponents: Vec::new(),
            dangers: Vec::new(),
            cover: Cover::new(tuning.rules.cover, EXPECTED),
            turns: AttackTurns::new(tuning.rules.difficulties[&setup.difficulty].turns),
            alarm: Alarm::new(
                if setup.perks.has(Effect::Jammer) { 0.0 } else { tuning.rules.noise.shout },
                (tuning.rules.shout_every * TICK_RATE as f32) as usize,
            ),
            next_grenade: 0.0,
            fought_at: None,
            wrecks: Vec::new(),
            watched_junctions: Vec::new(),
            barks: Barks::default(),
            testimony: setup.testimony,
            stakeout: Stakeout::default(),
        }
    }

    pub fn mind(&self, id: ActorId) -> Option<&Mind> {
        self.index_of(id).map(|index| &self.members[index].mind)
    }

    pub fn mind_mut(&mut self, id: ActorId) -> Option<&mut Mind> {
        self.index_of(id).map(|index| &mut self.members[index].mind)
    }

    /// What is left of those that were destroyed lately.
    pub fn wrecks(&self) -> &[Wreck] {
        &self.wrecks
    }

    /// Takes away the first wreck that `is_chosen`, and gives its place.
    pub(crate) fn remove_wreck(&mut self, is_chosen: impl FnMut(&Wreck) -> bool) -> Option<Vec3> {
        Some(self.wrecks.remove(self.wrecks.iter().position(is_chosen)?).pos)
    }

    fn index_of(&self, id: ActorId) -> Option<usize> {
        self.members.binary_search_by_key(&id, |member| member.id).ok()
    }

    /// Gives a new actor a mind, if it is a machine.
    pub(crate) fn enlist(&mut self, actor: &Actor, cx: &mut Context) {
        let EnemyTuning { breeds, rules, .. } = &cx.tuning.enemies;
        let Some(breed) = breeds.get(&actor.kind) else { return };
        let mut personality = rules.difficulties[&cx.setup.difficulty].personality;
        for skill in [&mut personality.skill.accuracy, &mut personality.skill.attack] {
            *skill = (*skill + rules.variety * cx.rng.random_range(-1.0..1.0)).clamp(0.0, 1.0);
        }
        let mind = Mind::new(breed.clone(), rules.habits, personality, cx.now, cx.rng);
        self.members.push(Enemy { id: actor.id, actor: 0, mind, briefed: false, ruse: None });
    }

    /// Lets `extra` more shoot, and as many more strike, at once than the difficulty does.
    pub(crate) fn embolden(&mut self, extra: usize, cx: &Context) {
        let mut rules = cx.tuning.enemies.rules.difficulties[&cx.setup.difficulty].turns;
        (rules.shooters, rules.strikers) =
            (rules.shooters.saturating_add(extra), rules.strikers.saturating_add(extra));
        self.turns = AttackTurns::new(rules);
    }

    /// The latest that any of them has sensed of the player.
    pub(crate) fn report(&self) -> Option<Contact> {
        self.alarm.report()
    }

    /// The place that they have watched the player keep to, if there is one.
    pub(crate) fn camp(&self, rules: &CampingRules) -> Option<Vec3> {
        self.stakeout.camp(rules)
    }

    /// Sends a machine to search `place` for the player.
    pub(crate) fn send_to(&mut self, id: ActorId, place: Vec3, actors: &Actors, now: f32) {
        if let (Some(player), Some(mind)) = (actors.player(), self.mind_mut(id)) {
            mind.tell(&Contact::reported(player.id.into(), place, now));
        }
    }

    /// Draws one debug layer of the machines' thinking.
    pub fn sketch(&self, layer: Insight, actors: &Actors, sight: &dyn Surroundings, sketch: &mut dyn Sketch) {
        if let Insight::Cover(map) = layer {
            return self.cover.sketch(map, sketch);
        }
        for Enemy { id, mind, .. } in &self.members {
            let Some(me) = actors.by_id(*id).map(Actor::figure) else { continue };
            match layer {
                Insight::State => mind.sketch_state(&me, sketch),
                Insight::Sight => mind.sketch_view(&me, sight, sketch),
                _ => mind.sketch_fuzzy(&me, sketch),
            }
        }
    }
}
