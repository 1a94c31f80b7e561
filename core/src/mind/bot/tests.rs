//! A bot on a floor with one wall, thinking ten times a second.

use glam::{Vec3, vec3};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::*;
use crate::geometry::{Bounds, Boxes};
use crate::level::{Item, Keys, Weapon};
use crate::mind::Ballistics;
use crate::nav::{BakeSettings, NavMesh};

const PLAYBOOK: &str = r#"(
    needs: (
        inputs: {"health": {"low": LeftShoulder(0, 0.3, 0.9)}, "foe": {"near": LeftShoulder(0, 6, 36)}},
        outputs: {"heal": Triangle(0, 1, 2), "fight": Triangle(0, 1, 2)},
        rules: ["if health is low then heal", "if foe is near and health is not low then fight"],
    ),
    duty: 0.3, restlessness: 0.2, errand_reach: 14, item_sight: 8, item_absence: 15, wariness: 1.5,
    footwork: (strafe: 1, range: 1.6, room: 1.5, crowding: 3, hazard: 6, barrel: 1.2, leash: 1, elbow_room: 3.5),
    watch: (choices: 24, radius: 12, advance: 12, hold: (3, 9), ambush: (12, 3), standoff: 12,
        glance: 60, spacing: (2.5, 10), weights: (goodness: 1, traffic: 1, company: 1, overlook: 1, supplies: 1, walk: 0.02)),
)"#;
const TALENT: &str =
    "(senses: (field: 140), skill: (accuracy: 1, aim: 0.5, attack: 1), reaction: 0.3, stillness: 1,
    hesitation: 0, fluster: 0, settle: 1)";

fn personality(liking: f32) -> Result<Personality, ron::error::SpannedError> {
    let names = "caution greed thrift aggression distance agility patience";
    let names = names.split(' ').chain("pistol machine_gun rocket_launcher shotgun railgun".split(' '));
    ron::from_str(&format!(
        "({})",
        names.map(|name| format!("{name}: {liking}")).collect::<Vec<_>>().join(",")
    ))
}

fn gun(weapon: Weapon, splash: f32, power: f32) -> Gun {
    let ballistics = Ballistics { speed: 40.0, splash };
    Gun { weapon, ballistics, range: 22.0, preferred: (4.0, 12.0), power, loaded: 1.0, stock: None }
}

fn figure(who: u32, pos: Vec3) -> Figure {
    Figure { who: Who(who), pos, velocity: Vec3::ZERO, facing: Vec3::NEG_Z, height: 1.8 }
}

/// The bot stands at the origin and faces north. The wall is to the north-west.
struct Scene {
    health: f32,
    guns: Vec<Gun>,
    foes: Vec<Figure>,
    supplies: Vec<Supply>,
    hazards: Vec<Hazard>,
    barrels: Vec<Zone>,
}

impl Scene {
    fn with_foes(places: &[Vec3]) -> Self {
        let (guns, foes) =
            (vec![gun(Weapon::Pistol, 0.0, 60.0)], places.iter().map(|&pos| figure(1, pos)).collect());
        Self { health: 1.0, guns, foes, supplies: Vec::new(), hazards: Vec::new(), barrels: Vec::new() }
    }

    /// Its decisions over two seconds, in which nobody moves.
    fn decisions(&self) -> Vec<Decision> {
        let floor = Bounds::new(vec3(-15.0, -1.0, -15.0), vec3(15.0, 0.0, 15.0));
        let world = Boxes(vec![floor, Bounds::new(vec3(-9.0, 0.0, -6.0), vec3(-2.0, 4.0, -5.0))]);
        let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default()).unwrap();
        let mut bot = Bot::new(personality(0.5).unwrap(), ron::from_str(TALENT).unwrap());
        let (playbook, mut rng, mut held) = (ron::from_str(PLAYBOOK).unwrap(), Pcg32::seed_from_u64(0), 0);
        let think = |tenths: u8| {
            let situation = Situation {
                now: f32::from(tenths) / 10.0,
                me: figure(0, Vec3::ZERO),
                place: mesh.snap(Vec3::ZERO, 1.0).unwrap(),
                speed: 5.6,
                health: self.health,
                guns: &self.guns,
                held,
                keys: Keys::NONE,
                task: None,
                foes: &self.foes,
                friends: &[],
                supplies: &self.supplies,
                hazards: &self.hazards,
                barrels: &self.barrels,
                mesh: &mesh,
                world: &world,
                strategy: None,
            };
            let decision = bot.think(&situation, &playbook, &mut rng);
            held = decision.gun;
            decision
        };
        (0..20).map(think).collect()
    }

    fn last(&self) -> Decision {
        self.decisions()[19]
    }
}

