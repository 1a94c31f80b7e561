//! The machines, as the player meets them.

mod armour;
mod experiments;
mod kinds;
mod learning;
mod moves;
mod outwitting;
mod perks;
mod plans;
mod senses;
mod survival;
mod tactics;
mod tour;

use std::sync::Arc;

use breakwater_core::level::{Kind, Mode, Throwable};
use breakwater_core::mind::{Breed, Mind};
use breakwater_sim::{
    Actor, ActorId, Culprit, Event, Intent, Legs, Match, Motor, Parts, Pilot, Pouch, Setup, Stage, TICK_RATE,
    Team,
};
use glam::Vec3;

use super::stage_of;

/// Level ground 48 m square with `walls`, each `[x, z, width, depth]`, and the player in the middle.
fn yard(walls: &[[f32; 4]], fields: &str) -> Stage {
    let walls: String =
        walls.iter().map(|[x, z, w, d]| format!("(at: ({x}, 0, {z}), size: ({w}, 2.6, {d})),")).collect();
    let stage = stage_of(&format!(
        "modes: [survival], ground: [(outline: [(-25, -25), (25, -25), (25, 25), (-25, 25)])], start: (0, 0, 0),
        fence: [(-24, -24), (24, -24), (24, 24), (-24, 24)], parts: [{walls}], {fields}"
    ));
    let mut stage = Arc::into_inner(stage).unwrap();
    stage.pickups.clear();
    stage
}

/// A yard with a block every eight metres, and barrels behind some of them.
fn depot() -> Stage {
    let rows = [-20.0, -12.0, -4.0, 4.0, 12.0, 20.0];
    let blocks = rows.iter().flat_map(|&x| rows.map(|z| [x, z + x / 8.0, 3.0, 2.4]));
    let barrels = "barrels: [(6.2, 0, 6), (-14.2, 0, -6), (4, 0, -13.6), (-4, 0, 13.6), (14.2, 0, -3)]";
    yard(&blocks.collect::<Vec<_>>(), barrels)
}

fn breed_of(stage: &mut Stage, kind: Kind) -> &mut Breed {
    Arc::make_mut(stage.tuning.enemies.breeds.get_mut(&kind).unwrap())
}

fn at(x: f32, z: f32) -> Vec3 {
    Vec3::new(x, 0.0, z)
}

/// A squad of six with its commander first, as a level file has it, less the last bracket.
const SQUAD: &str = "(kinds: [gunner, gunner, gunner, dodger, gunner, gunner], formation: \"wedge\"";

/// A match with no machines but those that a test puts in.
struct Bout {
    game: Match,
}

impl Bout {
    /// With an immortal player at the test's controls.
    fn new(stage: impl Into<Arc<Stage>>, seed: u64) -> Self {
        Self::with(stage, Setup { seed, immortal: true, pilot: Pilot::Human, ..Setup::default() })
    }

    fn with(stage: impl Into<Arc<Stage>>, setup: Setup) -> Self {
        let setup = Setup { mode: Some(Mode::Survival), enemies: Some(0), ..setup };
        Self { game: Match::new(stage.into(), setup).unwrap() }
    }

    /// A mission that never ends, in the yard, against the `enemies` of a level file.
    fn against(walls: &[[f32; 4]], enemies: &str, seed: u64) -> Self {
        let goal = "objectives: [(say: \"Go\", goal: reach((at: (23, 0, -23), radius: 0.5)))]";
        let setup = Setup { seed, mode: Some(Mode::Mission), immortal: true, ..Setup::default() };
        Self {
            game: Match::new(Arc::new(yard(walls, &format!("enemies: [{enemies}], {goal}"))), setup).unwrap(),
        }
    }

    /// Adds a machine that stands guard, facing the player.
    fn add(&mut self, kind: Kind, pos: Vec3) -> ActorId {
        let player = self.player().pos;
        let actor = self.game.field.spawn(kind, Team::MACHINES, pos).unwrap();
        actor.facing = (player - pos).with_y(0.0).normalize();
        let (id, post) = (actor.id, actor.pos);
        self.game.field.enemies.mind_mut(id).unwrap().set_route(vec![post]);
        id
    }

    fn player(&self) -> &Actor {
        self.game.field.player().unwrap()
    }

    fn actor(&self, id: ActorId) -> &Actor {
        self.game.field.actors.by_id(id).unwrap()
    }

    fn actor_mut(&mut self, id: ActorId) -> &mut Actor {
        let index = self.game.field.actors.index_of(id).unwrap();
        &mut self.game.field.actors[index]
    }

    fn mind(&self, id: ActorId) -> &Mind {
        self.game.field.enemies.mind(id).unwrap()
    }

