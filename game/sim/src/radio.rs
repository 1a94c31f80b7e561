//! Radio talk: lines that are shown one after another while play goes on.

use std::collections::VecDeque;

use breakwater_core::level::RadioLine;

use crate::{Event, Tuning};

#[derive(Default)]
pub struct Radio {
    /// With the time at which it ends.
    on_air: Option<(RadioLine, f32)>,
    queue: VecDeque<RadioLine>,
}

impl Radio {
    /// What is being said.
    pub fn line(&self) -> Option<&RadioLine> {
        self.on_air.as_ref().map(|(line, _)| line)
    }

    /// Has `lines` said next. What was still to be said is out of date by then, and is dropped.
    pub(crate) fn say(&mut self, lines: &[RadioLine]) {
        if !lines.is_empty() {
            self.queue = lines.iter().cloned().collect();
        }
    }

    /// The same, and cuts short what is being said.
    pub(crate) fn interrupt(&mut self, lines: &[RadioLine]) {
        *self = Self { on_air: None, queue: lines.iter().cloned().collect() };
    }

    pub(crate) fn update(&mut self, now: f32, tuning: &Tuning, events: &mut Vec<Event>) {
        self.on_air.take_if(|(_, until)| now >= *until);
        if self.on_air.is_none()
            && let Some(line) = self.queue.pop_front()
        {
            let pace = &tuning.mission.radio;
            let until = now + pace.least + line.1.chars().count() as f32 / pace.letters_a_second;
            self.on_air = Some((line, until));
            events.push(Event::Radio);
        }
    }
}
