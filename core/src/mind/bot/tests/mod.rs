//! A bot on a floor with one wall, thinking ten times a second.

mod aware;
mod defaults;
mod plain;

use glam::{Vec3, vec3};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::*;
use crate::geometry::{Bounds, Boxes};
use crate::level::{Item, Keys, Weapon};
use crate::mind::Ballistics;
use crate::nav::{BakeSettings, NavMesh};
use crate::terrain::survey::{Skeleton, StrategyMap, StrategySettings};

/// Only health and fighting, so that a weapon is fetched by an aware bot's tactics alone.
const NEEDS: &str = r#"(
    inputs: {"health": {"low": LeftShoulder(0, 0.3, 0.9)}, "foe": {"near": LeftShoulder(0, 6, 36)}},
    outputs: {"heal": Triangle(0, 1, 2), "fight": Triangle(0, 1, 2)},
    rules: ["if health is low then heal", "if foe is near and health is not low then fight"],
)"#;
const TALENT: &str = "(senses: (field: 140), skill: (accuracy: 1, aim: 0.5, attack: 1), reaction: 0.3)";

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
    Gun {
        weapon,
        ballistics,
        range: 22.0,
        preferred: (4.0, 12.0),
        power,
        punch: power / 4.0,
        wait: 0.0,
        loaded: 1.0,
        stock: None,
    }
}

fn figure(who: u32, pos: Vec3) -> Figure {
    Figure { who: Who(who), pos, velocity: Vec3::ZERO, facing: Vec3::NEG_Z, height: 1.8 }
}

fn supply(item: Item, pos: Vec3, there: bool) -> Supply {
    Supply { item, pos, there, absence: 20.0 }
}

/// A floor 30 m square, with a wall to the north-west of its middle.
fn world() -> Boxes {
    let floor = Bounds::new(vec3(-15.0, -1.0, -15.0), vec3(15.0, 0.0, 15.0));
    Boxes(vec![floor, Bounds::new(vec3(-9.0, 0.0, -6.0), vec3(-2.0, 4.0, -5.0))])
}

/// The bot faces north, and stands at the origin unless it is put elsewhere.
#[derive(Clone, Default)]
struct BotScene {
    pos: Vec3,
    is_aware: bool,
    friends: Vec<Vec3>,
    /// Where a foe keeps making a noise.
    noise: Option<Vec3>,
    health: f32,
    guns: Vec<Gun>,
    foes: Vec<Figure>,
    supplies: Vec<Supply>,
    /// When the items that are gone come back.
    restock: Option<f32>,
    hazards: Vec<Hazard>,
    barrels: Vec<Zone>,
}

impl BotScene {
    fn with_foes(places: &[Vec3]) -> Self {
        let (guns, foes) =
            (vec![gun(Weapon::Pistol, 0.0, 60.0)], places.iter().map(|&pos| figure(1, pos)).collect());
        Self { health: 1.0, guns, foes, ..Self::default() }
    }

    /// Its decisions over two seconds, in which nobody moves.
    fn decisions(&self) -> Vec<Decision> {
        self.decisions_for(2)
    }

    fn decisions_for(&self, seconds: u8) -> Vec<Decision> {
        let bot = Bot::new(personality(0.5).unwrap(), ron::from_str(TALENT).unwrap());
        self.decisions_of(
            bot,
            &Playbook { needs: ron::from_str(NEEDS).unwrap(), ..Playbook::default() },
            seconds,
        )
    }

    fn decisions_of(&self, mut bot: Bot, playbook: &Playbook, seconds: u8) -> Vec<Decision> {
        let world = world();
        let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default()).unwrap();
        let ground = |pos| mesh.snap(pos, 0.8).map(|place| place.pos);
        let map = (self.is_aware)
            .then(|| StrategyMap::new(&Skeleton::new(&mesh), &world, ground, &StrategySettings::default()));
        let (mut rng, mut held) = (Pcg32::seed_from_u64(0), 0);
        let think = |tenths: u8| {
            let now = f32::from(tenths) / 10.0;
            let is_back = self.restock.is_some_and(|time| now >= time);
            let supplies: Vec<_> =
                self.supplies.iter().map(|&item| Supply { there: item.there || is_back, ..item }).collect();
            let situation = Situation {
                now,
                me: figure(0, self.pos),
                place: mesh.snap(self.pos, 1.0).unwrap(),
                speed: 5.6,
                health: self.health,
                guns: &self.guns,
                held,
                keys: Keys::NONE,
                task: None,
                foes: &self.foes,
                friends: &self.friends,
                supplies: &supplies,
                hazards: &self.hazards,
                barrels: &self.barrels,
                mesh: &mesh,
                world: &world,
                strategy: map.as_ref(),
            };
            if let Some(pos) = self.noise {
                bot.hear(&situation.me, Who(1), pos, 10.0, now, &mut rng);
            }
            let decision = bot.think(&situation, playbook, &mut rng);
            held = decision.gun;
            decision
        };
        (0..10 * seconds).map(think).collect()
    }

    fn last(&self) -> Decision {
        self.decisions()[19]
    }
}

const AHEAD: Vec3 = vec3(0.0, 0.0, -8.0);
