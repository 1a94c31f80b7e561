//! The machines learn only from what they witness, and their answers happen in the fight.

use breakwater_core::level::Kind;
use breakwater_sim::{Data, ExpeditionRules, Lesson, Testimony};

use super::{Bout, at};

/// One with its back to the player, and one who is far off until it walks by.
const VICTIM: &str = "(kinds: [gunner], at: (0, 0, -6), posts: [(at: (0, 0, -6))])";
const GUARD: &str = "(kinds: [gunner], at: (0, 0, -8), posts: [(at: (0, 0, -8), facing: 180)])";
const HUNTERS: &str = "(kinds: [rusher], at: (0, 0, 23), hunts: true)";

fn testimony(bout: &Bout) -> Testimony {
    bout.game.field.enemies.testimony
}

/// The ambushes that they know of, half a minute after one, with another machine as `other` has it.
fn known_ambushes(other: &str) -> u32 {
    let mut bout = Bout::against(&[], &format!("{VICTIM}, {other}"), 0);
    bout.watch(0.2, |_| {});
    let victim = bout.machines().next().unwrap().id;
    bout.actor_mut(victim).health = 1.0;
    bout.play(
        0.5,
        |bout| if bout.machines().count() > 1 { bout.aim_at(victim, true) } else { Default::default() },
    );
    bout.spirit_away(at(-22.0, 22.0));
    bout.watch(30.0, |_| {});
    assert_eq!(bout.game.field.tally.ambushes, 1);
    testimony(&bout).ambushes
}

#[test]
fn an_ambush_counts_only_if_it_is_heard_or_its_wreck_is_found() {
    let post = |x, beat| {
        format!("(kinds: [gunner], at: ({x}, 0, -12), posts: [(at: ({x}, 0, -12), beat: [{beat}])])")
    };
    assert_eq!(
        [post(22, ""), post(4, ""), post(22, "(2, 0, -8)")].map(|other| known_ambushes(&other)),
        [0, 1, 1]
    );
}

#[test]
fn a_plate_that_is_shot_off_is_witnessed_and_a_thicker_one_lasts_longer() {
    let seconds_to_break = |plates: &str| {
        let mut bout = Bout::against(&[], &GUARD.replace("posts:", &format!("{plates} posts:")), 0);
        let guard = bout.machines().next().unwrap().id;
        bout.harden(guard);
        bout.until(guard, "attack", 3.0);
        while testimony(&bout).plates_broken == 0 && bout.game.field.time() < 60.0 {
            bout.game.step(bout.aim_at(guard, true));
        }
        bout.game.field.time()
    };
    let [usual, thick] = ["", "plates: 2,"].map(seconds_to_break);
    assert!(thick > usual + 2.0 && thick < 60.0, "{usual} {thick}");
}

#[test]
fn hunters_come_for_a_camper_whom_they_watch_and_for_nobody_else() {
    let hunted = |guard: &str, moves: bool| {
        let (mut bout, mut nearest) = (Bout::against(&[], &format!("{HUNTERS}, {guard}"), 0), f32::MAX);
        bout.play(16.0, |bout| {
            let hunters = bout.machines().filter(|machine| machine.kind == Kind::Rusher);
            nearest = hunters.map(|hunter| hunter.pos.distance(bout.player().pos)).fold(nearest, f32::min);
            let side = if bout.game.field.time() % 6.0 < 3.0 { 6.0 } else { -6.0 };
            bout.toward(at(side, 0.0), f32::from(moves))
        });
        (nearest < 3.0, testimony(&bout).camped > 5.0)
    };
    assert_eq!(
        [hunted(GUARD, false), hunted(GUARD, true), hunted("", false)],
        [(true, true), (false, false), (false, false)]
    );
}

#[test]
fn the_lesson_is_the_one_with_most_evidence_and_the_player_is_told_of_it() {
    let rules = ExpeditionRules::load(&Data::default()).unwrap();
    let seen = |ambushes, plates_broken, camped| Testimony { ambushes, plates_broken, camped };
    let lessons = [seen(9, 14, 3.0), seen(2, 20, 3.0), seen(2, 14, 45.0), seen(1, 4, 2.0)]
        .map(|it| rules.lesson_from(&it));
    assert_eq!(lessons, [Some(Lesson::Pairs), Some(Lesson::Plates), Some(Lesson::Hunters), None]);
    assert!(rules.report(&seen(9, 14, 3.0)).to_string().contains("9 ambushes"));
}
