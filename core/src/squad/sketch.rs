//! The debug layer: slots, their safety, and the track with its choke points.

use glam::Vec3;

use super::{Squad, SquadTask};
use crate::crowd::level;
use crate::geometry::{Ink, Sketch};

const TRACK: Ink = [1.0, 1.0, 1.0];
const CHOKE: Ink = [1.0, 0.55, 0.1];
const LIFT: Vec3 = Vec3::new(0.0, 0.08, 0.0);

impl Squad {
    /// Draws each slot with its safety, red when low and green when high, and a line to its member.
    /// On the march, also the track ahead, with a bar across it wherever the formation must narrow.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        for (slot, member) in self.slots().zip(&self.formation.members) {
            let ink = [(2.0 - slot.safety).clamp(0.0, 1.0), slot.safety.powi(2).min(1.0), 0.15];
            sketch.ring(slot.pos + LIFT, 0.45, ink);
            sketch.line(slot.pos + LIFT, member.state.feet + LIFT, ink);
            sketch.label(slot.pos, &format!("{:.1}", slot.safety));
        }
        if let (Some(tactic), Some(leader)) = (self.tactic(), self.formation.members.first()) {
            sketch.label(leader.state.feet + Vec3::Y * 2.6, &format!("{tactic:?}"));
        }
        if self.fight.is_some() || self.replan || !matches!(self.task, SquadTask::March { .. }) {
            return;
        }
        for pair in self.march.track.between(self.march.lead, f32::MAX).windows(2) {
            let (at, [left, right]) = (pair[0].at.pos + LIFT, pair[0].room);
            sketch.line(at, pair[1].at.pos + LIFT, TRACK);
            if left + right + 0.1 < self.march.reach[0] + self.march.reach[1] {
                let across = level(pair[0].right);
                sketch.line(at - across * left, at + across * right, CHOKE);
            }
        }
    }
}
