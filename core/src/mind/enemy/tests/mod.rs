//! One enemy on a floor with one wall. It moves in straight lines, and turns at once.

mod fighting;
mod sensing;

use glam::vec3;

use super::*;
use crate::geometry::{Bounds, Boxes};
use crate::mind::Ballistics;
use crate::nav::{BakeSettings, NavMesh};
use crate::terrain::cover::{Cover, CoverSettings, Danger, Ground};

const DT: f32 = 1.0 / 30.0;
const PLAYER: Who = Who(9);
/// In front of the enemy, and within its weapon's range.
const AHEAD: Vec3 = vec3(8.0, 0.0, 0.0);
const BEHIND_THE_WALL: Vec3 = vec3(6.0, 0.0, 9.0);

fn figure(who: Who, pos: Vec3) -> Figure {
    Figure { who, pos, velocity: Vec3::ZERO, facing: Vec3::X, height: 1.8 }
}

/// The enemy stands guard at the origin, and faces along x.
struct Encounter {
    world: Boxes,
    mesh: NavMesh,
    cover: Cover,
    mind: Mind,
    me: Figure,
    now: f32,
    player: Option<Vec3>,
    friend: Option<Vec3>,
    dangers: Vec<Danger>,
    arm: Arm,
    has_turn: bool,
    /// What it has intended in every tick so far.
    intents: Vec<Intent>,
}

impl Encounter {
    fn new(player: Option<Vec3>) -> Self {
        Self::with_breed(Breed::default(), player)
    }

    fn with_breed(breed: Breed, player: Option<Vec3>) -> Self {
        assert_eq!(breed.check(), Ok(()));
        let floor = Bounds::new(vec3(-20.0, -1.0, -20.0), vec3(20.0, 0.0, 20.0));
        let world = Boxes(vec![floor, Bounds::new(vec3(-4.0, 0.0, 4.0), vec3(7.0, 4.0, 5.0))]);
        let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default()).unwrap();
        let mut rng = Pcg32::seed_from_u64(1);
        let mut mind = Mind::new(Arc::new(breed), Habits::default(), Personality::default(), 0.0, &mut rng);
        mind.set_route(vec![Vec3::ZERO]);
        let ballistics = Ballistics { speed: 20.0, splash: 0.0 };
        Self {
            world,
            mesh,
            cover: Cover::new(CoverSettings::default(), 1),
            mind,
            me: figure(Who(0), Vec3::ZERO),
            now: 0.0,
            player,
            friend: None,
            dangers: Vec::new(),
            arm: Arm { ballistics, range: (3.0, 12.0), loaded: 9, spare: 9, ready: true },
            has_turn: true,
            intents: Vec::new(),
        }
    }

    fn step(&mut self) {
        self.now += DT;
        let Self { now, me, ref mesh, ref world, ref dangers, .. } = *self;
        self.mind.look(now, &me, self.player.map(|pos| figure(PLAYER, pos)).as_slice(), world);
        let friends: Vec<_> = self.friend.map(|pos| figure(Who(1), pos)).into_iter().chain([me]).collect();
        let situation = Situation {
            now,
            me,
            place: mesh.snap(me.pos, 2.0).unwrap(),
            speed: 4.0,
            halted: false,
            health: 1.0,
            arms: [Some(self.arm), None],
            has_turn: self.has_turn,
            grenade: None,
            friends: &friends,
            dangers,
            mesh,
            world,
        };
        let intent = self.mind.think(&situation, &mut self.cover);
        self.cover.serve(&Ground { mesh, world, dangers, annotation: &|_, _, _| 0.0 }, 300);
        self.me.pos = match intent.movement {
            Movement::Stand => me.pos,
            Movement::GoTo(goal, speed) => me.pos.move_towards(goal, speed * DT),
            Movement::Steer(velocity) => me.pos + velocity * DT,
        };
        self.me.facing = intent.face.unwrap_or((self.me.pos - me.pos).with_y(0.0).normalize_or(me.facing));
        self.intents.push(intent);
    }

    fn run(&mut self, seconds: f32) {
        (0..(seconds / DT) as usize).for_each(|_| self.step());
    }

    /// Steps until `is_done`, and returns the seconds that took.
    #[track_caller]
    fn until(&mut self, limit: f32, is_done: impl Fn(&Self) -> bool) -> f32 {
        let start = self.now;
        while !is_done(self) {
            assert!(self.now - start < limit, "still in {}: {:?}", self.mind.state(), self.mind.reason());
            self.step();
        }
        self.now - start
    }

    /// Steps until it is in `state`, and returns the reason for that.
    #[track_caller]
    fn enters(&mut self, state: &str, limit: f32) -> &'static str {
        self.until(limit, |it| it.mind.state() == state);
        self.mind.reason().unwrap()
    }

    fn shots(&self) -> usize {
        self.intents.iter().filter(|intent| matches!(intent.action, Some(Action::Fire(_)))).count()
    }

    fn barks(&self) -> Vec<Bark> {
        self.intents.iter().filter_map(|intent| intent.say).collect()
    }
}
