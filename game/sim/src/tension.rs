//! How things stand between the player and the machines near by. The music follows it.

use crate::{AlertLevel, Field};

/// Metres from the player within which a machine counts.
const NEAR: f32 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tension {
    /// No machine is near.
    Alone,
    /// None of them suspects anything.
    Hidden,
    /// They are looking for the player.
    Hunted,
    /// This many are fighting.
    Fighting(usize),
}

impl Tension {
    pub fn of(field: &Field) -> Self {
        let Some(player) = field.player() else { return Tension::Alone };
        let near = field
            .actors
            .iter()
            .filter(|it| it.kind.is_machine() && !it.is_turncoat() && it.pos.distance(player.pos) < NEAR);
        let of_each = near.map(|machine| match machine.thoughts.mark {
            _ if machine.thoughts.aware => Tension::Fighting(1),
            AlertLevel::None => Tension::Hidden,
            _ => Tension::Hunted,
        });
        of_each.fold(Tension::Alone, |all, one| match (all, one) {
            (Tension::Fighting(count), Tension::Fighting(_)) => Tension::Fighting(count + 1),
            _ => all.max(one),
        })
    }
}
