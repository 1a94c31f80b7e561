//! Which of the things that machines say are shown.

use breakwater_core::mind::Bark;

/// The barks that were shown lately, and when.
#[derive(Default)]
pub(super) struct Barks(Vec<(Bark, f32)>);

impl Barks {
    /// Whether to show `bark`. The same words twice in `gap` seconds would only be clutter, but a
    /// warning is never dropped.
    pub fn admit(&mut self, bark: Bark, now: f32, gap: f32) -> bool {
        self.0.retain(|&(_, time)| now - time < gap);
        let fresh = self.0.iter().all(|&(said, _)| said != bark);
        if fresh {
            self.0.push((bark, now));
        }
        fresh || matches!(bark, Bark::Grenade | Bark::Rocket)
    }
}
