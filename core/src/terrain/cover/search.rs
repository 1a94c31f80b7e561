//! The work on one question, in steps that each cost about one ray.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{Vec3, Vec3Swizzles};

use super::influence::{CELLS, CoverCell, CoverMaps, Map, SIDE};
use super::query::{CoverSettings, Purpose, Question, Spot};
use super::{Answer, Ground};
use crate::nav::NavPoint;

/// Taken from a place within a blast, so that every other place comes before it.
const BLAST_PENALTY: f32 = 100.0;
/// Half the width of a body, and a little.
const SHOULDER: f32 = 0.45;
/// The steps charged for a pass over the whole grid.
const PASS_STEPS: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
enum SearchPhase {
    Flood,
    Choose,
}

#[derive(Clone, Debug)]
pub(super) struct CoverSearch {
    question: Question,
    phase: SearchPhase,
    pub grid: CoverMaps,
    /// Cells to spread from, cheapest first. Costs are positive, so their bits sort as they do.
    open: BinaryHeap<Reverse<(u32, usize)>>,
    /// The worth of each cell that is still a candidate.
    scores: [Option<f32>; CELLS],
}

impl CoverSearch {
    pub fn new(question: Question) -> Self {
        let (grid, open) = (CoverMaps::new(Vec3::ZERO, 1.0), BinaryHeap::with_capacity(4 * CELLS));
        Self { question, phase: SearchPhase::Flood, grid, open, scores: [None; CELLS] }
    }

    /// Lays the grid over both the asker and the place asked for, and marks the dangers on it.
    pub fn begin(&mut self, question: Question, ground: &Ground, settings: &CoverSettings) -> u32 {
        let span = (question.near - question.from.pos).xz().abs().max_element();
        let size = settings.cell.max(span / (SIDE as f32 * 0.6));
        (self.question, self.phase) = (question, SearchPhase::Flood);
        self.grid = CoverMaps::new(question.from.pos.midpoint(question.near), size);
        self.grid.stamp(question.threat, settings.threat_radius, 1.0);
        for danger in ground.dangers.iter().filter(|d| (d.pos.y - question.from.pos.y).abs() < 2.0 * d.radius)
        {
            self.grid.stamp(danger.pos, danger.radius, if danger.lit { 2.0 } else { 0.7 });
        }
        self.grid.blur();
        let start = self.grid.index(question.from.pos);
        let safety = self.safety(question.from, ground, settings);
        self.grid.cells[start] = Some(CoverCell { stand: question.from, safety, cost: 0.0, previous: None });
        self.open.clear();
        self.open.push(Reverse((0, start)));
        self.scores = [None; CELLS];
        PASS_STEPS
    }

    /// Does a little more. Returns how the question stands, and the steps that were spent.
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
                let cost = here.cost + size * if safety > 0.0 { 1.0 } else { settings.exposure };
                CoverCell { stand, safety, cost, previous: Some(index) }
            };
            let reached = if let Some(known) = self.grid.cells[next] {
                Some(via_here(known.stand, known.safety)).filter(|cell| {
                    cell.cost < known.cost && !ground.mesh.walk(here.stand, known.stand.pos).blocked
                })
            } else {
                // Sliding, where walking would stop, finds doors and the places right against a wall.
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
        self.scores[index] = self.suits(&here).then(|| {
            settings.annotation
                * (ground.annotation)(self.question.purpose, here.stand.pos, self.question.threat)
        });
        spent
    }

    fn safety(&self, stand: NavPoint, ground: &Ground, settings: &CoverSettings) -> f32 {
        // To hide, the head must be covered; to shoot, the weapon must be clear.
        let share = if matches!(self.question.purpose, Purpose::Shoot(..)) { 0.6 } else { 0.95 };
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

    /// The worth of a cell that suits the purpose, apart from its annotation.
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
                -0.12 * beside().filter(|next| !next.is_hidden()).count() as f32 - 0.01 * off_target
            }
            Purpose::Shoot(..) => beside().map(|next| next.safety).fold(0.0, f32::max) - 0.01 * off_target,
            // A flank ends where the threat can be fired at, so being hidden is no merit there.
            Purpose::Flank => f32::from(!cell.is_hidden()) * 0.3 - cell.safety - 0.25 * off_target,
        };
        let in_blast =
            ground.dangers.iter().any(|d| d.pos.distance_squared(pos) < (d.radius + SHOULDER).powi(2));
        let penalty = settings.travel * cell.cost + f32::from(in_blast) * BLAST_PENALTY;
        Some(self.grid.value(Map::Difference, index) + merit - penalty)
    }

    /// Tests the best remaining candidate more strictly than every cell could be.
    fn try_best(
        &mut self,
        ground: &Ground,
        settings: &CoverSettings,
        taken: impl Fn(Vec3) -> bool,
    ) -> (Answer, u32) {
        let candidates =
            self.scores.iter().enumerate().filter_map(|(index, scores)| Some((index, (*scores)?)));
        let Some((index, _)) = candidates.max_by(|a, b| a.1.total_cmp(&b.1)) else {
            return (Answer::Nothing, 1);
        };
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
        let holds =
            purpose != Purpose::Hide || [(-1.0, 0.7), (1.0, 0.7), (0.0, 0.4)].into_iter().all(covered);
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
