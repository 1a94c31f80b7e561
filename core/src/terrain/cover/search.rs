//! One cover search, in steps that each cost about one raycast.
//!
//! Dijkstra's search first floods the grid from the asker, and fills in the visibility map. Then each cell
//! is scored, and the best are tested in turn until one passes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{Vec3, Vec3Swizzles};

use super::influence::{CELLS, CoverCell, CoverMaps, Map, SIDE};
use super::query::{CoverSettings, Purpose, Question, Spot};
use super::{Answer, Ground};
use crate::nav::NavPoint;

/// The score lost within a blast radius: so much that every other spot comes first.
const BLAST_PENALTY: f32 = 100.0;
/// Half the width of a body with a small margin, in metres.
const SHOULDER: f32 = 0.45;
/// The steps charged for a pass over the whole grid.
const PASS_STEPS: u32 = 8;
/// The share of the grid's side that the asker and the place asked for may span. Cells grow to keep it so.
const SPANNED_SHARE: f32 = 0.6;
/// The influence of the threat, before blurring.
const THREAT_INFLUENCE: f32 = 1.0;
/// The influence of something that is about to explode, such as a grenade.
const LIT_INFLUENCE: f32 = 2.0;
/// The influence of something that could explode, such as a barrel.
const UNLIT_INFLUENCE: f32 = 0.7;
/// The height of the weapon, as a share of the asker's.
const WEAPON_HEIGHT: f32 = 0.6;
/// The height of the head, as a share of the asker's.
const HEAD_HEIGHT: f32 = 0.95;
/// Both shoulders and the hips, which a hiding spot must also cover: the side, and the share of the height.
const BODY_POINTS: [(f32, f32); 3] = [(-1.0, 0.7), (1.0, 0.7), (0.0, 0.4)];
/// The score that a hiding spot loses for each neighbouring cell in the threat's view.
const EXPOSED_NEIGHBOUR_PENALTY: f32 = 0.12;
/// The score lost for each metre from the place asked for.
const DISTANCE_PENALTY: f32 = 0.01;
/// The same for a flank, where getting to that place is the purpose.
const FLANK_DISTANCE_PENALTY: f32 = 0.25;
/// The score that a flanking spot gains for a view of the threat.
const FLANK_VIEW_BONUS: f32 = 0.3;
/// What a metre of a flank's route costs more, for each metre that it lies within the threat's radius.
const FLANK_BERTH: f32 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
enum SearchPhase {
    /// Dijkstra's search is still spreading over the grid.
    Flood,
    /// Every cell has its score, and the best are being tested.
    Choose,
}

/// The state of one query. Its memory is used again for the next.
#[derive(Clone, Debug)]
pub(super) struct CoverSearch {
    question: Question,
    phase: SearchPhase,
    pub grid: CoverMaps,
    /// The open list, cheapest first. Costs are positive, so their bits sort as they do.
    open: BinaryHeap<Reverse<(u32, usize)>>,
    /// The score of each cell that is still a candidate. Until it is annotated, the best annotation is assumed.
    scores: [Option<f32>; CELLS],
    is_annotated: [bool; CELLS],
}

impl CoverSearch {
    pub fn new(question: Question) -> Self {
        let (grid, open) = (CoverMaps::new(Vec3::ZERO, 1.0), BinaryHeap::with_capacity(4 * CELLS));
        Self {
            question,
            phase: SearchPhase::Flood,
            grid,
            open,
            scores: [None; CELLS],
            is_annotated: [false; CELLS],
        }
    }

    /// Lays the grid over both the asker and the place asked for, and makes the influence map. Returns the
    /// steps spent.
    pub fn begin(&mut self, question: Question, ground: &Ground, settings: &CoverSettings) -> u32 {
        let span = (question.near - question.from.pos).xz().abs().max_element();
        let size = settings.cell.max(span / (SIDE as f32 * SPANNED_SHARE));
        (self.question, self.phase) = (question, SearchPhase::Flood);
        self.grid = CoverMaps::new(question.from.pos.midpoint(question.near), size);
        self.grid.stamp(question.threat, settings.threat_radius, THREAT_INFLUENCE);
        for danger in ground.dangers.iter().filter(|d| (d.pos.y - question.from.pos.y).abs() < 2.0 * d.radius)
        {
            self.grid.stamp(
                danger.pos,
                danger.radius,
                if danger.lit { LIT_INFLUENCE } else { UNLIT_INFLUENCE },
            );
        }
        self.grid.blur();
        let start = self.grid.index(question.from.pos);
        let safety = self.safety(question.from, ground, settings);
        self.grid.cells[start] = Some(CoverCell { stand: question.from, safety, cost: 0.0, previous: None });
        self.open.clear();
        self.open.push(Reverse((0, start)));
        (self.scores, self.is_annotated) = ([None; CELLS], [false; CELLS]);
        PASS_STEPS
    }

