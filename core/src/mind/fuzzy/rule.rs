//! One fuzzy rule: parsing its sentence, and evaluating its antecedent.

use std::collections::BTreeMap;

use super::set::{FuzzySet, Hedge, and, or};

/// The terms of one variable, by name.
pub(super) type Terms = BTreeMap<String, FuzzySet>;

/// `distance is fairly far`.
#[derive(Clone, Debug, PartialEq)]
struct Clause {
    input: usize,
    hedges: Vec<Hedge>,
    set: FuzzySet,
}

/// `if A and B or C then D`, where `and` binds more tightly than `or`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rule {
    alternatives: Vec<Vec<Clause>>,
    pub(super) output: usize,
}

impl Rule {
    pub(super) fn parse(
        text: &str,
        inputs: &BTreeMap<String, Terms>,
        outputs: &Terms,
    ) -> Result<Self, String> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let ["if", condition @ .., "then", output] = words.as_slice() else {
            return Err("expected `if INPUT is TERM then OUTPUT`".into());
        };
        let all_of =
            |words: &[&str]| words.split(|word| *word == "and").map(|c| Clause::parse(c, inputs)).collect();
        Ok(Self {
            alternatives: condition.split(|word| *word == "or").map(all_of).collect::<Result<_, _>>()?,
            output: look_up(outputs, output, "output")?.0,
        })
    }

    /// How true the condition is. An input with no value makes its clauses false.
    pub(super) fn strength(&self, values: &[Option<f32>]) -> f32 {
        let truth = |clause: &Clause| {
            let hedged =
                |x| clause.hedges.iter().rfold(clause.set.degree(x), |degree, hedge| hedge.apply(degree));
            values[clause.input].map_or(0.0, hedged)
        };
        or(self.alternatives.iter().map(|clauses| and(clauses.iter().map(truth))))
    }
}

impl Clause {
    fn parse(words: &[&str], inputs: &BTreeMap<String, Terms>) -> Result<Self, String> {
        let [input, "is", hedges @ .., term] = words else {
            return Err(format!("expected `INPUT is TERM`, found `{}`", words.join(" ")));
        };
        let (input, terms) = look_up(inputs, input, "input")?;
        let hedge =
            |word: &&str| Hedge::named(word).ok_or(format!("`{word}` is not one of very, fairly, not"));
        let hedges = hedges.iter().map(hedge).collect::<Result<_, _>>()?;
        Ok(Self { input, hedges, set: *look_up(terms, term, "term")?.1 })
    }
}

fn look_up<'a, T>(known: &'a BTreeMap<String, T>, name: &str, what: &str) -> Result<(usize, &'a T), String> {
    let found = known.iter().enumerate().find(|(_, (key, _))| *key == name);
    found.map(|(index, (_, value))| (index, value)).ok_or_else(|| {
        let names: Vec<&str> = known.keys().map(String::as_str).collect();
        format!("unknown {what} `{name}`; expected one of {}", names.join(", "))
    })
}
