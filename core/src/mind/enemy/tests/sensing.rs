//! Noticing, losing and searching.

use super::*;

#[test]
fn it_grows_suspicious_and_then_fights_a_target_in_view() {
    let mut it = Encounter::new(Some(vec3(18.0, 0.0, 0.0)));
    assert_eq!(it.enters("suspect", 1.0), "noticed something");
    assert_eq!(it.enters("chase", 2.0), "saw the target");
    assert_eq!(it.barks(), [Bark::Huh, Bark::Contact]);
    assert_eq!(it.mind.mark(), Some(Mark::Alert));
}

#[test]
fn it_is_slower_to_notice_at_the_edge_of_its_view() {
    let seconds = |player| Encounter::new(Some(player)).until(5.0, |it| it.mind.is_fighting());
    let (ahead, aside) = (seconds(AHEAD), seconds(vec3(2.5, 0.0, -7.6)));
    assert!(aside > ahead + LOOK_EVERY, "{ahead} s ahead, {aside} s at the edge");
}

#[test]
fn a_target_that_it_has_not_sensed_changes_nothing() {
    let intents = |player| {
        let mut it = Encounter::new(player);
        it.run(2.0);
        it.intents
    };
    for unseen in [BEHIND_THE_WALL, -AHEAD] {
        assert_eq!(intents(Some(unseen)), intents(None), "{unseen}");
    }
    assert_ne!(intents(Some(AHEAD)), intents(None));
}

#[test]
fn it_turns_to_a_noise_and_then_goes_to_look() {
    let mut it = Encounter::new(None);
    it.mind.listen(it.now, &it.me, PLAYER, -AHEAD, 7.0);
    it.run(1.0);
    assert_eq!((it.mind.state(), it.mind.belief()), ("patrol", None), "the noise did not carry");

    it.mind.listen(it.now, &it.me, PLAYER, -AHEAD, 20.0);
    it.enters("suspect", 1.0);
    assert!(it.me.facing.x < -0.9, "{}", it.me.facing);
    it.enters("search", 2.0);
    it.until(6.0, |it| it.me.pos.distance(-AHEAD) < 1.8);
}

#[test]
fn a_hit_from_behind_gives_it_a_direction_but_not_the_place() {
    let shooter = Vec3::X * -18.0;
    let mut it = Encounter::new(Some(shooter));
    it.mind.feel(it.now, &it.me, PLAYER, Vec3::X);
    let guess = it.mind.belief().unwrap().pos;
    assert!(guess.normalize().x < -0.99 && guess.distance(shooter) > 5.0, "{guess}");
    assert_eq!(it.enters("search", 0.5), "was hit");
}

#[test]
fn it_searches_where_it_lost_its_target_and_then_gives_up() {
    let mut it = Encounter::new(Some(AHEAD));
    it.enters("attack", 2.0);
    it.player = None;
    assert_eq!(it.enters("search", 6.0), "lost the target");
    it.until(3.0, |it| it.me.pos.distance(AHEAD) < 0.5);
    let seconds = it.until(20.0, |it| it.mind.state() == "patrol");
    let Habits { search_places, search_pause, .. } = Habits::default();
    assert!(seconds > search_places as f32 * search_pause, "it gave up after {seconds} s");
    assert_eq!(it.mind.belief(), None);
    assert!(it.barks().ends_with(&[Bark::Lost, Bark::AllClear]), "{:?}", it.barks());
}

#[test]
fn it_searches_once_for_each_report_from_a_friend() {
    let mut it = Encounter::new(None);
    let report = Contact::reported(PLAYER, -AHEAD, 0.0);
    it.mind.tell(&report);
    assert_eq!(it.enters("search", 1.0), "has word of a target");
    it.enters("patrol", 25.0);
    it.mind.tell(&report);
    it.run(1.0);
    assert_eq!(it.mind.state(), "patrol");
    it.mind.tell(&Contact::reported(PLAYER, -AHEAD, it.now));
    it.enters("search", 1.0);
}
