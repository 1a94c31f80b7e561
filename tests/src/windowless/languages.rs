//! Every language has every message, and the typeface every letter. `app/layout.rs` checks that they fit.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use breakwater::sim::{Data, Language, Lexicon, Phrase, StageOrder, phrase};

use crate::{files_under, repository};

const FILES: [&str; 3] = ["interface.ftl", "content.ftl", "page.ftl"];

/// The text of each message by its id, with its attributes and without comments.
fn messages(language: Language, file: &str) -> BTreeMap<String, String> {
    let text =
        fs::read_to_string(repository().join("assets/data/locales").join(language.tag).join(file)).unwrap();
    let (mut messages, mut id) = (BTreeMap::<String, String>::new(), "");
    for line in text.lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
        match line.split_once(" =").filter(|_| !line.starts_with(' ')) {
            Some((new, text)) => {
                id = new;
                assert!(
                    messages.insert(id.into(), text.trim().into()).is_none(),
                    "{}: {id} twice",
                    language.tag
                );
            }
            None => messages.get_mut(id).unwrap().extend(["\n", line]),
        }
    }
    messages
}

fn lexicon(tag: &str) -> Lexicon {
    Lexicon::load(tag.parse().unwrap(), &Data::default()).unwrap()
}

/// The string literals of the files under a path that have this extension, less those of comments, aliases and tests.
fn literals(path: &str, extension: &str) -> Vec<(String, String)> {
    let path = repository().join(path);
    let mut files = if path.is_dir() { files_under(&path) } else { vec![path] };
    files.retain(|file| file.extension().is_some_and(|it| it == extension));
    let mut found = Vec::new();
    for text in files.iter().map(|file| fs::read_to_string(file).unwrap()) {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().map(str::trim_start);
        for line in code.filter(|line| !line.starts_with("//") && !line.starts_with("#[")) {
            let pieces: Vec<_> = line.split('"').collect();
            found.extend(
                pieces.as_chunks::<2>().0.iter().map(|[before, text]| (before.to_string(), text.to_string())),
            );
        }
    }
    found
}

fn is_russian(text: &str) -> bool {
    !text.contains(|letter: char| letter.is_ascii_lowercase() || letter == '{')
}

#[test]
fn every_language_has_the_english_messages_and_their_variables() {
    // `$place-at` is a form of `$place`.
    let variables = |text: &str| -> BTreeSet<String> {
        text.split('$')
            .skip(1)
            .map(|rest| rest.chars().take_while(char::is_ascii_lowercase).collect())
            .collect()
    };
    for (language, file) in Language::ALL.into_iter().flat_map(|language| FILES.map(|file| (language, file)))
    {
        lexicon(language.tag);
        let (english, own) = (messages(Language::ENGLISH, file), messages(language, file));
        let odd: Vec<_> = english
            .keys()
            .chain(own.keys())
            .filter(|&id| own.contains_key(id) != english.contains_key(id))
            .collect();
        assert!(odd.is_empty(), "{}/{file} differs from English in {odd:?}", language.tag);
        for (id, text) in &own {
            assert_eq!(variables(text), variables(&english[id]), "{}/{file}: {id}", language.tag);
            assert!(
                file != "page.ftl" || !text.contains('\n'),
                "{}/{file}: {id} is not one line",
                language.tag
            );
        }
    }
}

#[test]
fn every_place_has_each_form_that_its_language_uses() {
    for language in Language::ALL {
        let all = messages(language, "content.ftl");
        let uses = all.values().flat_map(|text| text.split("$place-").skip(1));
        for form in uses.map(|rest| rest.split([' ', '}']).next().unwrap()) {
            for (id, text) in all.iter().filter(|(id, _)| id.starts_with("place-")) {
                assert!(text.contains(&format!(".{form} =")), "{}: {id} lacks .{form}", language.tag);
            }
        }
    }
}

#[test]
fn the_code_and_the_page_use_just_the_messages_that_there_are() {
    for (file, sources) in [
        ("interface.ftl", [literals("game/src", "rs"), literals("game/sim/src", "rs")]),
        ("page.ftl", [literals("web/site", "js"), Vec::new()]),
    ] {
        let ids: BTreeSet<String> = messages(Language::ENGLISH, file).into_keys().collect();
        let looks_like_one = |text: &String| {
            let prefix =
                text.split_once('-').filter(|_| !text.contains([' ', '.'])).map(|it| format!("{}-", it.0));
            prefix.is_some_and(|prefix| ids.iter().any(|id| id.starts_with(&prefix)))
        };
        let used: BTreeSet<String> =
            sources.concat().into_iter().map(|it| it.1).filter(looks_like_one).collect();
        assert_eq!(Vec::from_iter(used.symmetric_difference(&ids)), [""; 0], "{file}");
    }
}

