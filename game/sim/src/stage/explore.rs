//! Answers the explorer with the player's real motor, and tells it what a level wants reached.

use std::collections::BTreeMap;

use breakwater_core::level::{Goal, Item, Keys, Kind, Link, LinkKind};
use breakwater_core::nav::NavPoint;
use breakwater_core::terrain::survey::{Exploration, Gait, Itinerary, Mover, Outcome, Reach, Target};
use glam::{Vec3, Vec3Swizzles};

use crate::actors::crossing::{LinkRide, platform_under};
use crate::{Motor, Physics, Stage, TICK};

/// No move takes longer, whatever the body is caught in.
const MOST_TICKS: u32 = 900;
/// A body that has got no lower for this many ticks has come to rest, though it may still be jostling.
const RESTING_TICKS: u32 = 5;
/// Metres a second, where the ground gives way.
const CREEP: f32 = 1.5;
/// Metres from a breakable, an enemy group or a start within which the player has got to it.
const ARMS_REACH: f32 = 1.0;
/// The same for a spawn point or a civilian. It is little more than a body's radius, so as not to pass a wall.
const BESIDE: Reach = Reach::Zone(0.5);

/// A place that a level wants reached, and what a designer knows it as.
#[derive(Clone, Debug)]
pub struct Placement {
    pub name: String,
    pub target: Target,
}

impl Stage {
    /// Explores from `start`. `progress` hears how many waypoints are done, and how many are known.
    pub fn explore(&self, start: Vec3, progress: impl FnMut(usize, usize)) -> Exploration {
        let targets: Vec<_> = self.placements().into_iter().map(|placement| placement.target).collect();
        let mut body = Scout::new(self, progress);
        Exploration::run(
            &mut body,
            &self.mesh,
            &Itinerary { start, links: self.level.links(), targets: &targets },
        )
    }

    /// Where a body that is put down at `pos` comes to rest; `None` if it falls out of the level.
    pub fn footing_below(&self, pos: Vec3) -> Option<Vec3> {
        let pos = self.mesh.snap(pos, ARMS_REACH).map_or(pos, |point| point.pos);
        match Scout::new(self, |_, _| ()).try_move(pos, pos, Gait::Creep) {
            Outcome::Stood(pos) => Some(pos),
            Outcome::Fell(_) => None,
        }
    }

    /// All that the level file places, in the order of a finding's `targets`. What the game places by itself
    /// is no fault of the level's, and is left out.
    pub fn placements(&self) -> Vec<Placement> {
        let plan = self.level.plan();
        let mut all = Vec::new();
        let place = |pos, reach| Target { pos, reach, key: None, last: false };
        let mut add = |name: String, target| all.push(Placement { name, target });
        for (index, pickup) in plan.pickups.iter().enumerate() {
            let key = if let Item::Key(key) = pickup.item { Some(key) } else { None };
            let name = format!("pickups[{index}] {:?}", pickup.item).to_lowercase();
            add(name, Target { key, ..place(pickup.at, Reach::Touch(self.tuning.rules.pickups.reach)) });
        }
        for (index, objective) in plan.objectives.iter().enumerate() {
            let places: Vec<_> = match &objective.goal {
                Goal::Reach(zone) | Goal::Hold(zone, _) => vec![place(zone.at, Reach::Zone(zone.radius))],
                Goal::Destroy(name) => (plan.breakables.iter().filter(|breakable| breakable.name == *name))
                    .map(|breakable| {
                        place(breakable.at, Reach::Touch(ARMS_REACH + breakable.size.length() / 2.0))
                    })
                    .collect(),
                Goal::Defeat(name) => (plan.enemies.iter().filter(|group| group.name == *name))
                    .filter(|_| index + 1 == plan.objectives.len())
                    .map(|group| place(group.at, Reach::Zone(ARMS_REACH)))
                    .collect(),
                _ => Vec::new(),
            };
            for target in places {
                add(
                    format!("objectives[{index}]"),
                    Target { last: index + 1 == plan.objectives.len(), ..target },
                );
            }
        }
        if let Some(zone) = plan.safe_zone {
            add("safe_zone".to_owned(), Target { last: true, ..place(zone.at, Reach::Zone(zone.radius)) });
        }
        for (index, objective) in plan.objectives.iter().enumerate() {
            objective
                .checkpoint
                .into_iter()
                .for_each(|pos| add(format!("objectives[{index}] checkpoint"), place(pos, BESIDE)));
        }
        for (index, group) in plan.enemies.iter().enumerate() {
            for (number, post) in group.posts.iter().enumerate() {
                add(format!("enemies[{index}] posts[{number}]"), place(post.at, BESIDE));
            }
        }
        let enemies: Vec<_> = plan.enemies.iter().map(|group| group.at).collect();
        for (field, places, reach) in [
            ("spawns", &plan.spawns, BESIDE),
            ("enemies", &enemies, Reach::Zone(ARMS_REACH)),
            ("civilians", &plan.civilians, BESIDE),
        ] {
            for (index, &pos) in places.iter().enumerate() {
                add(format!("{field}[{index}]"), place(pos, reach));
            }
        }
        all
    }
}

/// The player, alone in the level. Barrels can be pushed aside and breakables blown up, so neither is there.
struct Scout<'a, P> {
    stage: &'a Stage,
    physics: Physics,
    /// Jump pads and teleporters, which take whoever steps on them.
    triggers: Vec<Link>,
    /// For each place of rest, the footing and the anchor that the motor remembers. Forgetting them would let
    /// the body scramble one step higher up a cliff, or farther from the navmesh, with every move.
    remembered: BTreeMap<[u32; 3], (Vec3, Option<NavPoint>)>,
    progress: P,
}