    /// Does one piece of work. Returns the answer so far and the steps spent. `taken` says whether a place
    /// is reserved.
    pub fn step(
        &mut self,
        ground: &Ground,
        settings: &CoverSettings,
        taken: impl Fn(Vec3) -> bool,
    ) -> (Answer, u32) {
        if self.phase == SearchPhase::Choose {
            return self.try_best(ground, settings, taken);
        }
        if let Some(Reverse((_, index))) = self.open.pop() {
            return (Answer::Pending, self.spread(index, ground, settings));
        }
        self.phase = SearchPhase::Choose;
        for index in 0..CELLS {
            self.scores[index] =
                self.scores[index].and_then(|noted| Some(noted + self.score(index, ground, settings)?));
        }
        (Answer::Pending, 2 * PASS_STEPS)
    }

    /// One round of Dijkstra's search. Walking from cell to cell finds the right floor, leaves out what
    /// cannot be reached, and gives the least exposed way to the rest.
    fn spread(&mut self, index: usize, ground: &Ground, settings: &CoverSettings) -> u32 {
        let Some(here) = self.grid.cells[index] else { return 0 };
        let mut spent = 0;
        for next in CoverMaps::neighbours(index) {
            let size = self.grid.size;
            let via_here = |stand, safety: f32| {
                let exposure = if safety > 0.0 { 1.0 } else { settings.exposure };
                let cost = here.cost + size * (exposure + self.berth(stand, settings));
                CoverCell { stand, safety, cost, previous: Some(index) }
            };
            let reached = if let Some(known) = self.grid.cells[next] {
                Some(via_here(known.stand, known.safety)).filter(|cell| {
                    cell.cost < known.cost && !ground.mesh.walk(here.stand, known.stand.pos).blocked
                })
            } else {
                // A slide, unlike a raycast, gets through doors and up against walls.
                let middle = self.grid.middle(next);
                let stand = ground.mesh.slide(here.stand, Vec3::new(middle.x, here.stand.pos.y, middle.y));
                spent += 1;
                (self.grid.index(stand.pos) == next)
                    .then(|| via_here(stand, self.safety(stand, ground, settings)))
            };
            if let Some(cell) = reached {
                self.grid.cells[next] = Some(cell);
                self.open.push(Reverse((cell.cost.to_bits(), next)));
            }
        }
        self.scores[index] = self.suits(&here).then_some(settings.annotation);
        spent
    }

    /// The extra cost of a metre near the threat, so that a flank goes round it and not past it.
    fn berth(&self, stand: NavPoint, settings: &CoverSettings) -> f32 {
        if self.question.purpose != Purpose::Flank {
            return 0.0;
        }
        FLANK_BERTH * (settings.threat_radius - stand.pos.xz().distance(self.question.threat.xz())).max(0.0)
    }

    /// The visibility map's value at a place: 0 in the threat's view, and up to 1 right behind an obstacle.
    fn safety(&self, stand: NavPoint, ground: &Ground, settings: &CoverSettings) -> f32 {
        // To hide, the head must be covered; to shoot, the weapon must be clear.
        let share =
            if matches!(self.question.purpose, Purpose::Shoot(..)) { WEAPON_HEIGHT } else { HEAD_HEIGHT };
        let behind =
            ground.world.ray(stand.pos + Vec3::Y * self.question.height * share, self.question.threat);
        behind.map_or(0.0, |metres| 1.0 / (1.0 + metres / settings.shadow))
    }

    fn suits(&self, cell: &CoverCell) -> bool {
        match self.question.purpose {
            Purpose::Hide => cell.is_hidden(),
            Purpose::Shoot(near, far) => {
                !cell.is_hidden() && (near..=far).contains(&cell.stand.pos.distance(self.question.threat))
            }
            Purpose::Flank => true,
        }
    }

