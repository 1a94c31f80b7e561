//! When a phone is to vibrate.

use bevy::prelude::*;

use crate::session::Session;
use crate::shared::{Phase, Pulse, Request, Saves};
use crate::sim::{Blow, Event, Pilot};

/// Seconds between two light pulses, so that a burst of fire is not a buzz.
const REST: f32 = 0.45;
/// Metres within which a blast is felt.
const BLAST_FELT_WITHIN: f32 = 6.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, vibrate.in_set(Phase::Report));
}

fn vibrate(
    session: Res<Session>,
    saves: Res<Saves>,
    mut rest: Local<f32>,
    mut requests: MessageWriter<Request>,
) {
    *rest -= session.elapsed();
    let field = session.field();
    let is_held = saves.settings.vibration && field.setup.pilot == Pilot::Human;
    let Some(player) = field.player().filter(|_| is_held) else { return };
    let pulses = session.events().iter().filter_map(|event| match *event {
        Event::Died { who, .. } if who == player.id => Some(Pulse::Heavy),
        Event::Blast { pos, .. } if pos.distance(player.pos) < BLAST_FELT_WITHIN => Some(Pulse::Heavy),
        Event::Hurt { who, .. } if who == player.id => Some(Pulse::Light),
        Event::Hurt { by, blow: Blow::Ambush, .. } if by == Some(player.id) => Some(Pulse::Light),
        _ => None,
    });
    if let Some(pulse) = pulses.max().filter(|&pulse| pulse == Pulse::Heavy || *rest <= 0.0) {
        requests.write(Request::Vibrate(pulse));
        *rest = REST;
    }
}
