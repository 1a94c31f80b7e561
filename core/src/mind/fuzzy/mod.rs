//! Fuzzy logic: fuzzification, rule evaluation and defuzzification.
//!
//! The hedges, minimum for AND, maximum for OR and the average of maxima follow Leszczynski (2013), section
//! 4.4. The height method of defuzzification is the one that Perkins et al. use, in their section 5. Our
//! rules are sentences read from RON, and inference allocates nothing.

mod rule;
mod set;

use std::collections::BTreeMap;

use serde::Deserialize;

use rule::{Rule, Terms};

/// The most inputs, and the most outputs, of one rule set; so that inference needs no heap.
const MAX_VARIABLES: usize = 8;

/// Fuzzy rules that lead from named inputs to the terms of one output variable.
///
/// A term is a `LeftShoulder`, `RightShoulder`, `Triangle` or `Trapezoid`. Conditions are joined by
/// `and` and `or`, and hedged by `very`, `fairly` and `not`.
///
/// ```
/// # use breakwater_core::mind::Rules;
/// let rules: Rules = ron::from_str(r#"(
///     inputs: {"distance": {"close": LeftShoulder(0, 4, 12), "far": RightShoulder(4, 12, 30)}},
///     outputs: {"walk": Triangle(0, 1, 2), "run": Triangle(3, 5, 7)},
///     rules: ["if distance is close then walk", "if distance is far then run"],
/// )"#).unwrap();
/// let verdict = rules.infer(&[("distance", 10.0)]);
/// assert_eq!(verdict.degree("run"), 0.75);
/// assert_eq!(verdict.average_of_maxima(), Some(4.0));
/// ```
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "RulesText")]
#[doc(alias = "FuzzyModule", alias = "FuzzyInference", alias = "RuleBase")]
pub struct Rules {
    inputs: Vec<String>,
    /// Each output term, with the value that stands for it.
    outputs: Vec<(String, f32)>,
    rules: Vec<Rule>,
}

/// [`Rules`] as they stand in a file, before the sentences are parsed.
#[derive(Deserialize)]
#[serde(rename = "Rules", deny_unknown_fields)]
struct RulesText {
    inputs: BTreeMap<String, Terms>,
    outputs: Terms,
    rules: Vec<String>,
}

impl TryFrom<RulesText> for Rules {
    type Error = String;

    fn try_from(RulesText { inputs, outputs, rules }: RulesText) -> Result<Self, String> {
        if inputs.len() > MAX_VARIABLES || outputs.len() > MAX_VARIABLES {
            return Err(format!("a rule set has at most {MAX_VARIABLES} inputs and {MAX_VARIABLES} outputs"));
        }
        if let Some((name, _)) =
            inputs.values().flatten().chain(&outputs).find(|(_, set)| !set.is_well_formed())
        {
            return Err(format!("the corners of `{name}` must be finite and in rising order"));
        }
        let parse = |text: &String| {
            Rule::parse(text, &inputs, &outputs).map_err(|why| format!("rule \"{text}\": {why}"))
        };
        Ok(Self {
            rules: rules.iter().map(parse).collect::<Result<_, _>>()?,
            inputs: inputs.into_keys().collect(),
            outputs: outputs.into_iter().map(|(name, set)| (name, set.peak())).collect(),
        })
    }
}

impl Rules {
    /// Fuzzifies the inputs and fires every rule. A condition on an input that is not given is false.
    /// Allocates nothing.
    pub fn infer(&self, inputs: &[(&str, f32)]) -> Verdict<'_> {
        let mut values = [None; MAX_VARIABLES];
        for (value, name) in values.iter_mut().zip(&self.inputs) {
            *value = inputs.iter().find(|(given, _)| given == name).map(|&(_, value)| value);
        }
        let mut verdict =
            Verdict { outputs: &self.outputs, strongest: [0.0; MAX_VARIABLES], summed: [0.0; MAX_VARIABLES] };
        for rule in &self.rules {
            let strength = rule.strength(&values);
            verdict.strongest[rule.output] = set::or([verdict.strongest[rule.output], strength]);
            verdict.summed[rule.output] += strength;
        }
        verdict
    }

    /// Fails if the rules use an input that is not among `inputs`, or an output that is not among
    /// `outputs`.
    pub(crate) fn check(&self, inputs: &[&str], outputs: Option<&[&str]>) -> Result<(), String> {
        let known = |name: &String, names: &[&str]| match names.contains(&name.as_str()) {
            true => Ok(()),
            false => Err(format!("`{name}` is not one of {}", names.join(", "))),
        };
        self.inputs.iter().try_for_each(|name| known(name, inputs))?;
        self.outputs.iter().try_for_each(|(name, _)| outputs.map_or(Ok(()), |outputs| known(name, outputs)))
    }
}

