//! What the player reads. The rules and the menus speak in [`Phrase`]s, and a [`Lexicon`] puts those into a
//! [`Language`], from the Fluent files in `assets/data/locales`. docs/languages.md is the manual.

mod content;
mod language;
mod lexicon;
mod phrase;

pub use language::Language;
pub use lexicon::Lexicon;
use phrase::Context;
pub use phrase::Phrase;
