//! What every bot does.

use super::*;

#[test]
fn it_fires_only_after_it_has_noticed_and_reacted() {
    let first_shot = BotScene::with_foes(&[AHEAD]).decisions().iter().position(|decision| decision.fire);
    assert!(first_shot.is_some_and(|tenths| (6..10).contains(&tenths)), "{first_shot:?}");
}

#[test]
fn a_foe_behind_a_wall_or_behind_its_back_changes_nothing() {
    for place in [vec3(-6.0, 0.0, -9.0), vec3(0.0, 0.0, 6.0)] {
        assert_eq!(BotScene::with_foes(&[place]).decisions(), BotScene::with_foes(&[]).decisions());
    }
}

#[test]
fn it_backs_off_when_near_strafes_at_its_range_and_closes_when_far() {
    let [near, right, far] =
        [2.0, 8.0, 14.5].map(|metres| match BotScene::with_foes(&[Vec3::NEG_Z * metres]).last().stride {
            Stride::Toward(direction) => direction.z,
            other => panic!("{other:?}"),
        });
    assert!(near > 0.4 && right.abs() < 0.1 && far < -0.4, "{near} {right} {far}");
}

#[test]
fn it_fires_rockets_only_where_their_blast_cannot_reach_it() {
    for (metres, expected) in [(4.0, 0), (10.0, 1)] {
        let mut scene = BotScene::with_foes(&[Vec3::NEG_Z * metres]);
        scene.guns.push(gun(Weapon::RocketLauncher, 3.6, 110.0));
        assert_eq!((scene.last().gun, scene.last().fire), (expected, true));
    }
}

#[test]
fn it_does_not_shoot_through_a_barrel_beside_it() {
    let mut scene = BotScene::with_foes(&[AHEAD]);
    scene.barrels.push(Zone::new(vec3(0.3, 0.0, -3.0), 4.4));
    assert!(scene.decisions().iter().all(|decision| !decision.fire));
}

#[test]
fn it_steps_out_of_the_line_of_a_rocket_on_the_nearer_side() {
    let mut scene = BotScene::with_foes(&[]);
    scene.hazards.push(Hazard { pos: vec3(0.5, 1.1, -9.0), velocity: Vec3::Z * 13.0, radius: 3.8, age: 0.5 });
    assert!(
        matches!(scene.last().stride, Stride::Toward(direction) if direction.x < -0.8),
        "{:?}",
        scene.last()
    );
}

#[test]
fn badly_hurt_it_runs_for_health_and_still_shoots() {
    let (mut scene, pos) = (BotScene::with_foes(&[AHEAD]), vec3(6.0, 0.0, 3.0));
    scene.supplies.push(supply(Item::Health, pos, true));
    assert_eq!(scene.last().state, "attack");
    scene.health = 0.3;
    assert_eq!((scene.last().stride, scene.last().fire), (Stride::To(pos), true));
}

#[test]
fn it_learns_that_an_item_is_gone_only_by_seeing_the_place() {
    for (pos, goes) in [(vec3(4.0, 0.0, -6.5), false), (vec3(-4.0, 0.0, -6.5), true)] {
        let supplies = vec![supply(Item::Health, pos, false)];
        let scene = BotScene { health: 0.3, supplies, ..BotScene::with_foes(&[]) };
        assert_eq!(scene.last().stride == Stride::To(pos), goes);
    }
}

#[test]
fn it_goes_for_an_item_as_soon_as_it_sees_it_come_back() {
    let supplies = vec![supply(Item::Health, vec3(4.0, 0.0, -6.5), false)];
    let scene = BotScene { health: 0.3, supplies, restock: Some(1.0), ..BotScene::with_foes(&[]) };
    assert_eq!(scene.decisions().iter().position(|decision| decision.state == "fetch"), Some(10));
}

#[test]
fn a_child_lies_between_its_parents_and_no_liking_leaves_its_range() {
    let (mut rng, [low, middle, high]) =
        (Pcg32::seed_from_u64(0), [0.0, 0.5, 1.0].map(|n| personality(n).unwrap()));
    assert_eq!(low.breed(high, 0.0, &mut rng), middle);
    let mutant = high.breed(high, 0.9, &mut rng);
    assert_ne!(mutant, high);
    assert_eq!(ron::from_str::<Personality>(&ron::to_string(&mutant).unwrap()).unwrap(), mutant);
    assert!(personality(1.5).unwrap_err().to_string().contains("from 0 to 1"));
}
