//! What the end of a node's or a group's name says about its faces.

use crate::files::error::quoted;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// Drawn and solid.
    #[default]
    Ordinary,
    /// Drawn, and stops nothing.
    Decoration,
    /// Solid, and not drawn.
    Unseen,
    /// Another engine's navmesh. It is left out, unless the file has nothing else to stand on.
    Navmesh,
    LeftOut,
}

/// These follow a hyphen only, since `_decor` ends many an ordinary name.
const OWN: [(&str, Role); 4] = [
    ("decor", Role::Decoration),
    ("unseen", Role::Unseen),
    ("skip", Role::LeftOut),
    ("solid", Role::Ordinary),
];

/// Godot's import suffixes, which follow `-`, `_` or `$`.
const GODOT: [(&str, Role); 7] = [
    ("noimp", Role::LeftOut),
    ("occonly", Role::LeftOut),
    ("navmesh", Role::Navmesh),
    ("colonly", Role::Unseen),
    ("convcolonly", Role::Unseen),
    ("col", Role::Ordinary),
    ("convcol", Role::Ordinary),
];

/// How the names of Unreal's collision meshes begin.
const UNREAL: [&str; 4] = ["UCX_", "UBX_", "USP_", "UCP_"];

/// No suffix is looked for in a name of more bytes than this.
const LONGEST: usize = 256;

/// A role that a name gives.
#[derive(Clone, Copy)]
pub(super) struct Suffix {
    pub role: Role,
    /// Whether named children take it too. In Godot, only `-noimp` reaches them.
    pub inherited: bool,
}

pub(super) fn suffix(name: &str) -> Option<Suffix> {
    if UNREAL.iter().any(|start| name.starts_with(start)) || unnumbered(name).eq_ignore_ascii_case("navmesh")
    {
        return Some(Suffix { role: Role::Unseen, inherited: false });
    }
    let (separator, word) = last_word(name)?;
    let find = |list: &[(&str, Role)]| list.iter().find(|(own, _)| *own == word).map(|&(_, role)| role);
    let own = find(&OWN).filter(|_| separator == b'-').map(|role| Suffix { role, inherited: true });
    own.or(find(&GODOT).map(|role| Suffix { role, inherited: word == "noimp" }))
}

/// The role of an OBJ object or group. Blender may add `_` and the mesh's name to the object's.
pub(super) fn group_role(name: &str) -> Option<Role> {
    let starts = name.rmatch_indices('_').take(8).map(|(end, _)| &name[..end]);
    let hyphened = starts.filter(|start| last_word(start).is_some_and(|(separator, _)| separator == b'-'));
    [name].into_iter().chain(hyphened).find_map(suffix).map(|suffix| suffix.role)
}

/// A hint, if the name ends one slip away from a suffix.
pub(super) fn misspelt_suffix(name: &str) -> Option<String> {
    let (_, word) = last_word(name).filter(|(separator, _)| *separator == b'-')?;
    // Too many ordinary words are one slip away from the others.
    let meant = ["decor", "unseen", "noimp", "colonly"].into_iter().find(|own| {
        strsim::osa_distance(&word, own) == 1 && word != "colony" || *own == "decor" && word == "decoration"
    })?;
    Some(format!("{} has no suffix that is known; did you mean `-{meant}`?", quoted(name)))
}

/// The name without the number that tells copies apart, as in `crate.001` or `crate_2`.
pub(crate) fn unnumbered(name: &str) -> &str {
    name.trim_end_matches(|letter: char| letter.is_ascii_digit() || " ._-".contains(letter))
}

/// The last separator, and what follows it in lower case.
fn last_word(name: &str) -> Option<(u8, String)> {
    let name = Some(name).filter(|name| name.len() <= LONGEST).map(unnumbered)?;
    let at = name.rfind(['-', '_', '$'])?;
    Some((name.as_bytes()[at], name[at + 1..].to_ascii_lowercase()))
}