fn bits(pos: Vec3) -> [u32; 3] {
    pos.to_array().map(f32::to_bits)
}

impl<'a, P> Scout<'a, P> {
    fn new(stage: &'a Stage, progress: P) -> Self {
        let mut triggers = stage.level.links().to_vec();
        triggers.retain(|link| matches!(link.kind, LinkKind::JumpPad | LinkKind::Teleporter));
        Self { stage, physics: stage.empty_world(), triggers, remembered: BTreeMap::new(), progress }
    }

    /// One tick, as in a match. Says whether a link took the body.
    fn step(&self, motor: &mut Motor, wish: Vec3) -> bool {
        let rules = &self.stage.tuning.rules;
        if has_footing(motor) {
            // On firm ground the player can reach any pace, so the run-up is left out.
            motor.velocity = wish;
        }
        // A lift is taken to be at the bottom, which is the worst for whoever steps into its shaft.
        motor.step(
            wish,
            platform_under(self.stage.level.links(), motor.pos, 0.0),
            &self.physics,
            &self.stage.mesh,
            &rules.walker,
        );
        motor.crossing = LinkRide::begin(&self.triggers, motor.pos, wish, rules.link_reach);
        let taken = motor.is_crossing();
        while motor.cross() {}
        taken
    }

    /// The speed for the next stride from `pos` along `heading`.
    fn pace(&self, pos: Vec3, heading: Vec3, gait: Gait) -> f32 {
        let (tuning, step) = (&self.stage.tuning, self.stage.tuning.rules.walker.step);
        let speed = tuning.body(Kind::Player).speed;
        let over_next_stride = pos + heading * speed * TICK + Vec3::Y * step;
        let gives_way = || self.physics.hit(over_next_stride, Vec3::NEG_Y, 2.0 * step).is_none();
        if gait == Gait::Creep && gives_way() { CREEP.min(speed) } else { speed }
    }

    /// Drives the motor toward `to` until it arrives, stalls or leaves the ground. Gives the last ground.
    fn drive(&self, motor: &mut Motor, to: Vec3, gait: Gait) -> Vec3 {
        const ARRIVED: f32 = 0.02;
        let remaining = |motor: &Motor| (to - motor.pos).with_y(0.0).normalize_and_length();
        let mut brink = motor.pos;
        for _ in 0..MOST_TICKS {
            let (heading, distance) = remaining(motor);
            if distance < ARRIVED {
                break;
            }
            brink = motor.pos;
            let stride = distance.min(self.pace(motor.pos, heading, gait) * TICK);
            let taken = self.step(motor, heading * stride / TICK);
            if gait == Gait::Creep && !motor.grounded {
                // At the very edge the footing comes and goes, and it is only a fall if it stays gone.
                motor.velocity = Vec3::Y * motor.velocity.y;
                self.step(motor, Vec3::ZERO);
            }
            if taken || !motor.grounded || distance - remaining(motor).1 < stride / 2.0 {
                break;
            }
        }
        brink
    }
}

fn has_footing(motor: &Motor) -> bool {
    motor.grounded && motor.pos == motor.footing && motor.slipping.is_none()
}

impl<P: FnMut(usize, usize)> Mover for Scout<'_, P> {
    fn try_move(&mut self, from: Vec3, to: Vec3, gait: Gait) -> Outcome {
        let mut motor = Motor::new(from);
        (motor.footing, motor.anchor) = self.remembered.get(&bits(from)).copied().unwrap_or((from, None));
        let mut brink = self.drive(&mut motor, to, gait);
        if motor.pos == from && from.xz() == to.xz() {
            self.step(&mut motor, Vec3::ZERO);
        }

        let mut leap = if gait == Gait::Run { motor.velocity.with_y(0.0) } else { Vec3::ZERO };
        let (mut lowest, mut resting) = (motor.pos.y, 0);
        motor.velocity = leap.with_y(motor.velocity.y);
        for _ in 0..MOST_TICKS {
            if has_footing(&motor) || resting >= RESTING_TICKS {
                break;
            }
            if motor.pos.y < self.stage.level.bounds().min.y - self.stage.tuning.rules.walker.height {
                return Outcome::Fell(brink);
            }
            if motor.grounded {
                (leap, brink) = (Vec3::ZERO, motor.footing);
            }
            self.step(&mut motor, leap);
            resting = if motor.pos.y < lowest - 1e-3 || motor.slipping.is_some() { 0 } else { resting + 1 };
            lowest = lowest.min(motor.pos.y);
        }

        // A scramble on the edge of a steep face is a step from its footing, and no place of its own.
        let is_scramble = (motor.pos.y - motor.footing.y).abs() <= self.stage.tuning.rules.walker.step;
        let rest = if is_scramble { motor.footing } else { motor.pos };
        self.remembered.entry(bits(rest)).or_insert((motor.footing, motor.anchor));
        Outcome::Stood(rest)
    }

    fn unlock(&mut self, keys: Keys) {
        self.physics = self.stage.empty_world();
        for door in self.stage.level.doors().iter().filter(|door| !door.link.admits(keys)) {
            self.physics.add_block(door.at, door.size, door.rotation);
        }
        self.physics.step();
    }

    fn progress(&mut self, done: usize, known: usize) {
        (self.progress)(done, known);
    }
}
