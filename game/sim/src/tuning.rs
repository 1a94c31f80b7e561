//! The numbers of the rules. Their units are given in the files of `assets/data/tuning`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use breakwater_core::files::FileError;
use breakwater_core::level::{Item, Key, Kind, Throwable, Weapon};
use serde::Deserialize;

use super::bots::BotTuning;
use super::enemies::EnemyTuning;
use super::modes::{MissionRules, SurvivalRules};
use super::squads::SquadTuning;
use super::{Data, Difficulty, PlayerRules};
use crate::{Phrase, phrase};

/// Every number that the rules use.
#[derive(Debug)]
pub struct Tuning {
    weapons: Vec<WeaponSpec>,
    bodies: BTreeMap<Kind, BodySpec>,
    pub rules: MatchRules,
    pub player: PlayerRules,
    pub enemies: EnemyTuning,
    pub bots: BotTuning,
    pub mission: MissionRules,
    pub survival: SurvivalRules,
    pub squads: SquadTuning,
}

/// A row of the weapon table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WeaponId(usize);

/// How a weapon's damage reaches its target.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Delivery {
    /// Flies straight and stops at the first thing hit.
    Shot,
    /// Flies straight through every character.
    Pierce,
    /// Hits whoever is in front, at once.
    Strike,
    /// Thrown at a point, where it lies until its fuse ends.
    Lob { fuse: f32 },
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WeaponSpec {
    pub name: String,
    pub title: String,
    pub delivery: Delivery,
    pub damage: f32,
    pub pellets: u32,
    pub rate: f32,
    pub magazine: u32,
    pub reload: f32,
    /// Spare rounds in a pickup, and the most that can be carried; `None` for no end of them.
    pub ammunition: Option<(u32, u32)>,
    pub speed: f32,
    pub range: f32,
    /// The nearest and farthest at which it is at its best.
    pub preferred: (f32, f32),
    pub spread: f32,
    pub splash: Option<Splash>,
    /// How far away a shot is heard.
    pub noise: f32,
    /// The share of top speed that is left while firing.
    pub mobility: f32,
}

/// A blast: full damage at its centre, falling to none at its radius.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Splash {
    pub radius: f32,
    pub damage: f32,
}

/// What a kind of character is made of.
#[derive(Debug, Deserialize)]
#[serde(rename = "Body", deny_unknown_fields)]
pub struct BodySpec {
    pub health: f32,
    pub radius: f32,
    pub height: f32,
    pub speed: f32,
    pub turn_rate: f32,
    pub weapons: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Rules", deny_unknown_fields)]
pub struct MatchRules {
    pub walker: Walker,
    pub stride: f32,
    pub switch_time: f32,
    pub strike_arc: f32,
    pub aim: AimHelp,
    pub recovery: Recovery,
    pub barrel: BarrelRules,
    pub pickups: PickupRules,
    pub door_reach: f32,
    pub door_time: f32,
    pub link_reach: f32,
    pub blast_on_breakables: f32,
    pub own_blast: f32,
    pub fall_damage: f32,
    pub commander_health: f32,
    pub damage_to_player: BTreeMap<Difficulty, f32>,
}

/// The body for which the navmesh is baked, and how the motor moves it.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Walker {
    pub radius: f32,
    pub height: f32,
    pub step: f32,
    pub slope: f32,
    pub cell: f32,
    pub drop: f32,
    #[serde(default = "Walker::usual_gap")]
    pub gap: f32,
    #[serde(default = "Walker::usual_plank")]
    pub plank: f32,
    pub slack: f32,
    pub acceleration: f32,
    pub gravity: f32,
    pub slide_speed: f32,
}

/// For tuning files that were written before these fields.
impl Walker {
    fn usual_gap() -> f32 {
        1.5
    }