/// The fuzzy output of a set of [`Rules`], before defuzzification.
#[derive(Clone, Copy, Debug)]
#[doc(alias = "FuzzyOutput")]
pub struct Verdict<'a> {
    outputs: &'a [(String, f32)],
    strongest: [f32; MAX_VARIABLES],
    summed: [f32; MAX_VARIABLES],
}

impl Verdict<'_> {
    /// The strength of the strongest rule that leads to `output`, from 0 to 1.
    pub fn degree(&self, output: &str) -> f32 {
        self.outputs.iter().position(|(name, _)| name == output).map_or(0.0, |index| self.strongest[index])
    }

    /// Defuzzification by the average of maxima: the mean of the outputs' peaks, each weighted by its
    /// strongest rule. `None` if no rule fired.
    #[doc(alias = "defuzzify", alias = "defuzzification")]
    pub fn average_of_maxima(&self) -> Option<f32> {
        self.weighted(&self.strongest)
    }

    /// Defuzzification by the height method: the same mean, but each peak is weighted by the sum of its
    /// rules, so rules that agree add up. `None` if no rule fired.
    #[doc(alias = "defuzzify", alias = "defuzzification")]
    pub fn height(&self) -> Option<f32> {
        self.weighted(&self.summed)
    }

    fn weighted(&self, weights: &[f32]) -> Option<f32> {
        let total: f32 = weights.iter().sum();
        let moment: f32 = self.outputs.iter().zip(weights).map(|((_, peak), weight)| peak * weight).sum();
        (total > 0.0).then(|| moment / total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(rules: &str) -> Result<Rules, ron::error::SpannedError> {
        ron::from_str(&format!(
            r#"(inputs: {{"a": {{"high": RightShoulder(0, 1, 1)}}, "b": {{"high": RightShoulder(0, 1, 1)}}}},
                outputs: {{"bad": LeftShoulder(0, 0, 1), "good": RightShoulder(0, 1, 1)}}, rules: [{rules}])"#
        ))
    }

    fn good(rule: &str, a: f32, b: f32) -> f32 {
        read(&format!("\"if {rule} then good\"")).unwrap().infer(&[("b", b), ("a", a)]).degree("good")
    }

    #[test]
    fn and_binds_more_tightly_than_or() {
        assert_eq!(good("a is high and b is high", 0.25, 0.5), 0.25);
        assert_eq!(good("b is high or b is high and a is high", 0.25, 0.5), 0.5);
    }

    #[test]
    fn the_hedge_nearest_the_term_applies_first() {
        assert_eq!(good("a is fairly high", 0.25, 0.0), 0.5);
        assert_eq!(good("a is not very high", 0.5, 0.0), 0.75);
        assert_eq!(good("a is very not high", 0.5, 0.0), 0.25);
    }

    #[test]
    fn rules_that_agree_add_up_only_in_the_height_method() {
        let rules =
            read(r#""if a is high then good", "if a is high then good", "if b is high then bad""#).unwrap();
        let verdict = rules.infer(&[("a", 0.5), ("b", 0.5)]);
        assert_eq!((verdict.average_of_maxima(), verdict.height()), (Some(0.5), Some(2.0 / 3.0)));
        assert_eq!(rules.infer(&[("a", 0.0), ("b", 1.0)]).average_of_maxima(), Some(0.0));
        assert_eq!(rules.infer(&[]).height(), None);
    }

    #[test]
    fn a_bad_rule_is_quoted_with_its_cause() {
        for (rule, cause) in [
            ("if a is hihg then good", "unknown term `hihg`; expected one of high"),
            ("if c is high then good", "unknown input `c`"),
            ("if a is high then fine", "unknown output `fine`"),
            ("if a is rather high then good", "`rather` is not one of"),
            ("if a is high and then good", "expected `INPUT is TERM`"),
            ("a is high", "expected `if"),
        ] {
            let message = read(&format!("\"{rule}\"")).unwrap_err().to_string();
            assert!(message.contains(rule) && message.contains(cause), "{message}");
        }
    }

    #[test]
    fn corners_out_of_order_are_refused() {
        let error = ron::from_str::<Rules>(r#"(inputs: {}, outputs: {"x": Triangle(2, 1, 3)}, rules: [])"#);
        assert!(error.unwrap_err().to_string().contains("corners of `x`"));
    }
}
