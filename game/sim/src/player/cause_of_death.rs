//! The line that tells the player how they were beaten, so that a death teaches something.

use breakwater_core::level::Kind;
use glam::Vec3;

use crate::enemies::Ruse;
use crate::{Actor, Actors, Delivery, Enemies, Event, Tuning};

/// A blow came from behind if the cosine between it and the victim's facing is above this.
const FROM_BEHIND: f32 = 0.3;
/// This many with the player in sight is a crossfire.
const CROSSFIRE: usize = 3;

/// `None` unless the player died among `events`, which are this tick's.
pub(crate) fn cause_of_death(
    events: &[Event],
    actors: &Actors,
    enemies: &Enemies,
    tuning: &Tuning,
    now: f32,
) -> Option<String> {
    let player = actors.player()?;
    let (by, direction) = events.iter().find_map(|event| match *event {
        Event::Died { who, by, direction, .. } if who == player.id => Some((by, direction)),
        _ => None,
    })?;
    let blast = events.iter().find_map(|event| match *event {
        Event::Blast { weapon, pos, radius, .. } if pos.distance(player.chest()) < radius => Some(weapon),
        _ => None,
    });
    let is_lobbed = |weapon| matches!(tuning.weapon(weapon).delivery, Delivery::Lob { .. });
    let line = match (blast, by) {
        _ if events.iter().any(|event| matches!(event, Event::Crash { .. })) => {
            "The crane's load fell on you."
        }
        (Some(None), _) => "A barrel blew up beside you.",
        (Some(_), Some(by)) if by == player.id => "You were caught in your own blast.",
        (Some(Some(weapon)), _) if is_lobbed(weapon) => "They threw a grenade to move you, and you stayed.",
        (Some(_), _) => "A rocket caught you. A dash would have beaten it.",
        (None, None) => "You fell.",
        (None, Some(by)) => match actors.by_id(by) {
            Some(killer) => return Some(by_hand(killer, direction, player, enemies, now)),
            None => "A shot outlived the one who fired it.",
        },
    };
    Some(line.to_owned())
}

fn by_hand(killer: &Actor, direction: Vec3, player: &Actor, enemies: &Enemies, now: f32) -> String {
    let name = if killer.kind == Kind::Bot { "rival" } else { killer.kind.name() };
    let (behind, watching) = (direction.dot(player.facing) > FROM_BEHIND, enemies.watching(player.id));
    let strikes = enemies.mind(killer.id).is_some_and(|mind| mind.is_melee());
    match enemies.recent_ruse(killer.id, now) {
        _ if killer.kind == Kind::Dredger => {
            "The Dredger heard you. It cannot see one who sneaks.".to_owned()
        }
        _ if killer.kind == Kind::Warden => {
            "The Warden had you in its light. It hears nothing behind it.".to_owned()
        }
        Some(Ruse::Flank) => format!("A {name} went round your side and shot you from there."),
        Some(Ruse::Ambush) => format!("A {name} was lying in wait for you."),
        None if strikes && behind => format!("A {name} came at your back."),
        None if strikes => format!("A {name} lunged at you. Dash aside as it rears."),
        None if killer.thoughts.state == "suppress" => "You were caught in their covering fire.".to_owned(),
        None if behind => format!("A {name} shot you in the back."),
        None if watching >= CROSSFIRE => format!("You were in the open, in sight of {watching} of them."),
        None => format!("A {name} won the fight face to face."),
    }
}