const AHEAD: Vec3 = vec3(0.0, 0.0, -8.0);

#[test]
fn it_fires_only_after_it_has_noticed_and_reacted() {
    let first_shot = Scene::with_foes(&[AHEAD]).decisions().iter().position(|decision| decision.fire);
    assert!(first_shot.is_some_and(|tenths| (6..10).contains(&tenths)), "{first_shot:?}");
}

#[test]
fn a_foe_behind_a_wall_or_behind_its_back_changes_nothing() {
    for place in [vec3(-6.0, 0.0, -9.0), vec3(0.0, 0.0, 6.0)] {
        assert_eq!(Scene::with_foes(&[place]).decisions(), Scene::with_foes(&[]).decisions());
    }
}

#[test]
fn it_backs_off_when_near_strafes_at_its_range_and_closes_when_far() {
    let [near, right, far] =
        [2.0, 8.0, 14.5].map(|metres| match Scene::with_foes(&[Vec3::NEG_Z * metres]).last().stride {
            Stride::Toward(direction) => direction.z,
            other => panic!("{other:?}"),
        });
    assert!(near > 0.4 && right.abs() < 0.1 && far < -0.4, "{near} {right} {far}");
}

#[test]
fn it_fires_rockets_only_where_their_blast_cannot_reach_it() {
    for (metres, expected) in [(4.0, 0), (10.0, 1)] {
        let mut scene = Scene::with_foes(&[Vec3::NEG_Z * metres]);
        scene.guns.push(gun(Weapon::RocketLauncher, 3.6, 110.0));
        assert_eq!((scene.last().gun, scene.last().fire), (expected, true));
    }
}

#[test]
fn it_does_not_shoot_through_a_barrel_beside_it() {
    let mut scene = Scene::with_foes(&[AHEAD]);
    scene.barrels.push(Zone::new(vec3(0.3, 0.0, -3.0), 4.4));
    assert!(scene.decisions().iter().all(|decision| !decision.fire));
}

#[test]
fn it_steps_out_of_the_line_of_a_rocket_on_the_nearer_side() {
    let mut scene = Scene::with_foes(&[]);
    scene.hazards.push(Hazard { pos: vec3(0.5, 1.1, -9.0), velocity: Vec3::Z * 13.0, radius: 3.8, age: 0.5 });
    assert!(
        matches!(scene.last().stride, Stride::Toward(direction) if direction.x < -0.8),
        "{:?}",
        scene.last()
    );
}

#[test]
fn badly_hurt_it_runs_for_health_and_still_shoots() {
    let (mut scene, pos) = (Scene::with_foes(&[AHEAD]), vec3(6.0, 0.0, 3.0));
    scene.supplies.push(Supply { item: Item::Health, pos, there: true });
    assert_eq!(scene.last().state, "attack");
    scene.health = 0.3;
    assert_eq!((scene.last().stride, scene.last().fire), (Stride::To(pos), true));
}

#[test]
fn it_learns_that_an_item_is_gone_only_by_seeing_the_place() {
    for (pos, goes) in [(vec3(4.0, 0.0, -6.5), false), (vec3(-4.0, 0.0, -6.5), true)] {
        let supplies = vec![Supply { item: Item::Health, pos, there: false }];
        let scene = Scene { health: 0.3, supplies, ..Scene::with_foes(&[]) };
        assert_eq!(scene.last().stride == Stride::To(pos), goes);
    }
}

#[test]
fn a_child_lies_between_its_parents_and_no_liking_leaves_its_range() {
    let (mut rng, [low, middle, high]) =
        (Pcg32::seed_from_u64(0), [0.0, 0.5, 1.0].map(|n| personality(n).unwrap()));
    assert_eq!(low.breed(high, 0.0, &mut rng), middle);
    let mutant = high.breed(high, 0.9, &mut rng);
    assert_ne!(mutant, high);
    assert_eq!(ron::from_str::<Personality>(&ron::to_string(&mutant).unwrap()).unwrap(), mutant);
    assert!(personality(1.5).unwrap_err().to_string().contains("from 0 to 1"));
}
