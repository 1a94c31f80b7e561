//! Where the set pieces stand: a landing, and then districts along a winding track.
//!
//! Until a stage is turned, the track runs north along -Z, with the sea to the east and cliffs to the west.
//! Each set piece keeps within its own circle and has a lane all round it, so that none can block the way,
//! and each makes a loop.

use breakwater_core::files::FileError;
use glam::{Vec2, Vec3Swizzles};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use super::kit::{Kit, SetPiece, Setting};
use super::plane::{Pose, front_of, raised};
use super::rules::{CoastRules, Span};

pub(super) const DISTRICTS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Land,
    Sea,
}

impl Side {
    /// Along X.
    pub fn sign(self) -> f32 {
        if self == Side::Sea { 1.0 } else { -1.0 }
    }
}

/// A set piece in its place. Its front faces the track.
pub(super) struct Plot {
    pub piece: SetPiece,
    pub pose: Pose,
    pub side: Side,
}

impl Plot {
    pub fn centre(&self) -> Vec2 {
        self.pose.at.xz()
    }
}

/// The ground of one fight.
pub(super) struct District {
    /// One, or one on each side of the track. The first is where its objective is.
    pub plots: Vec<Plot>,
    /// Where the track passes them.
    pub middle: Vec2,
    /// Where the track leaves it.
    pub exit: Border,
}

/// A line across the coast, between two districts.
#[derive(Clone, Copy)]
pub(super) struct Border {
    /// Where the track crosses it.
    pub gate: Vec2,
    /// Metres from there to the cliff, and to the shore.
    pub to_cliff: f32,
    pub to_shore: f32,
}

impl Border {
    pub fn end(&self, side: Side) -> Vec2 {
        self.gate + Vec2::X * if side == Side::Sea { self.to_shore } else { -self.to_cliff }
    }
}

/// The landing, and then the [`DISTRICTS`].
pub(super) fn lay_out(
    kit: &Kit,
    setting: &Setting,
    has_boss: bool,
    rules: &CoastRules,
    rng: &mut Pcg32,
) -> Result<Vec<District>, FileError> {
    let (high, lone) =
        (rng.random_range(1..=DISTRICTS - usize::from(has_boss)), rng.random_range(1..=2 * DISTRICTS));
    let (mut used, mut districts) = (Vec::new(), Vec::<District>::new());
    let (phase, pace) = (Span(0.0, 360.0).draw(rng), rules.meander.draw(rng));
    for number in 0..=DISTRICTS {
        let bend = |half: f32| rules.bend * front_of(phase + pace * (number as f32 + half)).x;
        let inland = if number == high { &setting.heights } else { &setting.inland };
        let lists = match number {
            0 => vec![(&setting.landings, Side::Sea)],
            DISTRICTS if has_boss => vec![(&setting.arenas, Side::Land)],
            _ if number == lone && !has_boss => vec![(inland, Side::Land)],
            // High ground always holds its district's objective.
            _ if number == high || rng.random() => {
                vec![(inland, Side::Land), (&setting.waterside, Side::Sea)]
            }
            _ => vec![(&setting.waterside, Side::Sea), (inland, Side::Land)],
        };
        let mut pieces = Vec::new();
        for (names, side) in lists {
            let unused: Vec<&String> = names.iter().filter(|name| !used.contains(name)).collect();
            let name = unused.choose(rng).copied().unwrap_or(&names[0]);
            used.push(name);
            pieces.push((kit.set_piece(name)?, side));
        }
        let entrance = districts.last().map_or(Vec2::ZERO, |district| district.exit.gate);
        districts.push(district(pieces, entrance, [bend(0.0), bend(0.5)], setting, rules, rng));
    }
    Ok(districts)
}

/// `bends` are the metres by which the track shifts toward the sea in each half of it.
fn district(
    pieces: Vec<(SetPiece, Side)>,
    entrance: Vec2,
    bends: [f32; 2],
    setting: &Setting,
    rules: &CoastRules,
    rng: &mut Pcg32,
) -> District {
    let widest = pieces.iter().map(|(piece, _)| piece.radius).fold(0.0, f32::max);
    let stagger =
        if pieces.len() > 1 { rules.stagger.draw(rng) * if rng.random() { 1.0 } else { -1.0 } } else { 0.0 };
    let half_length = widest + rules.lane + rules.border_margin + stagger.abs();
    let middle = entrance + Vec2::new(bends[0], -half_length);
    let plot = |(piece, side): (SetPiece, Side)| {
        let skew = if setting.built { 0.0 } else { Span::round(rules.skew).draw(rng) };
        // The shore follows a piece that stands on it, and must not double back.
        let turn = -90.0 * side.sign() + if piece.shore.is_some() { skew / 3.0 } else { skew };
        let centre = middle + Vec2::new(piece.radius + rules.verge.draw(rng), stagger) * side.sign();
        // A boat keeps to the south of its pier, clear of the shore ahead.
        let is_mirrored = rng.random::<bool>() && piece.boat.is_none();
        Plot { piece, pose: Pose { at: raised(centre, 0.0), turn, is_mirrored }, side }
    };
    let plots = pieces.into_iter().map(plot).collect();
    let gate = middle + Vec2::new(bends[1], -half_length);
    let exit = Border { gate, to_cliff: rules.half_width.draw(rng), to_shore: rules.half_width.draw(rng) };
    District { plots, middle, exit }
}
