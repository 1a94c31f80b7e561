//! The messages of one language.

use breakwater_core::files::FileError;
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::Pattern;

use super::{Language, Phrase, content};
use crate::Data;

const FILES: [&str; 2] = ["interface.ftl", "content.ftl"];
/// In one message. The parser calls itself for each that is within another.
const MOST_BRACKETS: usize = 100;

type Bundle = FluentBundle<FluentResource>;

pub struct Lexicon {
    pub language: Language,
    /// Its own messages, and then the English ones for any that it lacks.
    bundles: Vec<Bundle>,
}

impl Lexicon {
    /// The player's own files may hold just the messages that they change.
    pub fn load(language: Language, data: &Data) -> Result<Self, FileError> {
        let mut bundles = vec![bundle(language, data)?];
        if language != Language::ENGLISH {
            bundles.push(bundle(Language::ENGLISH, data)?);
        }
        Ok(Self { language, bundles })
    }

    pub fn english() -> Self {
        Self::load(Language::ENGLISH, &Data::default()).expect("the built-in files are tested")
    }

    pub fn say(&self, phrase: &Phrase) -> String {
        match phrase {
            Phrase::Verbatim(text) => text.clone(),
            Phrase::Number(number) => number.to_string(),
            Phrase::Message(id, values) => self.format(id, &self.arguments(values)),
            Phrase::Content(context, english, values) => match content::find(*context, english) {
                Some((id, parts)) => {
                    let mut arguments = self.arguments(values);
                    parts.into_iter().for_each(|part| self.add_part(part, &mut arguments));
                    self.format(id, &arguments)
                }
                None => values.iter().fold(english.clone(), |text, (name, value)| {
                    text.replace(&format!("{{{name}}}"), &self.say(value))
                }),
            },
        }
    }

    /// A message that has no variables.
    pub fn get(&self, id: &str) -> String {
        self.format(id, &FluentArgs::new())
    }

    /// [`Phrase::text`], said.
    pub fn text(&self, english: &str) -> String {
        self.say(&Phrase::text(english))
    }

    fn arguments(&self, values: &[(&'static str, Phrase)]) -> FluentArgs<'static> {
        let value = |phrase: &Phrase| match *phrase {
            Phrase::Number(number) => FluentValue::from(number),
            _ => FluentValue::from(self.say(phrase)),
        };
        values.iter().map(|(name, phrase)| (*name, value(phrase))).collect()
    }

    /// A part's attributes are its other forms: `.at` of `$place` is `$place-at`.
    fn add_part(&self, (name, id): content::Part, arguments: &mut FluentArgs<'static>) {
        arguments.set(name, self.get(id));
        let found = self.bundles.iter().find_map(|bundle| Some((bundle, bundle.get_message(id)?)));
        let Some((bundle, message)) = found else { return };
        for form in message.attributes() {
            arguments.set(format!("{name}-{}", form.id()), format(bundle, form.value(), &FluentArgs::new()));
        }
    }

    fn format(&self, id: &str, arguments: &FluentArgs) -> String {
        let said = |bundle: &Bundle| Some(format(bundle, bundle.get_message(id)?.value()?, arguments));
        self.bundles.iter().find_map(said).unwrap_or_else(|| id.to_owned())
    }
}

/// A variable that is not there shows as its name in braces.
fn format(bundle: &Bundle, pattern: &Pattern<&str>, arguments: &FluentArgs) -> String {
    bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned()
}

fn bundle(language: Language, data: &Data) -> Result<Bundle, FileError> {
    let mut bundle = Bundle::new_concurrent(language.tag.parse().into_iter().collect());
    // The marks are for mixing in right-to-left text, and the typeface has no glyphs for them.
    bundle.set_use_isolating(false);
    bundle.add_builtins().expect("a new bundle has no functions");
    for file in FILES {
        let path = format!("locales/{}/{file}", language.tag);
        bundle.add_resource_overriding(parse(Data::default().text(&path)?)?);
        if data.own_copy(&path).is_some() {
            bundle.add_resource_overriding(parse(data.text(&path)?)?);
        }
    }
    Ok(bundle)
}

fn parse((file, text): (String, String)) -> Result<FluentResource, FileError> {
    let (mut offset, mut brackets) = (0, 0);
    for line in text.split_inclusive('\n') {
        let begins_message =
            line.starts_with(|first: char| first.is_ascii_alphabetic()) && line.contains('=');
        brackets = line.matches(['{', '(']).count() + if begins_message { 0 } else { brackets };
        if brackets > MOST_BRACKETS {
            let cause = format!("a message may open at most {MOST_BRACKETS} brackets");
            return Err(FileError::new(file, cause).at_offset(&text, offset));
        }
        offset += line.len();
    }
    FluentResource::try_new(text).map_err(|(resource, errors)| {
        let text = resource.source();
        FileError::new(file, &errors[0].kind).at_offset(text, text.floor_char_boundary(errors[0].pos.start))
    })
}
