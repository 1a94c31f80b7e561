//! Squad tactics: a list of rules in order of priority chooses how the squad fights.

use super::SquadRules;

/// Multiples of the fighting range beyond which bounding begins, and within which it ends.
const BOUND_FROM: f32 = 1.5;
const BOUND_TO: f32 = 1.2;
/// The most bounds in a row.
const MOST_BOUNDS: f32 = 6.0;
/// After this many seconds unseen a target counts as hiding, and is flanked this many times sooner.
const HIDING_AFTER: f32 = 1.0;
const FLANK_SOONER: f32 = 4.0;

/// A squad's way of fighting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tactic {
    /// Fight in formation, each slot moved by its safety.
    Hold,
    /// Bounding overwatch: half take cover while half advance, by turns.
    #[doc(alias = "BoundingOverwatch")]
    Bound,
    /// A pair goes round the side while the rest suppress.
    Flank,
    /// The target is lost: everyone looks for it.
    Search,
    /// Too few are left: retreat.
    FallBack,
    /// After the retreat: everyone for itself.
    LastStand,
    /// One throws a grenade to drive the target out, while the rest suppress.
    Flush,
}

/// All that the choice depends on.
#[derive(Clone, Copy, Debug)]
pub(super) struct TacticInputs {
    /// The present tactic, and for how many seconds it has been followed.
    pub present: Option<(Tactic, f32)>,
    pub members: usize,
    pub most_members: usize,
    /// How many of the members shoot, and whether one of them could land a grenade.
    pub shooters: usize,
    pub has_throw: bool,
    /// The latest of `Flank` and `Flush` that it has tried. It takes them by turns.
    pub last_plan: Option<Tactic>,
    /// Metres from the target to the middle of the squad.
    pub distance: f32,
    /// Seconds since anyone knew where the target was.
    pub lost_for: f32,
}

pub(super) fn choose(inputs: TacticInputs, rules: &SquadRules) -> Tactic {
    let broken = inputs.members as f32 <= inputs.most_members as f32 * rules.broken_at;
    let (far, near) = (inputs.distance > rules.range * BOUND_FROM, inputs.distance < rules.range * BOUND_TO);
    let flank_after =
        if inputs.lost_for > HIDING_AFTER { rules.flank_after / FLANK_SOONER } else { rules.flank_after };
    let can_flank = inputs.members >= 3 && inputs.shooters >= 2;
    let grenade_is_next =
        inputs.last_plan.map_or(inputs.lost_for > HIDING_AFTER, |plan| plan == Tactic::Flank);
    let flushes = rules.flush_for > 0.0 && inputs.has_throw && (grenade_is_next || !can_flank);
    match inputs.present {
        Some((Tactic::FallBack, held)) if held < rules.fall_back_for => Tactic::FallBack,
        Some((Tactic::FallBack | Tactic::LastStand, _)) if broken => Tactic::LastStand,
        _ if broken => Tactic::FallBack,
        Some((Tactic::Flank, held)) if held < rules.flank_for && inputs.members >= 3 => Tactic::Flank,
        Some((Tactic::Flush, held)) if held < rules.flush_for => Tactic::Flush,
        _ if inputs.lost_for > rules.search_after => Tactic::Search,
        Some((Tactic::Bound, held))
            if !near && held < rules.bound_for * MOST_BOUNDS && inputs.members >= 2 =>
        {
            Tactic::Bound
        }
        Some((Tactic::Hold, held)) if held > flank_after && flushes => Tactic::Flush,
        Some((Tactic::Hold, held)) if held > flank_after && can_flank => Tactic::Flank,
        Some((Tactic::Hold, held)) if held < rules.bound_for => Tactic::Hold,
        Some((Tactic::Bound, _)) => Tactic::Hold,
        _ if far && inputs.members >= 2 => Tactic::Bound,
        _ => Tactic::Hold,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRESH: TacticInputs = TacticInputs {
        present: None,
        members: 5,
        most_members: 5,
        shooters: 5,
        has_throw: false,
        last_plan: None,
        distance: 9.0,
        lost_for: 0.0,
    };

    fn choice(inputs: TacticInputs) -> Tactic {
        choose(inputs, &SquadRules::default())
    }

    #[test]
    fn a_far_target_is_bounded_toward_until_it_is_in_range() {
        let bounding = TacticInputs { present: Some((Tactic::Bound, 3.0)), ..FRESH };
        assert_eq!(choice(TacticInputs { distance: 20.0, ..FRESH }), Tactic::Bound);
        assert_eq!(choice(TacticInputs { distance: 12.0, ..bounding }), Tactic::Bound);
        assert_eq!(choice(bounding), Tactic::Hold);
    }

    #[test]
    fn a_target_that_hides_is_flanked_but_not_by_a_mere_pair() {
        let holding = TacticInputs { present: Some((Tactic::Hold, 3.0)), ..FRESH };
        assert_eq!(choice(holding), Tactic::Hold);
        assert_eq!(choice(TacticInputs { lost_for: 2.0, ..holding }), Tactic::Flank);
        assert_eq!(
            choice(TacticInputs { lost_for: 2.0, members: 2, most_members: 2, ..holding }),
            Tactic::Hold
        );
        assert_eq!(choice(TacticInputs { lost_for: 6.0, ..holding }), Tactic::Search);
    }

    #[test]
    fn flanks_and_grenades_take_turns_and_a_grenade_needs_a_thrower() {
        let rules = SquadRules { flush_for: 4.0, ..SquadRules::default() };
        let after = |last_plan, has_throw| {
            choose(TacticInputs { present: Some((Tactic::Hold, 8.0)), last_plan, has_throw, ..FRESH }, &rules)
        };
        assert_eq!(after(None, true), Tactic::Flank);
        assert_eq!(after(Some(Tactic::Flank), true), Tactic::Flush);
        assert_eq!(after(Some(Tactic::Flush), true), Tactic::Flank);
        assert_eq!(after(Some(Tactic::Flank), false), Tactic::Flank);
    }

    #[test]
    fn a_broken_squad_falls_back_once() {
        let broken = TacticInputs { members: 2, ..FRESH };
        assert_eq!(choice(broken), Tactic::FallBack);
        assert_eq!(
            choice(TacticInputs { present: Some((Tactic::FallBack, 6.0)), ..broken }),
            Tactic::LastStand
        );
        assert_eq!(
            choice(TacticInputs { present: Some((Tactic::LastStand, 60.0)), ..broken }),
            Tactic::LastStand
        );
    }
}