    /// Gives a machine a shock, so that it sees as far as it does in a fight.
    fn startle(&mut self, id: ActorId) {
        self.game.field.enemies.mind_mut(id).unwrap().startle();
    }

    /// Destroys a machine on the player's account, without a shot being heard.
    fn shoot_down(&mut self, id: ActorId) {
        self.strike(id, 1e6);
    }

    fn strike(&mut self, id: ActorId, damage: f32) {
        let by = Culprit { id: self.player().id, team: Team::PLAYER };
        let Parts { actors, cx, .. } = &mut self.game.field.parts();
        actors.hurt(actors.index_of(id).unwrap(), damage, Some(by), Vec3::X, cx);
    }

    fn machines(&self) -> impl Iterator<Item = &Actor> {
        self.game.field.actors.iter().filter(|actor| actor.team == Team::MACHINES)
    }

    /// Throws one of a kind, whatever the player carried.
    fn throw(&mut self, kind: Throwable, place: Vec3) {
        let pouch = Pouch::full(kind, &self.game.field.stage.tuning.player);
        self.actor_mut(self.player().id).pouch = Some(pouch);
        self.game.step(Intent { throw_at: Some(place), ..Intent::default() });
    }

    /// Controls that take the player toward a place, with that much of the stick's travel.
    fn toward(&self, place: Vec3, push: f32) -> Intent {
        let offset = (place - self.player().pos).with_y(0.0);
        let movement = if offset.length() < 0.3 { Vec3::ZERO } else { offset.normalize() * push };
        Intent { movement, ..Intent::default() }
    }

    /// What was announced in this tick.
    fn announced(&self) -> impl Iterator<Item = &'static str> {
        self.game.field.events.iter().filter_map(|event| match *event {
            Event::Announced { words, .. } => Some(words),
            _ => None,
        })
    }

    /// Makes a machine too tough to die during a test.
    fn harden(&mut self, id: ActorId) {
        let actor = self.actor_mut(id);
        (actor.health, actor.full_health) = (1e5, 1e5);
    }

    /// Moves the player at once, unseen and unheard.
    fn spirit_away(&mut self, pos: Vec3) {
        let player = self.actor_mut(self.player().id);
        (player.pos, player.legs) = (pos, Legs::Motor(Motor::new(pos)));
    }

    /// Plays for `seconds`. After each tick, `watch` looks on and gives the player's next controls.
    fn play(&mut self, seconds: f32, mut watch: impl FnMut(&Self) -> Intent) {
        let mut controls = Intent::default();
        for _ in 0..(seconds * TICK_RATE as f32) as u32 {
            self.game.step(controls);
            controls = watch(self);
        }
    }

    /// Plays with an idle player.
    fn watch(&mut self, seconds: f32, mut watch: impl FnMut(&Self)) {
        self.play(seconds, |bout| {
            watch(bout);
            Intent::default()
        });
    }

    /// Plays with an idle player until a machine is in `state`, which must be within `seconds`.
    fn until(&mut self, id: ActorId, state: &str, seconds: f32) {
        let mut seen = Vec::new();
        for _ in 0..(seconds * TICK_RATE as f32) as u32 {
            if self.mind(id).state() == state {
                return;
            }
            seen.push(self.mind(id).state());
            self.game.step(Intent::default());
        }
        seen.dedup();
        panic!("it never came to {state}, only {seen:?}");
    }

    /// The states that a machine passes through in `seconds`, against an idle player.
    fn states(&mut self, id: ActorId, seconds: f32) -> Vec<&'static str> {
        let mut states = vec![self.mind(id).state()];
        self.watch(seconds, |bout| states.push(bout.mind(id).state()));
        states.dedup();
        states
    }

    /// The name of the weapon that a machine fired in this tick.
    fn fired(&self, id: ActorId) -> Option<&str> {
        self.game.field.events.iter().find_map(|event| match *event {
            Event::Shot { by, weapon, .. } if by == id => {
                Some(self.game.field.stage.tuning.weapon(weapon).name.as_str())
            }
            _ => None,
        })
    }

    /// The damage that someone took in this tick.
    fn harm_to(&self, id: ActorId) -> f32 {
        let amount = |event: &Event| match *event {
            Event::Hurt { who, amount, .. } if who == id => amount,
            _ => 0.0,
        };
        self.game.field.events.iter().map(amount).sum()
    }

    /// Controls that point the player's weapon at a machine.
    fn aim_at(&self, id: ActorId, fire: bool) -> Intent {
        let face = (self.actor(id).pos - self.player().pos).with_y(0.0).try_normalize();
        Intent { face, fire, ..Intent::default() }
    }
}
