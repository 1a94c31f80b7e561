//! A steady fight allocates nothing: minds, a squad, cover, attack turns, crowd and path searches together.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::collections::BTreeSet;
use std::sync::Arc;

use breakwater_core::crowd::{AgentId, Crowd, CrowdSettings, Progress};
use breakwater_core::geometry::{Bounds, Boxes};
use breakwater_core::glam::Vec3;
use breakwater_core::mind::{
    Action, Arm, Ballistics, Breed, Figure, Habits, Lob, Mind, Movement, Personality, Situation, Skill, Who,
};
use breakwater_core::nav::{BakeSettings, NavMesh, Search};
use breakwater_core::squad::{
    AttackTurns, Claim, Command, Member, MemberId, Pattern, Squad, SquadRules, TurnRules,
};
use breakwater_core::terrain::cover::{Cover, CoverSettings, Danger, Ground};
use rand::SeedableRng;
use rand_pcg::Pcg32;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it only counts, and leaves the rest to the system's allocator. Growing goes through `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const TICK: f32 = 1.0 / 30.0;
const ENEMIES: u32 = 30;
const SPEED: f32 = 4.0;
const SHOOTS: &str = "attack: (wind_up: 0.5, burst: 3, interval: 0.2, rest: 1)";

fn breeds() -> [Arc<Breed>; 5] {
    let rules = |outputs: [&str; 2]| {
        let [near, far] = outputs;
        format!(
            r#"(inputs: {{"distance": {{"far": RightShoulder(2, 14, 30)}}}},
                outputs: {{"{near}": Triangle(0, 1, 2), "{far}": Triangle(0, 1, 2)}},
                rules: ["if distance is not far then {near}", "if distance is far then {far}"])"#
        )
    };
    let choice = rules(["pistol", "launcher"]);
    [
        "attack: (reach: Some(1.4), wind_up: 0.5, burst: 1, interval: 0.4, rest: 1)".to_owned(),
        format!("{SHOOTS}, grenades: 200, tactics: Some({})", rules(["suppress", "grenade"])),
        format!("{SHOOTS}, dodge: Some(2), footwork: 1.3, tactics: Some({})", rules(["press", "flank"])),
        format!("{SHOOTS}, launcher: Some(({SHOOTS}, choice: {choice}, margin: 0.1, hold: 1, strain: 0, recovery: 0))"),
        format!("{SHOOTS}, lurk: Some(2)"),
    ]
    .map(|traits| Arc::new(ron::from_str(&format!("(walk: 1.5, dash: 8, patience: 6, {traits})")).unwrap()))
}

/// Thirty enemies, and a target that runs round and round among pillars, making a noise.
struct Fight {
    world: Boxes,
    mesh: NavMesh,
    crowd: Crowd,
    cover: Cover,
    turns: AttackTurns,
    squad: Squad,
    search: Search,
    minds: Vec<(Mind, AgentId)>,
    figures: Vec<Figure>,
    attacks: usize,
}

