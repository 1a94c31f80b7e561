//! The cover search (tactical position selection): where to hide from a threat, fire at it or flank it.
//!
//! A cover query, or [`Question`], is answered from a small grid round the asker: an influence map of
//! danger, a visibility map of safety, and their difference. The method is Leszczynski's (2013, section
//! 4.6). Ours also counts only cells that can be walked to, gives the least exposed route, reserves the
//! spot, and spreads the work over several ticks.

mod influence;
mod query;
mod search;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use glam::Vec3;

use crate::geometry::{Sketch, Surroundings};
use crate::nav::NavMesh;
use influence::CoverMaps;
pub use influence::Map;
pub use query::{Answer, CoverSettings, Danger, Purpose, Question, Spot};
use search::CoverSearch;

/// The id of whoever asks. The caller chooses the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Asker(pub u32);

/// What the cover search needs to know about the level.
#[derive(Clone, Copy)]
pub struct Ground<'a> {
    /// Where one can walk.
    pub mesh: &'a NavMesh,
    /// What blocks sight.
    pub world: &'a dyn Surroundings,
    /// What may blow up.
    pub dangers: &'a [Danger],
    /// How well a place suits a purpose, from 0 to 1. It is given the purpose, the place and the threat.
    pub annotation: &'a dyn Fn(Purpose, Vec3, Vec3) -> f32,
}

/// The cover search: answers queries in turn under a budget, and reserves each spot for its asker.
#[doc(alias("cover search", "tactical position selection", "EQS"))]
#[derive(Clone, Debug)]
pub struct Cover {
    settings: CoverSettings,
    waiting: VecDeque<(Asker, Question)>,
    serving: Option<Asker>,
    search: Option<Box<CoverSearch>>,
    answers: Vec<(Asker, Answer)>,
    /// The maps behind the latest answer.
    shown: Box<CoverMaps>,
}

impl Cover {
    /// With room for as many `askers` at once as are expected; more only cost an allocation.
    pub fn new(settings: CoverSettings, askers: usize) -> Self {
        Self {
            settings,
            waiting: VecDeque::with_capacity(askers),
            serving: None,
            search: None,
            answers: Vec::with_capacity(askers),
            shown: Box::new(CoverMaps::new(Vec3::ZERO, 1.0)),
        }
    }

    /// Submits a query, or polls for its answer.
    ///
    /// While the query waits in the queue, asking again replaces it. Once work on it has begun, `question`
    /// is ignored. The answer is then returned on every call, and its spot stays reserved, until
    /// [`release`](Self::release) is called.
    pub fn ask(&mut self, asker: Asker, question: Question) -> Answer {
        if let Some(&(_, answer)) = self.answers.iter().find(|(who, _)| *who == asker) {
            return answer;
        }
        match self.waiting.iter_mut().find(|(who, _)| *who == asker) {
            Some(waiting) => waiting.1 = question,
            None if self.serving == Some(asker) => {}
            None => self.waiting.push_back((asker, question)),
        }
        Answer::Pending
    }

    /// Cancels the asker's query or forgets its answer, and frees its spot. It can then ask a new question.
    pub fn release(&mut self, asker: Asker) {
        self.waiting.retain(|(who, _)| *who != asker);
        self.answers.retain(|(who, _)| *who != asker);
        self.serving.take_if(|who| *who == asker);
    }

    /// Works for about `budget` steps, each of which costs about one ray. A question takes some 250.
    pub fn serve(&mut self, ground: &Ground, budget: u32) {
        let mut spent = 0;
        while spent < budget {
            let (Some(asker), Some(search)) = (self.serving, &mut self.search) else {
                let Some((asker, question)) = self.waiting.pop_front() else { return };
                let search = self.search.get_or_insert_with(|| Box::new(CoverSearch::new(question)));
                spent += search.begin(question, ground, &self.settings);
                self.serving = Some(asker);
                continue;
            };
            let taken = |pos: Vec3| {
                let near = |spot: &Spot| spot.pos().distance(pos) < self.settings.spacing;
                self.answers.iter().any(|(_, answer)| matches!(answer, Answer::Found(spot) if near(spot)))
            };
            let (answer, cost) = search.step(ground, &self.settings, taken);
            spent += cost;
            if answer != Answer::Pending {
                self.answers.push((asker, answer));
                self.serving = None;
                std::mem::swap(&mut *self.shown, &mut search.grid);
            }
        }
    }

    /// Draws one of the maps behind the latest answer, and every claimed place with the way there.
    pub fn sketch(&self, map: Map, sketch: &mut dyn Sketch) {
        const CLAIM: [f32; 3] = [0.3, 0.7, 1.0];
        self.shown.sketch(map, sketch);
        for (_, answer) in &self.answers {
            let Answer::Found(spot) = answer else { continue };
            sketch.ring(spot.pos() + Vec3::Y * 0.1, self.settings.spacing / 2.0, CLAIM);
            for leg in spot.route().windows(2) {
                sketch.line(leg[0] + Vec3::Y * 0.1, leg[1] + Vec3::Y * 0.1, CLAIM);
            }
        }
    }
}
