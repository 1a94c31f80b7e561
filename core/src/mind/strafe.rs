//! Strafing: the side to which a fighter steps, and when it changes sides. Enemies and bots share it.

#[derive(Clone, Copy, Debug)]
pub(super) struct Strafe {
    /// 1 or -1.
    pub side: f32,
    next_reverse: f32,
}

impl Strafe {
    pub fn new(side: f32) -> Self {
        Self { side, next_reverse: 0.0 }
    }

    /// Changes sides if it is time to. Only then is `seconds` called, for the time until the next change.
    pub fn reverse_if_due(&mut self, now: f32, seconds: impl FnOnce() -> f32) {
        if now >= self.next_reverse {
            *self = Self { side: -self.side, next_reverse: now + seconds() };
        }
    }
}
