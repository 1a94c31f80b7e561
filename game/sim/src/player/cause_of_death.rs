//! The line that tells the player how they were beaten, so that a death teaches something.

use breakwater_core::level::Kind;
use glam::Vec3;

use crate::enemies::Ruse;
use crate::{Actor, Actors, Delivery, Enemies, Event, Phrase, Tuning, phrase};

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
) -> Option<Phrase> {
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
    Some(match (blast, by) {
        _ if events.iter().any(|event| matches!(event, Event::Crash { .. })) => phrase!("death-crane"),
        (Some(None), _) => phrase!("death-barrel"),
        (Some(_), Some(by)) if by == player.id => phrase!("death-own-blast"),
        (Some(Some(weapon)), _) if is_lobbed(weapon) => phrase!("death-grenade"),
        (Some(_), _) => phrase!("death-rocket"),
        (None, None) => phrase!("death-fall"),
        (None, Some(by)) => match actors.by_id(by) {
            Some(killer) => by_hand(killer, direction, player, enemies, now),
            None => phrase!("death-stray-shot"),
        },
    })
}

fn by_hand(killer: &Actor, direction: Vec3, player: &Actor, enemies: &Enemies, now: f32) -> Phrase {
    let (behind, watching) = (direction.dot(player.facing) > FROM_BEHIND, enemies.watching(player.id));
    let strikes = enemies.mind(killer.id).is_some_and(|mind| mind.is_melee());
    let id = match enemies.recent_ruse(killer.id, now) {
        _ if killer.kind == Kind::Dredger => "death-dredger",
        _ if killer.kind == Kind::Warden => "death-warden",
        Some(Ruse::Flank) => "death-flanked",
        Some(Ruse::Ambush) => "death-ambushed",
        None if strikes && behind => "death-struck-from-behind",
        None if strikes => "death-lunge",
        None if killer.thoughts.state == "suppress" => "death-covering-fire",
        None if behind => "death-shot-from-behind",
        None if watching >= CROSSFIRE => "death-crossfire",
        None => "death-face-to-face",
    };
    phrase!(id, killer = phrase!("death-killer", kind = killer.kind.name().to_owned()), count = watching)
}
