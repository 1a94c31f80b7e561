//! "Did you mean" suggestions, by edit distance.

/// The candidate that `word` is most likely a misspelling of, if any is close.
///
/// Case is ignored, and two swapped letters count as one mistake.
#[doc(alias = "did you mean")]
pub fn nearest_spelling<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing takes the product of the lengths, and nobody mistypes a name as long as this.
    const LONGEST: usize = 100;
    if word.len() > LONGEST {
        return None;
    }
    let word = word.to_lowercase();
    let near = candidates.into_iter().filter(|name| name.len() <= LONGEST).filter_map(|name| {
        let lower = name.to_lowercase();
        let slips = strsim::osa_distance(&word, &lower);
        let shortened = word.len().min(lower.len()) >= 3 && (lower.contains(&word) || word.contains(&lower));
        (shortened || slips * 5 <= 2 * word.len().max(lower.len()).max(3)).then_some((slips, name))
    });
    near.min_by_key(|&(slips, _)| slips).map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 4] = ["width", "height", "machine_gun", "pos"];

    #[test]
    fn slips_swaps_case_and_shortenings_are_recognised() {
        for (word, meant) in
            [("hieght", "height"), ("WIDTH", "width"), ("gun", "machine_gun"), ("position", "pos")]
        {
            assert_eq!(nearest_spelling(word, NAMES), Some(meant));
        }
    }

    #[test]
    fn an_unrelated_word_gets_no_guess() {
        assert_eq!(nearest_spelling("colour", NAMES), None);
        assert_eq!(nearest_spelling("junk", ["runs"]), None);
    }
}
