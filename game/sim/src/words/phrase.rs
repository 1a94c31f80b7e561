//! Something to be said, in no language yet.

use std::fmt;
use std::sync::LazyLock;

use super::Lexicon;

/// A message of `interface.ftl` with its variables, as in `phrase!("task-left", count = 3)`.
#[macro_export]
macro_rules! phrase {
    ($id:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Phrase::Message($id, vec![$((stringify!($name), $crate::Phrase::from($value))),*])
    };
}

#[derive(Clone, Debug, PartialEq)]
pub enum Phrase {
    /// By its id, with its variables.
    Message(&'static str, Vec<(&'static str, Phrase)>),
    /// English from a level, a data file or `core`, with a value for each `{name}` in it. It is translated if
    /// `content.ftl` has the same English, and otherwise shown as it is.
    Content(Context, String, Vec<(&'static str, Phrase)>),
    /// It can choose a plural form.
    Number(f64),
    /// The same in every language: a time, a file's name, a technical cause.
    Verbatim(String),
}

/// Tells apart the same English in different uses: "Moving up" is both shouted and reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Text,
    Bark,
    Thought,
}

impl Phrase {
    pub fn text(english: &str) -> Self {
        Self::Content(Context::Text, english.to_owned(), Vec::new())
    }

    pub fn bark(english: &str) -> Self {
        Self::Content(Context::Bark, english.to_owned(), Vec::new())
    }

    pub fn thought(english: &str) -> Self {
        Self::Content(Context::Thought, english.to_owned(), Vec::new())
    }

    /// A text with a value for each `{name}` in it.
    pub fn text_with(english: &str, values: impl IntoIterator<Item = (&'static str, Phrase)>) -> Self {
        Self::Content(Context::Text, english.to_owned(), values.into_iter().collect())
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Content(_, text, _) | Self::Verbatim(text) if text.is_empty())
    }
}

impl Default for Phrase {
    fn default() -> Self {
        Self::Verbatim(String::new())
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Self::Verbatim(text)
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Phrase {
            fn from(number: $number) -> Self {
                Self::Number(number as f64)
            }
        }
    )*};
}
from_numbers!(u8, u16, u32, u64, usize, f32);

/// In English, for commands and logs.
impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        static ENGLISH: LazyLock<Lexicon> = LazyLock::new(Lexicon::english);
        f.write_str(&ENGLISH.say(self))
    }
}
