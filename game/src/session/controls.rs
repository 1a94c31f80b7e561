//! Where the player's input waits for the next tick.

use bevy::prelude::*;

use crate::sim::Intent;

/// What the player is asking of their character.
#[derive(Resource, Default)]
pub struct Controls {
    /// As of this frame.
    pub intent: Intent,
    /// A click may begin and end between two ticks; it still fires.
    pub fired: bool,
}

impl Controls {
    /// The intent for a tick. Presses are handed over once.
    pub(super) fn take(&mut self) -> Intent {
        let intent = Intent { fire: self.intent.fire || std::mem::take(&mut self.fired), ..self.intent };
        (self.intent.select, self.intent.reload, self.fired) = (None, false, false);
        intent
    }
}
