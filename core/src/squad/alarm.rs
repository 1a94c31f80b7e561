//! The spread of alarm (knowledge sharing): how what one enemy has sensed reaches the others.
//!
//! Many games put the target's position on a blackboard that everybody reads. Here it has to be called
//! out, and carries only so far. Only what the caller sensed itself is passed on, and only once it has
//! reacted, so an enemy that is silenced in time raises no alarm.

use std::borrow::BorrowMut;

use crate::mind::{Contact, Figure, Mind, Source, Who};

/// Has enemies call out, each in its turn, what they have sensed.
#[derive(Clone, Debug)]
pub struct Alarm {
    reach: f32,
    period: usize,
    report: Option<Contact>,
}

impl Alarm {
    /// A call carries `reach` metres, and each enemy calls once in `period` ticks.
    pub fn new(reach: f32, period: usize) -> Self {
        Self { reach, period: period.max(1), report: None }
    }

    /// Lets those whose turn it is at `tick` call out. `bodies` are in the order of `minds`.
    /// What they have sensed of `quarry` is also kept as the [`report`](Self::report).
    pub fn spread(
        &mut self,
        tick: usize,
        minds: &mut [impl BorrowMut<Mind>],
        bodies: &[Figure],
        quarry: Option<Who>,
    ) {
        for (index, caller) in
            bodies.iter().enumerate().take(minds.len()).skip(tick % self.period).step_by(self.period)
        {
            let mind: &Mind = minds[index].borrow();
            let Some(&word) = mind.belief().filter(|word| word.source != Source::Report) else { continue };
            if Some(word.who) == quarry && self.report.is_none_or(|report| report.time < word.time) {
                self.report = Some(word);
            }
            if mind.is_fighting() {
                self.call_out(&word, caller, minds, bodies);
            }
        }
    }

    /// The latest that any of them has sensed of the quarry. It is where reinforcements are sent.
    pub fn report(&self) -> Option<Contact> {
        self.report
    }

    fn call_out(
        &self,
        word: &Contact,
        caller: &Figure,
        minds: &mut [impl BorrowMut<Mind>],
        bodies: &[Figure],
    ) {
        for (mind, body) in minds.iter_mut().map(BorrowMut::borrow_mut).zip(bodies) {
            let in_earshot = body.pos.distance_squared(caller.pos) < self.reach * self.reach;
            // Its own eyes are better than anybody's word.
            if in_earshot && !mind.belief().is_some_and(|known| known.in_sight) {
                mind.tell(word);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use glam::Vec3;
    use rand::SeedableRng;
    use rand_pcg::Pcg32;

    use super::*;
    use crate::mind::{Breed, Habits, Personality};

    const PLAYER: Who = Who(9);

    /// Spreads the alarm after `sense` has had its way with the first of two minds that stand side by side.
    fn after(sense: impl FnOnce(&mut Mind, &Figure)) -> (Option<Contact>, Option<Contact>) {
        let body =
            Figure { who: Who(0), pos: Vec3::ZERO, velocity: Vec3::ZERO, facing: Vec3::X, height: 1.8 };
        let mut rng = Pcg32::seed_from_u64(0);
        let mut minds = [(); 2].map(|()| {
            Mind::new(Arc::new(Breed::default()), Habits::default(), Personality::default(), 0.0, &mut rng)
        });
        sense(&mut minds[0], &body);
        let mut alarm = Alarm::new(10.0, 1);
        alarm.spread(0, &mut minds, &[body, Figure { who: Who(1), ..body }], Some(PLAYER));
        (alarm.report(), minds[1].belief().copied())
    }

    #[test]
    fn one_that_has_not_reacted_yet_tells_no_friend() {
        let (report, friends_belief) = after(|mind, body| mind.feel(0.0, body, PLAYER, Vec3::X));
        assert_eq!((report.map(|report| report.who), friends_belief), (Some(PLAYER), None));
    }

    #[test]
    fn hearsay_is_not_passed_on() {
        assert_eq!(after(|mind, _| mind.tell(&Contact::reported(PLAYER, Vec3::X, 0.0))), (None, None));
    }
}
