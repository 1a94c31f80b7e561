//! What only the player can do: dash, sneak, duck, throw, and fire at the obvious target.

mod cause_of_death;
mod obvious_target;
mod throws;
mod tuning;

use glam::Vec3;

pub(crate) use cause_of_death::cause_of_death;
pub use obvious_target::obvious_target;
pub use throws::{Pouch, throw_arc, throw_target};
pub use tuning::PlayerRules;

use crate::{Actor, Actors, Arena, Context, Event, Legs, TICK};

/// The timers of the player's moves, in seconds left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moves {
    /// With its direction.
    dash: Option<(f32, Vec3)>,
    dash_cooldown: f32,
    /// Of holding the trigger, after a tap.
    burst: f32,
    /// Of standing up, after a shot or a throw.
    exposed: f32,
}

impl Moves {
    /// The direction of the dash that is under way.
    pub fn dashing(&self) -> Option<Vec3> {
        self.dash.map(|(_, direction)| direction)
    }

    /// How far the dash has recharged, from 0 to 1.
    pub fn dash_readiness(&self, rules: &PlayerRules) -> f32 {
        1.0 - self.dash_cooldown / rules.dash.cooldown
    }
}

impl Actor {
    /// Whether it is the player, and is pushed so gently, if at all, that its steps make no noise.
    pub fn is_quiet(&self, rules: &PlayerRules) -> bool {
        matches!(self.legs, Legs::Motor(_))
            && self.moves.dash.is_none()
            && self.intent.movement.length() <= rules.sneak
    }

    /// Whether it is quiet, and on the move.
    pub fn is_sneaking(&self, rules: &PlayerRules) -> bool {
        self.is_quiet(rules) && self.intent.movement != Vec3::ZERO
    }
}

/// Starts and ends the player's moves, as their intent asks. It runs before anybody walks or fires.
pub(crate) fn make_moves(actors: &mut Actors, arena: &Arena, cx: &mut Context) {
    let Some(index) = actors.player_index() else { return };
    if !(actors[index].alive() && matches!(actors[index].legs, Legs::Motor(_))) {
        return;
    }
    obvious_target::aim_for_the_player(index, actors, arena, cx.tuning);
    let player = &mut actors[index];
    dash(player, cx);
    duck(player, arena, cx);
    if let Some(pouch) = &mut player.pouch {
        pouch.recharge(cx.setup.perks.recharge(), &cx.tuning.player);
    }
}

fn dash(player: &mut Actor, cx: &mut Context) {
    let (rules, moves) = (&cx.tuning.player.dash, &mut player.moves);
    moves.dash = moves.dash.map(|(left, direction)| (left - TICK, direction)).filter(|&(left, _)| left > 0.0);
    moves.dash_cooldown = (moves.dash_cooldown - TICK).max(0.0);
    let on_foot = matches!(player.legs, Legs::Motor(motor) if motor.grounded && !motor.is_crossing());
    if player.intent.dash && moves.dash_cooldown == 0.0 && on_foot {
        let direction = player.intent.movement.with_y(0.0).normalize_or(player.facing);
        (moves.dash, moves.dash_cooldown) = (Some((rules.lasts, direction)), rules.cooldown);
        cx.events.push(Event::Dashed { pos: player.pos, direction });
    }
}

fn duck(player: &mut Actor, arena: &Arena, cx: &Context) {
    let (rules, intent) = (&cx.tuning.player, player.intent);
    let stands_up = intent.fire && player.arsenal.reloading().is_none() || intent.throw_at.is_some();
    player.moves.exposed = if stands_up { rules.duck.after_firing } else { player.moves.exposed - TICK };
    let ducks = player.moves.exposed <= 0.0
        && player.is_quiet(rules)
        && arena.physics.is_beside_solid(player.pos, rules.duck.within, rules.duck.height);
    player.thoughts.crouching = ducks;
    player.height = if ducks { rules.duck.height } else { cx.tuning.body(player.kind).height };
}
