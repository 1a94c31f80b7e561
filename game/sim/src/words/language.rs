//! The languages that the game speaks.

use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language {
    /// Its BCP 47 tag, which is also its folder.
    pub tag: &'static str,
    /// What it calls itself.
    pub name: &'static str,
}

impl Language {
    pub const ENGLISH: Self = Self { tag: "en", name: "English" };
    pub const ALL: [Self; 7] = [
        Self { tag: "id", name: "Bahasa Indonesia" },
        Self { tag: "de", name: "Deutsch" },
        Self::ENGLISH,
        Self { tag: "es", name: "Español" },
        Self { tag: "fr", name: "Français" },
        Self { tag: "pt-BR", name: "Português (Brasil)" },
        Self { tag: "ru", name: "Русский" },
    ];

    /// The first of a system's preferred locales that the game speaks, or else English.
    pub fn best_of(locales: impl IntoIterator<Item = String>) -> Self {
        locales.into_iter().find_map(|locale| locale.parse().ok()).unwrap_or(Self::ENGLISH)
    }
}

/// From a locale in any system's spelling, such as `de`, `pt-PT` or `fr_CA.UTF-8`. The region is ignored.
impl FromStr for Language {
    type Err = String;

    fn from_str(locale: &str) -> Result<Self, String> {
        let primary = |tag: &str| tag.split(['-', '_', '.', '@']).next().unwrap_or_default().to_lowercase();
        // Older Androids use Indonesian's former code.
        let wanted = Some(primary(locale)).filter(|code| code != "in").unwrap_or("id".to_owned());
        let found = Self::ALL.into_iter().find(|language| primary(language.tag) == wanted);
        found.ok_or_else(|| format!("the game's languages are {}", Self::ALL.map(|it| it.tag).join(", ")))
    }
}
