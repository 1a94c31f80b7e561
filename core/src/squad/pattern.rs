//! Formation patterns: the offset of each slot, for any number of members.
//!
//! The line with an invisible leader and the circle come from Leszczynski (2013), section 4.5.2, and the
//! wedge from Klein (2014). All are scalable formations: the slots are worked out from the number of
//! members.

use std::f32::consts::TAU;

use glam::Vec2;
use serde::Deserialize;

/// A wedge of more than this many forms a second chevron behind the first.
const CHEVRON: usize = 9;

/// The shape of a formation, for any number of members.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[doc(alias = "FormationPattern")]
pub enum Pattern {
    /// Two arms that reach forward from an invisible leader.
    Line {
        /// Degrees between the arms: 180 is a straight line, and less, down to 30, a V.
        angle: f32,
    },
    /// An arrowhead, with the leader at its tip.
    Wedge,
    /// Single file.
    Column,
    /// Evenly round the goal or, in a fight, round the target.
    Circle {
        /// Metres. It grows if the members would not fit.
        radius: f32,
    },
    /// Slots as metres to the right of, and behind, the leader's place. If there are more members
    /// than slots, the shape repeats behind itself.
    Own(Vec<(f32, f32)>),
}

impl Pattern {
    /// Where slot `index` of `count` is: `x` to the right and `y` behind.
    pub(super) fn offset(&self, index: usize, count: usize, spacing: f32) -> Vec2 {
        let side = |index: usize| if index.is_multiple_of(2) { 1.0 } else { -1.0 };
        match self {
            Pattern::Line { angle } => {
                let (sin, cos) = (angle.clamp(30.0, 180.0) / 2.0).to_radians().sin_cos();
                // The first slots of the two arms must be a whole spacing apart too.
                let first = 0.5 / sin;
                let out = match (count % 2, index) {
                    (1, 0) => 0.0,
                    (1, _) => first.max(1.0) + ((index - 1) / 2) as f32,
                    _ => first + (index / 2) as f32,
                };
                Vec2::new(side(index) * sin, -cos) * out * spacing
            }
            Pattern::Wedge => {
                let (chevron, index) = (index / CHEVRON, index % CHEVRON);
                let row = index.div_ceil(2) as f32 * 0.75;
                Vec2::new(side(index) * row, row + chevron as f32 * 1.5) * spacing
            }
            Pattern::Circle { radius } => {
                let fitting = if count > 1 { spacing / 2.0 / (TAU / 2.0 / count as f32).sin() } else { 0.0 };
                let (sin, cos) = (index as f32 * TAU / count as f32).sin_cos();
                Vec2::new(sin, -cos) * radius.max(fitting)
            }
            Pattern::Own(slots) if !slots.is_empty() => {
                let backs = || slots.iter().map(|slot| slot.1);
                let depth = backs().fold(f32::MIN, f32::max) - backs().fold(f32::MAX, f32::min) + spacing;
                Vec2::from(slots[index % slots.len()]) + Vec2::Y * depth * (index / slots.len()) as f32
            }
            Pattern::Column | Pattern::Own(_) => Vec2::Y * index as f32 * spacing,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn slots(pattern: &Pattern, count: usize) -> Vec<Vec2> {
        (0..count).map(|index| pattern.offset(index, count, 1.5)).collect()
    }

    #[test]
    fn no_two_slots_are_closer_than_the_spacing_at_any_head_count() {
        let own = ron::from_str("Own([(0, 0), (-1.5, 1), (1.5, 1), (0, 2)])").unwrap();
        let lines = [180.0, 120.0, 40.0].map(|angle| Pattern::Line { angle });
        for pattern in
            lines.into_iter().chain([Pattern::Wedge, Pattern::Column, Pattern::Circle { radius: 2.0 }, own])
        {
            for count in 1..=40 {
                let slots = slots(&pattern, count);
                for (index, slot) in slots.iter().enumerate() {
                    assert!(
                        slots[..index].iter().all(|other| other.distance(*slot) > 1.49),
                        "{pattern:?} of {count}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_lines_angle_opens_it_into_a_v() {
        assert!(slots(&Pattern::Line { angle: 180.0 }, 6).iter().all(|slot| slot.y.abs() < 1e-4));
        let v = slots(&Pattern::Line { angle: 90.0 }, 5);
        assert!((v[3].angle_to(v[4]).abs().to_degrees() - 90.0).abs() < 0.01 && v[4].y < 0.0);
    }

    #[test]
    fn a_circle_keeps_its_radius_and_closes_up_as_more_join() {
        let [few, many] = [4, 8].map(|count| slots(&Pattern::Circle { radius: 5.0 }, count));
        assert!(few.iter().chain(&many).all(|slot| (slot.length() - 5.0).abs() < 1e-4));
        assert!(many[0].distance(many[1]) < few[0].distance(few[1]) * 0.6);
    }
}
