//! Carries a squad's orders to its members' minds, and has its plans called out for the player.

use breakwater_core::mind::Order;
use breakwater_core::squad::{Report, Tactic, Unit};

use crate::{Context, Effect, Enemies, Event};

/// A squad passes on what it knows of its target once in this many ticks.
const TELL_EVERY: u32 = 15;

/// Gives each member's mind its order and the squad's news, and frees those who have left.
pub(super) fn pass_on(unit: &mut Unit, enemies: &mut Enemies, cx: &mut Context) {
    while let Some(report) = unit.report(cx.now) {
        match report {
            Report::Left(member) => {
                enemies.mind_mut(member.into()).into_iter().for_each(|mind| mind.order(Order::default()))
            }
            Report::Routed(member) => {
                enemies.mind_mut(member.into()).into_iter().for_each(|mind| mind.rout())
            }
            Report::DeadEnd => cx.events.push(Event::DeadEnd),
            _ => {}
        }
        let speaker = unit.commander.or(unit.squad.slots().next().map(|slot| slot.member));
        if let Some(who) = speaker.filter(|_| unit.squad.slots().len() > 1)
            && let Some(words) = announcement(report, cx.tick + who.0)
        {
            cx.events.push(Event::Announced { who: who.into(), words });
        }
    }
    let is_on_air = cx.tick.is_multiple_of(TELL_EVERY) && !cx.setup.perks.has(Effect::Jammer);
    let word = unit.squad.contact().or(unit.squad.lead()).filter(|_| is_on_air);
    for slot in unit.squad.slots() {
        if let Some(mind) = enemies.mind_mut(slot.member.into()) {
            mind.order(slot.order);
            word.into_iter().for_each(|word| mind.tell(word));
        }
    }
}

/// `lot` chooses the wording, but a plan always has its key word.
fn announcement(report: Report, lot: u32) -> Option<&'static str> {
    let wordings: &[&str] = match report {
        Report::Tactic(Tactic::Bound) => &["Move up! Cover each other!", "Move up, by halves!"],
        Report::Tactic(Tactic::Flank) => &[
            "Pin them down while we flank!",
            "You two, flank! The rest, cover!",
            "Keep them busy. We flank!",
        ],
        Report::Tactic(Tactic::Flush) => &["Grenade! Drive them out!", "Grenade! Make them move!"],
        Report::Tactic(Tactic::FallBack) => &["Fall back! Together!", "Too few of us. Fall back!"],
        Report::Searching => &["Search in pairs"],
        Report::DeadEnd => &["Dead end. Turn back"],
        _ => return None,
    };
    Some(wordings[lot as usize % wordings.len()])
}
