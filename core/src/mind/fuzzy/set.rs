//! Fuzzy sets with their membership functions, hedges, and the operators AND and OR.

use serde::{Deserialize, Serialize};

/// A membership function: how far each value belongs to a vague term such as "close". Corners are given in
/// rising order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Set")]
pub(crate) enum FuzzySet {
    /// Wholly true from the first corner to the second, and false from the third.
    LeftShoulder(f32, f32, f32),
    /// False up to the first corner, and wholly true from the second to the third.
    RightShoulder(f32, f32, f32),
    /// Wholly true at the middle corner alone.
    Triangle(f32, f32, f32),
    /// Wholly true between the two middle corners.
    Trapezoid(f32, f32, f32, f32),
}

impl FuzzySet {
    /// Every shape is a trapezoid with some corners merged.
    fn corners(self) -> [f32; 4] {
        match self {
            FuzzySet::LeftShoulder(a, b, c) => [a, a, b, c],
            FuzzySet::RightShoulder(a, b, c) => [a, b, c, c],
            FuzzySet::Triangle(a, b, c) => [a, b, b, c],
            FuzzySet::Trapezoid(a, b, c, d) => [a, b, c, d],
        }
    }

    pub(super) fn is_well_formed(self) -> bool {
        let corners = self.corners();
        corners.iter().all(|corner| corner.is_finite()) && corners.is_sorted()
    }

    /// The degree of membership, from 0 to 1. A shoulder stays true beyond its outer corner.
    pub(super) fn degree(self, value: f32) -> f32 {
        let [a, b, c, d] = self.corners();
        match self {
            FuzzySet::LeftShoulder(..) if value <= c => 1.0,
            FuzzySet::RightShoulder(..) if value >= b => 1.0,
            _ if (b..=c).contains(&value) => 1.0,
            _ if value > a && value < b => (value - a) / (b - a),
            _ if value > c && value < d => (d - value) / (d - c),
            _ => 0.0,
        }
    }

    /// The representative value, for defuzzification: the middle of the plateau.
    pub(super) fn peak(self) -> f32 {
        let [_, b, c, _] = self.corners();
        b.midpoint(c)
    }
}

/// A word that sharpens, softens or reverses a term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Hedge {
    Very,
    Fairly,
    Not,
}

impl Hedge {
    pub(super) fn named(word: &str) -> Option<Self> {
        match word {
            "very" => Some(Hedge::Very),
            "fairly" => Some(Hedge::Fairly),
            "not" => Some(Hedge::Not),
            _ => None,
        }
    }

    pub(super) fn apply(self, degree: f32) -> f32 {
        match self {
            Hedge::Very => degree * degree,
            Hedge::Fairly => degree.sqrt(),
            Hedge::Not => 1.0 - degree,
        }
    }
}

/// Fuzzy AND: the minimum.
pub(super) fn and(degrees: impl IntoIterator<Item = f32>) -> f32 {
    degrees.into_iter().reduce(f32::min).unwrap_or(1.0)
}

/// Fuzzy OR: the maximum.
pub(super) fn or(degrees: impl IntoIterator<Item = f32>) -> f32 {
    degrees.into_iter().reduce(f32::max).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shoulders_are_half_true_half_way_and_stay_true_beyond_their_end() {
        let (left, right) = (FuzzySet::LeftShoulder(0.0, 0.0, 1.0), FuzzySet::RightShoulder(0.0, 1.0, 1.0));
        assert_eq!([-5.0, 0.5, 5.0].map(|x| left.degree(x)), [1.0, 0.5, 0.0]);
        assert_eq!([-5.0, 0.5, 5.0].map(|x| right.degree(x)), [0.0, 0.5, 1.0]);
    }

    #[test]
    fn triangles_and_trapezoids_rise_and_fall() {
        let values = [0.0, 1.0, 2.0, 3.0, 5.0, 6.0, f32::NAN];
        assert_eq!(
            values.map(|x| FuzzySet::Triangle(0.0, 2.0, 6.0).degree(x)),
            [0.0, 0.5, 1.0, 0.75, 0.25, 0.0, 0.0]
        );
        assert_eq!(
            values.map(|x| FuzzySet::Trapezoid(0.0, 2.0, 4.0, 6.0).degree(x)),
            [0.0, 0.5, 1.0, 1.0, 0.5, 0.0, 0.0]
        );
    }

    #[test]
    fn very_squares_and_fairly_takes_the_root() {
        assert_eq!(Hedge::Very.apply(9.0), 81.0);
        assert_eq!(Hedge::Fairly.apply(9.0), 3.0);
    }

    #[test]
    fn and_is_the_least_and_or_the_greatest() {
        assert_eq!((and([0.0, 1.0]), or([0.0, 1.0])), (0.0, 1.0));
        assert_eq!((and([0.0, 1.0, 2.0, 3.0, 4.0]), or([0.0, 1.0, 2.0, 3.0, 4.0])), (0.0, 4.0));
    }
}