impl Fight {
    fn new() -> Self {
        let floor = Bounds::new(Vec3::new(-20.0, -1.0, -20.0), Vec3::new(20.0, 0.0, 20.0));
        let pillars = [(0.0, 0.0), (13.0, 0.0), (-13.0, 0.0), (0.0, 13.0), (0.0, -13.0)];
        let pillars = pillars
            .map(|(x, z)| Bounds::new(Vec3::new(x - 2.5, 0.0, z - 2.5), Vec3::new(x + 2.5, 3.0, z + 2.5)));
        let world = Boxes(pillars.into_iter().chain([floor]).collect());
        let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default()).unwrap();
        let (mut crowd, mut rng, breeds) =
            (Crowd::new(CrowdSettings::default()), Pcg32::seed_from_u64(1), breeds());
        let personality =
            Personality { skill: Skill { accuracy: 0.7, aim: 0.5, attack: 0.6 }, reaction: 0.3 };
        let (mut minds, mut figures) = (Vec::new(), Vec::new());
        for (number, breed) in (0..ENEMIES).zip(breeds.iter().cycle()) {
            let place = mesh.random_point(&mut rng);
            minds.push((
                Mind::new(breed.clone(), Habits::default(), personality, 0.0, &mut rng),
                crowd.add(place, 0.4, SPEED),
            ));
            figures.push(Figure {
                who: Who(number),
                pos: place.pos,
                velocity: Vec3::ZERO,
                facing: Vec3::X,
                height: 1.8,
            });
        }
        let (cover, turns) =
            (Cover::new(CoverSettings::default(), minds.len()), AttackTurns::new(TurnRules::default()));
        let (mut squad, search) = (Squad::new(Pattern::Wedge, SquadRules::default()), Search::new(&mesh));
        for member in (0..5).map(MemberId) {
            squad.command(Command::Invite(member));
            squad.answer(member, true);
        }
        Self { world, mesh, crowd, cover, turns, squad, search, minds, figures, attacks: 0 }
    }

    fn give_orders(&mut self, now: f32) {
        let look_up = |id: MemberId| {
            let (mind, agent) = &self.minds[id.0 as usize];
            let mut member = Member::new(self.crowd.place(*agent), SPEED);
            member.contact = mind.belief().copied();
            Some(member)
        };
        self.squad.step(&self.mesh, &mut self.search, look_up, now, TICK);
        for slot in self.squad.slots() {
            self.minds[slot.member.0 as usize].0.order(slot.order);
        }
        while self.squad.report().is_some() {}
    }

    fn step(&mut self, tick: u32) {
        let now = tick as f32 * TICK;
        self.give_orders(now);
        let (sin, cos) = (now * 0.6).sin_cos();
        let (pos, facing) = (Vec3::new(cos, 0.0, sin) * 6.0, Vec3::new(-sin, 0.0, cos));
        let target = Figure { who: Who(ENEMIES), pos, velocity: facing * 3.6, facing, height: 1.8 };
        let claims = self.minds.iter().zip(0..).map(|((mind, _), number)| Claim {
            who: MemberId(number),
            target: MemberId(ENEMIES),
            wants: mind.wants_to_attack(),
            attacking: mind.is_attacking(),
            melee: mind.is_melee(),
        });
        self.turns.step(now, claims);
        let dangers = [Danger { pos: Vec3::splat(7.0).with_y(0.0), radius: 3.0, lit: tick % 300 < 60 }];
        for (index, (mind, agent)) in self.minds.iter_mut().enumerate() {
            let (me, far) = (self.figures[index], if mind.is_melee() { 4.0 } else { 11.0 });
            mind.look(now, &me, &[target], &self.world);
            match tick % 150 {
                0 => mind.listen(now, &me, target.who, target.pos, 25.0),
                moment if moment == me.who.0 => mind.feel(now, &me, target.who, me.pos - target.pos),
                _ => {}
            }
            let arm = |splash| {
                Some(Arm {
                    ballistics: Ballistics { speed: 20.0, splash },
                    range: (3.0, far),
                    loaded: 5,
                    spare: 5,
                    ready: true,
                })
            };
            let situation = Situation {
                now,
                me,
                place: self.crowd.place(*agent),
                speed: SPEED,
                halted: self.crowd.progress(*agent) == Progress::Arrived,
                health: 1.0,
                arms: [arm(0.0), arm(2.0)],
                has_turn: self.turns.holds(MemberId(me.who.0)),
                grenade: Some(Lob { speed: 10.0, gravity: 22.0, splash: 1.0 }),
                friends: &self.figures,
                dangers: &dangers,
                mesh: &self.mesh,
                world: &self.world,
            };
            let intent = mind.think(&situation, &mut self.cover);
            match intent.movement {
                Movement::Stand => self.crowd.stop(*agent),
                Movement::GoTo(goal, _) => self.crowd.go_to(*agent, goal),
                Movement::Steer(velocity) => self.crowd.steer(*agent, velocity),
            }
            self.attacks += usize::from(matches!(intent.action, Some(Action::Fire(_) | Action::Strike)));
            let facing = intent.face.unwrap_or(self.crowd.velocity(*agent).normalize_or(me.facing));
            self.figures[index] = Figure { pos: self.crowd.position(*agent), facing, ..me };
        }
        self.cover.serve(
            &Ground { mesh: &self.mesh, world: &self.world, dangers: &dangers, annotation: &|_, _, _| 0.0 },
            60,
        );
        self.crowd.step(&self.mesh, now, TICK);
    }
}

#[test]
fn a_steady_fight_allocates_nothing() {
    let mut fight = Fight::new();
    (0..300).for_each(|tick| fight.step(tick));
    assert!(ALLOCATIONS.get() > 0, "the allocator counts");
    fight.attacks = 0;
    let (mut allocations, mut states) = (0, BTreeSet::new());
    for tick in 300..3000 {
        let before = ALLOCATIONS.get();
        fight.step(tick);
        allocations += ALLOCATIONS.get() - before;
        states.extend(fight.minds.iter().map(|(mind, _)| mind.state()));
    }
    assert_eq!(allocations, 0);
    assert!(fight.squad.tactic().is_some(), "the squad is in the fight");
    assert!(fight.attacks > 50, "{} attacks", fight.attacks);
    for state in
        ["chase", "attack", "back_off", "dodge", "hide", "reload", "track", "flank", "suppress", "evade"]
    {
        assert!(states.contains(state), "nobody was in {state}");
    }
}
