//! Breakwater: the game.
