//! End-to-end tests, in one binary so that Bevy is linked once.

#![cfg(test)]

mod app;
mod process;
mod windowless;
