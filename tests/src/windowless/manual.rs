//! The manual's links lead somewhere.

use std::fs;
use std::path::Path;

use crate::{files_under, repository};

/// What is wrong with a link, if anything. Code as its text, such as `Mind::think`, must be in its target.
fn fault(page: &Path, text: &str, link: &str) -> Option<&'static str> {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    if !target.exists() {
        return Some("no such file");
    }
    let contents = fs::read_to_string(&target).unwrap_or_default();
    let slug = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
    };
    if !anchor.is_empty() && !contents.lines().any(|line| line.starts_with('#') && slug(line) == anchor) {
        return Some("no such heading");
    }
    let name = text.strip_prefix('`')?.strip_suffix('`')?.rsplit("::").next()?;
    let defines = |item: &&str| contents.contains(&format!("{item} {name}"));
    let is_item = file.ends_with(".rs") && !text.starts_with("`core::");
    (is_item && !["fn", "struct", "enum"].iter().any(defines)).then_some("not defined there")
}

#[test]
fn every_link_leads_to_its_file_heading_or_item() {
    let mut pages = files_under(&repository().join("docs"));
    pages.retain(|file| file.extension().is_some_and(|end| end == "md"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| repository().join(name)));
    let (mut links, mut faults) = (0, Vec::new());
    for page in pages {
        let words = fs::read_to_string(&page).unwrap();
        for (at, _) in words.match_indices("](") {
            let text = words[..at].rsplit('[').next().unwrap();
            let link = words[at + 2..].split(')').next().unwrap();
            if !link.starts_with("http") {
                links += 1;
                faults
                    .extend(fault(&page, text, link).map(|why| format!("{}: {link}: {why}", page.display())));
            }
        }
    }
    assert!(links > 100 && faults.is_empty(), "{faults:#?}");
}
