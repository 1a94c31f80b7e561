//! Automatic target selection, for a tap on the aiming side and for auto-fire.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use glam::Vec3;

use crate::arena::physics::SOLID;
use crate::{Actor, Actors, Arena, Intent, Select, TICK, Tuning};

/// Metres beyond its blast that a target must be, for a rocket to be fired at it unaimed.
const BLAST_MARGIN: f32 = 1.0;

/// The chest of the opponent that the player most likely means: in range and in sight, and the nearer, the
/// more in front and the more about to attack, the likelier.
pub fn obvious_target(
    player: &Actor,
    candidates: &[Actor],
    is_wanted: impl Fn(&Actor) -> bool,
    arena: &Arena,
    tuning: &Tuning,
) -> Option<Vec3> {
    let (rules, muzzle, sight) = (&tuning.player.tap, player.standing_chest(tuning), arena.sight_on_screen());
    let mut best = None;
    let mut least = f32::MAX;
    for other in candidates.iter().filter(|other| other.opposes(player.team) && is_wanted(other)) {
        let (direction, distance) = (other.pos - player.pos).normalize_and_length();
        let behind = (1.0 - direction.dot(player.facing)) / 2.0;
        let attacker = if other.thoughts.wind_up > 0.0 { rules.attacker } else { 1.0 };
        let remoteness = distance * attacker * (1.0 + behind * (rules.behind - 1.0));
        if distance <= rules.range && remoteness < least && sight.in_sight(muzzle, other.chest()) {
            (best, least) = (Some(other.chest()), remoteness);
        }
    }
    best
}

/// Turns a tap, or auto-fire, into the aim and the trigger that a drag would have given.
pub(super) fn aim_for_the_player(index: usize, actors: &mut Actors, arena: &Arena, tuning: &Tuning) {
    let (player, rules) = (&actors[index], &tuning.player);
    let (intent, weapon) = (player.intent, player.arsenal.held().map(|slot| tuning.weapon(slot.weapon)));
    let burst = if intent.tap { rules.tap.burst } else { player.moves.burst - TICK };
    let (nearest, farthest) = weapon
        .map_or((0.0, 0.0), |it| (it.splash.map_or(0.0, |blast| blast.radius + BLAST_MARGIN), it.range));
    let suits = |other: &Actor| (nearest..=farthest).contains(&other.pos.distance(player.pos));
    let tapped = burst > 0.0 && !intent.fire;
    let target = if tapped {
        obvious_target(player, actors, suits, arena, tuning)
            .or_else(|| breakable(player, nearest, arena, tuning))
    } else if intent.auto_fire && !intent.fire && !player.is_sneaking(rules) {
        // It never gives away a player who has not been noticed.
        let is_fighting = |other: &Actor| {
            let is_fair_game = match other.shell {
                Some(_) => tuning.enemies.armour.is_weak_to(other, other.pos - player.pos),
                None => other.thoughts.aware || other.kind == Kind::Bot,
            };
            suits(other) && is_fair_game
        };
        obvious_target(player, actors, is_fighting, arena, tuning)
    } else {
        None
    };
    let face = target.and_then(|target| (target - player.pos).with_y(0.0).try_normalize());
    let is_rocket_withheld = tapped && target.is_none() && nearest > 0.0;
    let gun =
        is_rocket_withheld.then(|| gun_for_close_target(player, nearest, actors, arena, tuning)).flatten();
    let player = &mut actors[index];
    player.moves.burst = burst;
    player.intent.select = gun.map(Select::Slot).or(intent.select);
    // With no target a tap fires straight ahead, unless that would be a rocket that nobody has aimed.
    if face.is_some() || tapped && nearest == 0.0 {
        player.intent = Intent { face: face.or(intent.face), fire: true, assist: true, ..intent };
    }
}

/// The slot of the first gun with no blast, if there is a target within the `nearest` metres that a rocket needs.
fn gun_for_close_target(
    player: &Actor,
    nearest: f32,
    actors: &[Actor],
    arena: &Arena,
    tuning: &Tuning,
) -> Option<usize> {
    let is_close = |other: &Actor| other.pos.distance(player.pos) < nearest;
    obvious_target(player, actors, is_close, arena, tuning)
        .or_else(|| breakable(player, 0.0, arena, tuning))?;
    player
        .arsenal
        .slots()
        .iter()
        .position(|slot| !slot.is_spent() && tuning.weapon(slot.weapon).splash.is_none())
}

/// The middle of the nearest beacon or cracked wall that a level shot would strike, beyond `nearest` metres.
fn breakable(player: &Actor, nearest: f32, arena: &Arena, tuning: &Tuning) -> Option<Vec3> {
    let struck = arena.breakables.iter().filter_map(|standing| {
        let direction = (standing.centre - player.pos).with_y(0.0).try_normalize()?;
        let hit = arena.physics.cast_ray(
            player.standing_chest(tuning),
            direction,
            tuning.player.tap.range,
            SOLID,
        )?;
        (hit.collider == standing.collider && hit.distance >= nearest)
            .then_some((standing.centre, hit.distance))
    });
    struck.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(centre, _)| centre)
}
