//! The parts of the game that need no window. The tests of the rules are in `game/sim/tests`.

mod architecture;
mod compatibility;
mod languages;
mod manual;
mod saves;
mod sound;