    /// The score of a cell that suits the purpose, apart from its annotation; `None` if it is to be
    /// avoided.
    fn score(&self, index: usize, ground: &Ground, settings: &CoverSettings) -> Option<f32> {
        let cell = self.grid.cells[index]?;
        let pos = cell.stand.pos;
        if self.question.avoid.is_some_and(|used| used.distance(pos) < settings.novelty) {
            return None;
        }
        let beside = || CoverMaps::neighbours(index).filter_map(|next| self.grid.cells[next]);
        let off_target = pos.distance(self.question.near);
        let merit = match self.question.purpose {
            Purpose::Hide => {
                -EXPOSED_NEIGHBOUR_PENALTY * beside().filter(|next| !next.is_hidden()).count() as f32
                    - DISTANCE_PENALTY * off_target
            }
            Purpose::Shoot(..) => {
                beside().map(|next| next.safety).fold(0.0, f32::max) - DISTANCE_PENALTY * off_target
            }
            // A flank must end with a view of the threat, so the safety in the difference map is taken off
            // again.
            Purpose::Flank => {
                f32::from(!cell.is_hidden()) * FLANK_VIEW_BONUS
                    - cell.safety
                    - FLANK_DISTANCE_PENALTY * off_target
            }
        };
        let in_blast =
            ground.dangers.iter().any(|d| d.pos.distance_squared(pos) < (d.radius + SHOULDER).powi(2));
        let penalty = settings.travel * cell.cost + f32::from(in_blast) * BLAST_PENALTY;
        Some(self.grid.value(Map::Difference, index) + merit - penalty)
    }

    /// The candidate with the highest score. Annotations are dear to look up, so only those that could win get theirs.
    fn best(&mut self, ground: &Ground, settings: &CoverSettings) -> Option<usize> {
        let candidates = self.scores.iter().enumerate().filter_map(|(index, score)| Some((index, (*score)?)));
        let (mut best, _) = candidates.max_by(|a, b| a.1.total_cmp(&b.1))?;
        self.annotate(best, ground, settings);
        for index in 0..CELLS {
            if self.scores[index] > self.scores[best] {
                self.annotate(index, ground, settings);
                best = if self.scores[index] > self.scores[best] { index } else { best };
            }
        }
        Some(best)
    }

    fn annotate(&mut self, index: usize, ground: &Ground, settings: &CoverSettings) {
        if let (Some(score), Some(cell)) = (&mut self.scores[index], self.grid.cells[index])
            && !std::mem::replace(&mut self.is_annotated[index], true)
        {
            let merit = (ground.annotation)(self.question.purpose, cell.stand.pos, self.question.threat);
            *score -= settings.annotation * (1.0 - merit);
        }
    }

    /// Takes the best remaining candidate, and accepts it if it is free. A hiding spot must also pass three
    /// more rays, which would cost too much for every cell.
    fn try_best(
        &mut self,
        ground: &Ground,
        settings: &CoverSettings,
        taken: impl Fn(Vec3) -> bool,
    ) -> (Answer, u32) {
        let Some(index) = self.best(ground, settings) else { return (Answer::Nothing, 1) };
        self.scores[index] = None;
        let Some(pos) = self.grid.cells[index].map(|cell| cell.stand.pos).filter(|&pos| !taken(pos)) else {
            return (Answer::Pending, 1);
        };
        let Question { purpose, height, threat, .. } = self.question;
        let side = (threat - pos).cross(Vec3::Y).normalize_or_zero();
        let covered = |(way, share): (f32, f32)| {
            let body = pos + side * way * SHOULDER + Vec3::Y * height * share;
            !ground.world.in_sight(body, threat + side * way * settings.sidestep)
        };
        let holds = purpose != Purpose::Hide || BODY_POINTS.into_iter().all(covered);
        (if holds { Answer::Found(self.spot(index)) } else { Answer::Pending }, 3)
    }

    /// The way to a cell, thinned to evenly spaced points.
    fn spot(&self, index: usize) -> Spot {
        let back = || std::iter::successors(self.grid.cells[index], |cell| self.grid.cells[cell.previous?]);
        let steps = (back().count() - 1).max(1);
        let stride = steps.div_ceil(Spot::LEGS).max(2);
        let mut spot = Spot { route: [Vec3::ZERO; Spot::LEGS], legs: steps.div_ceil(stride) };
        for (point, cell) in spot.route[..spot.legs].iter_mut().rev().zip(back().step_by(stride)) {
            *point = cell.stand.pos;
        }
        spot
    }
}
