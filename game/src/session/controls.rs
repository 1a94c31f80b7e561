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
    /// Where the throw that is being aimed would go.
    pub throw_aim: Option<Vec3>,
}

impl Controls {
    /// The intent for a tick. Presses are handed over once.
    pub(super) fn take(&mut self) -> Intent {
        let intent = Intent { fire: self.intent.fire || std::mem::take(&mut self.fired), ..self.intent };
        self.intent =
            Intent { select: None, reload: false, tap: false, dash: false, throw_at: None, ..self.intent };
        intent
    }

    /// Forgets what was held in the last frame. Presses that no tick has taken yet are kept.
    pub fn begin_frame(&mut self) {
        let Intent { select, reload, tap, dash, throw_at, .. } = self.intent;
        (self.intent, self.throw_aim) = (Intent { select, reload, tap, dash, throw_at, ..default() }, None);
    }
}
