//! What happens on the field during a mission's ending. Nothing in it can harm the player.

use breakwater_core::level::Ending;
use glam::Vec3;

use crate::{Event, Field, Intent, Parts, TICK, Team};

/// The share of the scene over which its blasts are spread: from, and to.
const BLASTS_BETWEEN: (f32, f32) = (0.15, 0.7);

/// Runs in place of the AI, `ticks` after the win.
pub(crate) fn play(ending: &Ending, ticks: u32, field: &mut Field) {
    if ticks == 0 {
        field.radio.interrupt(&ending.radio);
    }
    let Parts { actors, arena, projectiles, cx, .. } = &mut field.parts();
    projectiles.clear();
    for index in 0..actors.len() {
        let (actor, crowd) = actors.with_crowd(index);
        (actor.intent, actor.thoughts.wind_up) = (Intent::default(), 0.0);
        actor.agent().into_iter().for_each(|agent| crowd.stop(agent));
    }
    actors.step_crowd(arena, cx);
    let (from, to) = BLASTS_BETWEEN;
    for (number, &pos) in ending.blasts.iter().enumerate() {
        let share = from + (to - from) * number as f32 / ending.blasts.len() as f32;
        if (share * ending.seconds / TICK) as u32 == ticks {
            cx.events.push(Event::Blast {
                by: None,
                weapon: None,
                pos,
                radius: cx.tuning.rules.barrel.blast.radius,
            });
        }
    }
    // Blasts and the lamp put an end to their signal.
    let is_signal_gone = ending.lamp.is_some() || !ending.blasts.is_empty();
    let is_due = (ticks + 1).is_multiple_of((cx.tuning.mission.fall_every / TICK).ceil() as u32);
    let next = actors.iter().position(|actor| actor.opposes(Team::PLAYER) && actor.shell.is_none());
    if let Some(index) = next.filter(|_| is_signal_gone && is_due) {
        actors.crush(index, actors[index].health, None, Vec3::Y, cx);
    }
}
