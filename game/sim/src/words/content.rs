//! Finds the message for a piece of English, as gettext does. So levels and data files keep plain, readable text,
//! and what other people write in theirs is shown as they wrote it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use super::Context;

/// An id that begins with one of these is found only in that context, or for a variable of that name.
const GROUPS: [&str; 5] = ["bark", "thought", "place", "epithet", "landform"];

/// From a group and the English, with its variables written `{name}`, to the message's id.
type Index = BTreeMap<&'static str, BTreeMap<String, &'static str>>;

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let file = breakwater_assets::text("locales/en/content.ftl").unwrap_or_default();
    let mut index = Index::new();
    for entry in fluent_syntax::parser::parse_runtime(file).unwrap_or_else(|(sound, _)| sound).body {
        let Entry::Message(message) = entry else { continue };
        let (id, english) = (message.id.name, message.value.as_ref().map(as_written));
        let group = id.split('-').next().filter(|first| GROUPS.contains(first)).unwrap_or_default();
        index.entry(group).or_default().extend(english.map(|english| (english, id)));
    }
    index
});

fn as_written(pattern: &Pattern<&str>) -> String {
    let piece = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { value } => (*value).to_owned(),
        PatternElement::Placeable {
            expression: Expression::Inline(InlineExpression::VariableReference { id }),
        } => format!("{{{}}}", id.name),
        PatternElement::Placeable { .. } => String::new(),
    };
    pattern.elements.iter().map(piece).collect()
}

/// The name of a variable, and the id of the message that fills it.
pub(super) type Part = (&'static str, &'static str);

/// The id of the message for `english`. A generated stage has its words already put together, as in "Clear the
/// camp", so then the parts come too.
pub(super) fn find(context: Context, english: &str) -> Option<(&'static str, Vec<Part>)> {
    let group = INDEX.get(match context {
        Context::Text => "",
        Context::Bark => "bark",
        Context::Thought => "thought",
    })?;
    let whole = group.get(english).map(|&id| (id, Vec::new()));
    whole.or_else(|| group.iter().find_map(|(template, &id)| Some((id, parts_of(english, template)?))))
}

/// What the variables of `template` must be for it to read as `english`.
fn parts_of(english: &str, template: &'static str) -> Option<Vec<Part>> {
    let Some((before, rest)) = template.split_once('{') else { return (english == template).then(Vec::new) };
    let (english, (name, after)) = (english.strip_prefix(before)?, rest.split_once('}')?);
    INDEX.get(name)?.iter().find_map(|(words, &id)| {
        let mut parts = parts_of(english.strip_prefix(words)?, after)?;
        parts.push((name, id));
        Some(parts)
    })
}
