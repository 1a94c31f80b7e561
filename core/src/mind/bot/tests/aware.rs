//! What only a bot with the strategy map does.

use super::*;
use crate::geometry::Surroundings;

/// Beside the wall's east end, and in sight of `FAR`.
const BY_THE_WALL: Vec3 = vec3(-0.5, 0.0, -3.5);
const FAR: Vec3 = vec3(0.0, 0.0, -14.0);
const CHEST: Vec3 = vec3(0.0, 1.2, 0.0);

fn aware(scene: BotScene) -> BotScene {
    BotScene { is_aware: true, ..scene }
}

/// A foe at `FAR` who is looking at the bot.
fn face_off() -> BotScene {
    let mut scene = BotScene { pos: BY_THE_WALL, ..BotScene::with_foes(&[FAR]) };
    scene.foes[0].facing = Vec3::Z;
    scene
}

#[test]
fn it_dashes_behind_the_wall_and_fires_as_it_goes_where_a_plain_bot_stays_out() {
    let Decision { stride: Stride::Toward(way), state, fire, .. } = aware(face_off()).last() else {
        panic!()
    };
    assert_eq!((state, fire, face_off().last().state), ("hide", true, "attack"));
    assert!(!world().in_sight(FAR + CHEST, BY_THE_WALL + way * 4.0 + CHEST), "{way}");
}

#[test]
fn it_runs_farther_for_cover_when_hurt_and_not_at_all_from_a_foe_whose_back_is_turned() {
    let state = |health| aware(BotScene { pos: vec3(4.0, 0.0, -3.5), health, ..face_off() }).last().state;
    assert_eq!([state(1.0), state(0.2)], ["attack", "hide"]);
    assert_eq!(aware(BotScene { pos: BY_THE_WALL, ..BotScene::with_foes(&[FAR]) }).last().state, "attack");
}

#[test]
fn it_does_not_keep_to_cover_for_ever() {
    let decisions = aware(face_off()).decisions_for(5);
    assert!(
        decisions[25].state == "hide" && decisions[25..].iter().any(|decision| decision.state == "attack")
    );
}

#[test]
fn behind_the_wall_it_crouches_and_faces_a_foe_that_it_hears() {
    let foe = vec3(-5.0, 0.0, -9.0);
    let scene = BotScene { pos: vec3(-5.0, 0.0, -3.0), noise: Some(foe), ..BotScene::with_foes(&[foe]) };
    let [plain, decision] = [scene.last(), aware(scene).last()];
    assert_eq!((plain.state, decision.stride, decision.crouch), ("search", Stride::Stand, true));
    assert!(decision.aim.is_some_and(|aim| aim.distance(foe + CHEST) < 1.5), "{decision:?}");
}

#[test]
fn it_strafes_only_where_it_keeps_its_line_of_fire() {
    // The foe's back is turned, so there is no call for cover. A step west would put the wall between them.
    let scene = BotScene { pos: vec3(-1.0, 0.0, -3.0), ..BotScene::with_foes(&[vec3(-1.0, 0.0, -11.0)]) };
    let goes_west = |scene: BotScene| {
        let is_west = |decision: &Decision| matches!(decision.stride, Stride::Toward(way) if way.x < -0.9);
        scene.decisions_for(4).iter().any(is_west)
    };
    assert_eq!([goes_west(scene.clone()), goes_west(aware(scene))], [true, false]);
}

#[test]
fn it_knows_no_more_of_an_unseen_foe_than_a_plain_bot_does() {
    for place in [vec3(-6.0, 0.0, -9.0), vec3(0.0, 0.0, 6.0)] {
        assert_eq!(
            aware(BotScene::with_foes(&[place])).decisions(),
            aware(BotScene::with_foes(&[])).decisions()
        );
    }
}

#[test]
fn it_rejoins_its_friends_and_backs_toward_them_from_a_foe() {
    let friends = vec![vec3(10.0, 0.0, 10.0), vec3(11.0, 0.0, 10.0), vec3(10.0, 0.0, 13.0)];
    for foes in [&[][..], &[vec3(5.0, 0.0, -8.0)]] {
        let decision =
            aware(BotScene { pos: Vec3::X * 5.0, friends: friends.clone(), ..BotScene::with_foes(foes) })
                .last();
        assert_eq!((decision.stride, decision.fire), (Stride::To(friends[0]), !foes.is_empty()));
    }
}

#[test]
fn it_stays_out_of_cover_while_a_friend_is_in_the_fight() {
    let scene = BotScene { health: 0.2, ..aware(face_off()) };
    let helping = BotScene { friends: vec![vec3(1.0, 0.0, -7.0)], ..scene.clone() };
    assert_eq!([scene.last().state, helping.last().state], ["hide", "attack"]);
}

#[test]
fn it_takes_a_weapon_that_is_there_and_a_post_by_one_that_is_not() {
    let site = vec3(6.0, 0.0, -2.0);
    let with = |there| {
        let supplies = vec![supply(Item::Weapon(Weapon::Railgun), site, there)];
        aware(BotScene { supplies, ..BotScene::with_foes(&[]) }).last()
    };
    assert_eq!(with(true).stride, Stride::To(site));
    let waiting = with(false);
    assert_eq!(waiting.state, "take_post");
    assert!(matches!(waiting.stride, Stride::To(post) if post.distance(site) < 6.5), "{waiting:?}");
}

#[test]
fn on_open_ground_it_carries_the_long_gun() {
    let mut scene = BotScene::with_foes(&[]);
    scene.guns.push(Gun { range: 30.0, preferred: (9.0, 22.0), ..gun(Weapon::Railgun, 0.0, 55.0) });
    assert_eq!([scene.last().gun, aware(scene).last().gun], [0, 1]);
}
