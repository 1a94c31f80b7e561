//! Attacking, holding fire, and taking orders.

use super::*;

/// Shots in four seconds at a target in range, after `prepare`.
fn shots(prepare: impl FnOnce(&mut Encounter)) -> usize {
    let mut it = Encounter::new(Some(AHEAD));
    prepare(&mut it);
    it.run(4.0);
    it.shots()
}

#[test]
fn it_winds_up_before_it_fires_one_burst() {
    let (mut it, attack) = (Encounter::new(Some(AHEAD)), Breed::default().attack);
    it.until(2.0, |it| it.mind.wind_up(it.now).is_some());
    assert!(it.until(1.0, |it| it.shots() > 0) >= attack.wind_up);
    it.until(1.0, |it| !it.mind.is_attacking());
    assert_eq!(it.shots(), usize::from(attack.burst));
}

#[test]
fn it_fires_only_with_an_attack_token_and_its_squads_leave() {
    assert!(shots(|_| {}) > 0);
    assert_eq!(shots(|it| it.has_turn = false), 0);
    assert_eq!(shots(|it| it.mind.order(Order { may_attack: false, ..Order::default() })), 0);
}

#[test]
fn it_holds_a_rocket_for_a_friend_in_line_but_not_a_bullet() {
    let with_friend = |splash, pos| shots(|it| (it.arm.ballistics.splash, it.friend) = (splash, Some(pos)));
    assert_eq!(with_friend(2.0, AHEAD / 2.0), 0);
    assert!(with_friend(2.0, -AHEAD / 2.0) > 0);
    assert!(with_friend(0.0, AHEAD / 2.0) > 0);
}

#[test]
fn it_holds_a_rocket_for_a_barrel_only_if_that_would_hurt_its_own_side() {
    let with_blast = |radius| {
        let barrel = Danger { pos: AHEAD / 2.0, radius, lit: false };
        shots(|it| (it.arm.ballistics.splash, it.dangers) = (2.0, vec![barrel]))
    };
    assert_eq!(with_blast(5.0), 0);
    assert!(with_blast(2.0) > 0);
}

#[test]
fn it_backs_off_from_a_target_that_is_too_close() {
    let mut it = Encounter::new(Some(Vec3::X * 2.0));
    assert_eq!(it.enters("back_off", 2.0), "target too close");
    it.until(1.0, |it| it.me.pos.x < -1.0);
}

#[test]
fn it_stops_to_reload_an_empty_weapon() {
    let mut it = Encounter::new(Some(AHEAD));
    (it.arm.loaded, it.arm.ready) = (0, false);
    assert_eq!(it.enters("reload", 2.0), "magazine empty");
    assert_eq!(it.intents.last().unwrap().action, Some(Action::Reload));
}

#[test]
fn it_runs_out_of_a_grenades_blast() {
    let mut it = Encounter::new(None);
    it.dangers.push(Danger { pos: Vec3::X, radius: 3.0, lit: true });
    it.enters("evade", 1.0);
    it.until(1.0, |it| it.me.pos.distance(Vec3::X) > 3.0);
}

#[test]
fn one_that_lurks_hides_where_its_target_cannot_see() {
    let player = vec3(8.0, 0.0, -4.0);
    let mut it = Encounter::with_breed(Breed { lurk: Some(3.0), ..Breed::default() }, Some(player));
    it.until(8.0, |it| it.mind.is_lying_low());
    assert!(!it.world.in_sight(figure(PLAYER, player).eyes(), it.me.eyes()), "{}", it.me.pos);
}

/// The spot that it picks when it is given `role` and `place` on meeting a target.
fn spot_when_ordered(role: Role, place: Vec3) -> Vec3 {
    let mut it = Encounter::new(Some(vec3(6.0, 0.0, -6.0)));
    it.me.facing = vec3(1.0, 0.0, -1.0).normalize();
    it.until(3.0, |it| it.mind.is_fighting());
    it.mind.order(Order { role, place: Some(place), ..Order::default() });
    it.until(4.0, |it| it.mind.state_data.spot.is_some());
    it.mind.state_data.spot.unwrap().pos()
}

#[test]
fn an_order_to_take_cover_or_to_flank_says_where() {
    for role in [Role::Cover, Role::Flank] {
        let [west, east] = [-8.0, 10.0].map(|x| spot_when_ordered(role, vec3(x, 0.0, 7.0)));
        assert!(west.x + 3.0 < east.x, "{role:?}: {west} and {east}");
    }
}