#[test]
fn the_levels_the_data_and_the_machines_say_just_what_is_translated() {
    let russian = lexicon("ru");
    let prose = |path: &str, extension| {
        let texts = literals(path, extension).into_iter().map(|it| it.1);
        texts.filter(move |text| {
            text.starts_with(char::is_uppercase) || text.starts_with('{') && extension == "ron"
        })
    };
    let data = ["levels", "tuning", "expedition/perks.ron", "expedition/run.ron", "expedition/forces.ron"];
    let texts = data.into_iter().flat_map(|path| prose(&format!("assets/data/{path}"), "ron"));
    let shouting =
        ["core/src/mind/enemy/situation.rs", "core/src/mind/civilian.rs", "core/src/squad/commander.rs"];
    let barks =
        shouting.into_iter().chain(["game/sim/src/squads/orders.rs"]).flat_map(|path| prose(path, "rs"));
    let announced =
        literals("game/sim/src", "rs").into_iter().filter(|it| it.0.ends_with("words: ")).map(|it| it.1);
    let thoughts = prose("core/src/mind/enemy/feedback.rs", "rs");
    let values = ["move", "aim", "weapon", "sneak", "dash", "throw", "count", "place"]
        .map(|name| (name, 2_u32.into()));
    let phrases =
        texts.map(|text| (Phrase::text_with(&text.replace("{place}", "the camp"), values.clone()), text));
    let phrases = phrases
        .chain(barks.chain(announced).map(|text| (Phrase::bark(&text), text)))
        .chain(thoughts.map(|text| (Phrase::thought(&text), text)));
    let mut said = BTreeSet::new();
    for (phrase, english) in phrases {
        assert!(is_russian(&russian.say(&phrase)), "content.ftl lacks {english:?}");
        said.insert(english);
    }
    let parts = ["place-", "epithet-", "landform-", "stage-name"];
    for (id, text) in messages(Language::ENGLISH, "content.ftl") {
        let is_used = said.contains(&text.replace("{ $", "{").replace(" }", "}"));
        assert!(is_used || parts.iter().any(|part| id.starts_with(part)), "nothing says {id} any more");
    }
}

#[test]
fn a_generated_stage_is_translated_whole() {
    let russian = lexicon("ru");
    let places =
        literals("assets/data/expedition/pieces", "ron").into_iter().filter(|it| it.0.ends_with("title: "));
    let names = literals("assets/data/expedition/settings.ron", "ron").into_iter().map(|it| it.1);
    let names = names.filter(|word| word.starts_with(char::is_uppercase));
    for (_, place) in places {
        assert!(is_russian(&russian.text(&format!("Clear {place}"))), "{place}");
    }
    for word in names {
        let titles = [format!("{word} Bay"), format!("Herring {word}")];
        assert!(titles.iter().any(|title| is_russian(&russian.text(title))), "{word}");
    }
    for number in 1..=3 {
        let level = StageOrder::new(7, number).preview(&Data::default()).unwrap();
        let radio = level
            .plan()
            .objectives
            .iter()
            .flat_map(|it| it.radio.iter().map(|line| &line.1).chain([&it.say]));
        for english in radio.chain([&level.plan().title]) {
            assert!(is_russian(&russian.text(english)), "{english}");
            assert_eq!(&Phrase::text(english).to_string(), english);
        }
    }
}

#[test]
fn the_typeface_has_every_letter() {
    let face = ttf_parser::Face::parse(damascene_fonts_inter::INTER_VARIABLE, 0).unwrap();
    assert!(face.glyph_index('漢').is_none());
    for language in Language::ALL {
        let texts = FILES.into_iter().flat_map(|file| messages(language, file).into_values());
        let letters: BTreeSet<char> =
            texts.chain([language.name.into()]).flat_map(|it| Vec::from_iter(it.chars())).collect();
        let missing =
            letters.into_iter().filter(|&letter| letter != '\n' && face.glyph_index(letter).is_none());
        assert_eq!(String::from_iter(missing), "", "{}", language.tag);
    }
}

#[test]
fn a_levels_own_words_are_shown_as_they_are() {
    let hint = Phrase::text_with("{dash} over the {odd} moat", [("dash", "Shift".to_owned().into())]);
    assert_eq!(lexicon("de").say(&hint), "Shift over the {odd} moat");
    assert_eq!(lexicon("de").text("Clear my moat"), "Clear my moat");
}

#[test]
fn numbers_choose_their_forms() {
    let places = [1_u32, 2, 3, 11, 22].map(|place| phrase!("board-ordinal", place = place).to_string());
    assert_eq!(places, ["1st", "2nd", "3rd", "11th", "22nd"]);
    let home = [1_u32, 4].map(|count| phrase!("expedition-home", count = count).to_string());
    assert_eq!(home, ["Home after 1 stage", "Home after 4 stages"]);
}

#[test]
fn the_systems_first_known_language_is_taken_in_any_spelling() {
    let best = |locales: &[&str]| Language::best_of(locales.iter().map(|it| it.to_string())).tag;
    let systems = [&["de_AT.UTF-8"][..], &["ja-JP", "pt-PT", "es"], &["in-ID"], &["FR"], &["C"], &[]];
    assert_eq!(systems.map(best), ["de", "pt-BR", "id", "fr", "en", "en"]);
}

#[test]
fn a_players_file_changes_some_messages_and_a_broken_one_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("locales/de")).unwrap();
    let with = |text: &str| {
        fs::write(folder.path().join("locales/de/interface.ftl"), text).unwrap();
        Lexicon::load("de".parse().unwrap(), &Data { overrides: Some(folder.path().into()) })
    };
    let own = with("menu-back = Retour\n").unwrap();
    assert_eq!(
        [own.get("menu-back"), own.get("menu-ok")],
        ["Retour".to_owned(), lexicon("de").get("menu-ok")]
    );
    for broken in [
        "menu-ok = Gut\nmenu-back = { $ }\n".to_owned(),
        format!("menu-ok = Gut\nx = {}", "{".repeat(99_999)),
    ] {
        let error = with(&broken).err().unwrap();
        assert!(error.to_string().contains("interface.ftl:2:"), "{error}");
    }
}