    fn usual_plank() -> f32 {
        0.45
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AimHelp {
    pub height_cone: f32,
    pub assist_cone: f32,
    pub fire_cone: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recovery {
    pub after: f32,
    pub rate: f32,
    pub up_to: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BarrelRules {
    pub radius: f32,
    pub height: f32,
    pub health: f32,
    pub chain_delay: f32,
    pub push_speed: f32,
    pub blast: Splash,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PickupRules {
    pub reach: f32,
    pub health: f32,
    pub respawn: f32,
    pub drop_chance: f32,
    pub drop_lasts: f32,
}

const WEAPONS: &str = "tuning/weapons.ron";
const BODIES: &str = "tuning/bodies.ron";
const RULES: &str = "tuning/rules.ron";

impl Tuning {
    /// Reads and checks every tuning file.
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let squads = SquadTuning::load(data)?;
        let mut tuning = Self {
            weapons: data.read(WEAPONS)?,
            bodies: data.read_table(BODIES)?,
            rules: data.read(RULES)?,
            player: PlayerRules::load(data)?,
            enemies: EnemyTuning::load(data)?,
            bots: BotTuning::load(data)?,
            mission: MissionRules::load(data)?,
            survival: SurvivalRules::load(data, &squads)?,
            squads,
        };
        tuning.add_missing_weapons()?;
        tuning.check().map_err(|(file, cause)| FileError::new(data.name(file), cause))?;
        Ok(tuning)
    }

    /// The names of the weapons that a level can hold, a body carries or the player throws, and that have no row.
    fn missing_weapons(&self) -> impl Iterator<Item = &str> {
        use Weapon::*;
        let carried = self.bodies.values().flat_map(|body| body.weapons.iter().map(String::as_str));
        [Pistol, MachineGun, RocketLauncher, Shotgun, Railgun]
            .map(Weapon::name)
            .into_iter()
            .chain(carried)
            .chain(self.player.throws.weapons())
            .filter(|name| self.weapon_named(name).is_none())
    }

    /// A player's file may be older than a weapon that is needed, which then comes from the built-in one.
    fn add_missing_weapons(&mut self) -> Result<(), FileError> {
        if self.missing_weapons().next().is_some() {
            let mut built_in: Vec<WeaponSpec> = Data::default().read(WEAPONS)?;
            built_in.retain(|weapon| self.missing_weapons().any(|name| name == weapon.name));
            self.weapons.extend(built_in);
        }
        Ok(())
    }

    fn check(&self) -> Result<(), (&'static str, String)> {
        if let Some(name) = self.missing_weapons().next() {
            return Err((WEAPONS, format!("there is no weapon named {name:?}")));
        }
        let usable = |w: &&WeaponSpec| {
            w.rate > 0.0 && w.speed > 0.0 && w.magazine > 0 && (1..=64).contains(&w.pellets)
        };
        if let Some(weapon) = self.weapons.iter().find(|weapon| !usable(weapon)) {
            let cause = "`rate`, `speed` and `magazine` must be above 0, and `pellets` from 1 to 64";
            return Err((WEAPONS, format!("{:?}: {cause}", weapon.name)));
        }
        for kind in [Kind::Player, Kind::Civilian, Kind::Bot].iter().chain(Kind::ENEMIES).chain(Kind::BOSSES)
        {
            if !self
                .bodies
                .get(kind)
                .is_some_and(|b| [b.health, b.radius, b.height, b.speed].iter().all(|&n| n > 0.0))
            {
                let cause = "needs a `health`, `radius`, `height` and `speed` above 0";
                return Err((BODIES, format!("`{}` {cause}", kind.name())));
            }
        }
        let (walker, barrel) = (&self.rules.walker, &self.rules.barrel);
        if walker.radius <= walker.slack || walker.height < walker.step + 2.0 * walker.radius {
            return Err((
                RULES,
                "the walker must be wider than its `slack`, and taller than `step` plus its width".into(),
            ));
        }
        if barrel.radius <= 0.0 || barrel.height <= 0.0 {
            return Err((RULES, "a barrel's `radius` and `height` must be above 0".into()));
        }
        Ok(())
    }

    pub fn weapon(&self, id: WeaponId) -> &WeaponSpec {
        &self.weapons[id.0]
    }

    pub fn weapon_named(&self, name: &str) -> Option<WeaponId> {
        self.weapons.iter().position(|weapon| weapon.name == name).map(WeaponId)
    }

    /// The row for a weapon that levels can name.
    pub fn weapon_id(&self, weapon: Weapon) -> WeaponId {
        self.weapon_named(weapon.name()).expect("checked on loading")
    }

    /// The row for one of the player's throws.
    pub fn thrown_weapon(&self, kind: Throwable) -> WeaponId {
        self.weapon_named(&self.player.throws.of(kind).weapon).expect("checked on loading")
    }

    /// What the player is told that a weapon, a throw or a key is called.
    pub fn title_of(&self, item: Item) -> Option<Phrase> {
        match item {
            Item::Weapon(weapon) => Some(Phrase::text(&self.weapon(self.weapon_id(weapon)).title)),
            Item::Throw(kind) => Some(Phrase::text(&self.weapon(self.thrown_weapon(kind)).title)),
            Item::Key(Key::Red) => Some(phrase!("item-red-key")),
            Item::Key(Key::Blue) => Some(phrase!("item-blue-key")),
            Item::Key(_) => Some(phrase!("item-yellow-key")),
            Item::Part => Some(phrase!("item-power-core")),
            _ => None,
        }
    }

    pub fn body(&self, kind: Kind) -> &BodySpec {
        &self.bodies[&kind]
    }
}

/// Names the first number that is out of its range.
pub(crate) fn check_ranges<'a>(
    numbers: impl IntoIterator<Item = (&'a str, f32, RangeInclusive<f32>)>,
) -> Result<(), String> {
    match numbers.into_iter().find(|(_, value, range)| !range.contains(value)) {
        Some((name, _, range)) => Err(format!("`{name}` must be from {} to {}", range.start(), range.end())),
        None => Ok(()),
    }
}
