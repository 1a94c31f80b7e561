//! The player's own moves: sneak, dash, duck, throw and tap.

use breakwater_core::level::{Item, Kind, Throwable};
use breakwater_sim::{Culprit, Event, Intent, Select, Setup, Team, throw_arc, throw_target};
use glam::Vec3;

use super::super::stage_of;
use super::{Bout, at, yard};

#[test]
fn a_sneak_gets_up_behind_a_machine_that_would_hear_a_run() {
    let noticed = |push: f32| {
        let mut bout = Bout::new(yard(&[], ""), 1);
        let id = bout.add(Kind::Gunner, at(0.0, -10.0));
        bout.actor_mut(id).facing = Vec3::NEG_Z;
        bout.play(4.0, |bout| bout.toward(at(0.0, -7.5), push));
        assert!(bout.player().pos.z < -7.0);
        bout.mind(id).belief().is_some()
    };
    assert!(noticed(1.0) && !noticed(0.5));
}

#[test]
fn a_dash_is_short_and_has_to_recharge() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let dash = Intent { dash: true, ..Intent::default() };
    bout.game.step(dash);
    bout.play(1.1, |_| dash);
    let once = -bout.player().pos.z;
    bout.play(0.9, |_| dash);
    assert!(
        (3.0..4.5).contains(&once) && (-bout.player().pos.z - 2.0 * once).abs() < 0.2,
        "{once}, {}",
        bout.player().pos
    );
}

#[test]
fn a_dash_late_in_the_wind_up_beats_each_kind_of_attack() {
    for kind in [Kind::Rusher, Kind::Gunner, Kind::Heavy] {
        let harm = |dashes: bool| {
            let mut bout = Bout::new(yard(&[], ""), 1);
            let (id, mut harm) = (bout.add(kind, at(0.0, -10.0)), 0.0);
            bout.play(20.0, |bout| {
                harm += bout.harm_to(bout.player().id);
                let (dash, across) =
                    (dashes && bout.actor(id).thoughts.wind_up > 0.9, bout.actor(id).facing.cross(Vec3::Y));
                // It goes on that way for as long as the attack lasts.
                let runs = dashes
                    && bout.mind(id).is_attacking()
                    && !(0.001..0.9).contains(&bout.actor(id).thoughts.wind_up);
                Intent { dash, movement: across * f32::from(runs), ..Intent::default() }
            });
            harm
        };
        let (standing, dashing) = (harm(false), harm(true));
        assert!(standing > 50.0 && dashing < standing / 2.0, "{kind:?}: {standing} and {dashing}");
    }
}

#[test]
fn nothing_that_a_machine_does_harms_a_player_in_a_dash() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let by = Culprit { id: bout.add(Kind::Gunner, at(20.0, 20.0)), team: Team::MACHINES };
    let harms = [false, true].map(|dash| {
        bout.game.step(Intent { dash, ..Intent::default() });
        let parts = &mut bout.game.field.parts();
        parts.actors.hurt(0, 10.0, Some(by), Vec3::X, &mut parts.cx);
        bout.harm_to(bout.player().id)
    });
    assert_eq!(harms, [10.0, 0.0]);
}

#[test]
fn a_throw_lands_where_its_arc_ends_even_off_a_wall_and_uses_a_charge_that_comes_back() {
    for walls in [&[][..], &[[0.0, -8.0, 6.0, 3.0], [0.0, -1.6, 6.0, 0.4]]] {
        let mut bout = Bout::new(yard(walls, "throw: noisemaker"), 1);
        let target = throw_target(&bout.game.field, Some(at(0.0, -40.0))).unwrap();
        let end = throw_arc(&bout.game.field, target).last().unwrap();
        assert_eq!((target.z.round(), end.distance(target) < 0.3), (-13.0, walls.is_empty()));
        for _ in 0..3 {
            bout.game.step(Intent { throw_at: Some(target), ..Intent::default() });
        }
        bout.watch(2.0, |_| {});
        let landed = &bout.game.field.arena.gadgets.noisemakers;
        assert!(landed.len() == 2 && landed[0].pos.distance(end) < 0.01, "{landed:?}, not {end}");
        assert!(!bout.player().pouch.unwrap().is_ready());
        bout.watch(6.0, |_| {});
        assert!(bout.player().pouch.unwrap().is_ready());
    }
}

#[test]
fn a_barricade_shields_who_ducks_behind_it_and_blocks_the_navmesh_until_it_falls() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let is_blocked = |bout: &Bout| {
        let mesh = &bout.game.field.arena.mesh;
        mesh.walk(mesh.snap(at(0.0, -6.0), 1.0).unwrap(), at(0.0, 1.0)).blocked
    };
    bout.throw(Throwable::Barricade, at(0.0, -2.5));
    bout.play(1.5, |bout| bout.toward(at(0.0, -1.7), 0.5));
    assert!(is_blocked(&bout) && bout.player().thoughts.crouching);

    let id = bout.add(Kind::Gunner, at(0.0, -10.0));
    bout.watch(3.0, |bout| assert!(bout.mind(id).belief().is_none()));
    bout.harden(id);
    let (mut dealt, mut seen) = (0.0, false);
    bout.play(1.5, |bout| {
        (dealt, seen) =
            (dealt + bout.harm_to(id), seen || bout.mind(id).belief().is_some_and(|it| it.in_sight));
        bout.aim_at(id, true)
    });
    assert!(dealt > 0.0 && seen, "one who stands up fires over it, and is seen");
    bout.watch(15.0, |_| {});
    assert!(!is_blocked(&bout) && bout.game.field.arena.gadgets.barricades.is_empty());
}

#[test]
fn a_grenade_reaches_a_machine_behind_a_wall() {
    let mut bout = Bout::new(yard(&[[0.0, -6.0, 8.0, 0.6]], ""), 1);
    let id = bout.add(Kind::Heavy, at(0.0, -12.0));
    bout.throw(Throwable::Grenade, at(0.0, -12.5));
    bout.watch(2.0, |_| {});
    assert!(
        bout.game
            .field
            .actors
            .by_id(id)
            .is_none_or(|heavy| heavy.health + heavy.plate < heavy.full_health + heavy.full_plate - 60.0)
    );
}

#[test]
fn one_kind_of_throw_is_carried_and_a_pickup_exchanges_it_once() {
    let level = "modes: [survival], parts: [(size: (20, 1, 20))], start: (0, 1, 0), throw: smoke,
        pickups: [(item: throw(barricade), at: (0, 1, -3))]";
    let mut bout = Bout::new(stage_of(level), 1);
    let held = |bout: &Bout| (bout.player().pouch.unwrap().kind, bout.game.field.pickups[0].item);
    bout.play(3.0, |bout| bout.toward(at(0.0, -3.0), 1.0));
    assert_eq!(held(&bout), (Throwable::Barricade, Item::Throw(Throwable::Smoke)));
    bout.play(1.0, |bout| bout.toward(Vec3::ZERO, 1.0));
    bout.play(1.0, |bout| bout.toward(at(0.0, -3.0), 1.0));
    assert_eq!(held(&bout), (Throwable::Smoke, Item::Throw(Throwable::Barricade)));
}

#[test]
fn a_tap_fires_at_the_nearest_machine_in_sight() {
    let mut bout = Bout::new(yard(&[[0.0, -2.0, 4.0, 1.0]], ""), 1);
    let ids = [at(0.0, -4.0), at(6.0, 0.0), at(-10.0, 0.0)].map(|place| bout.add(Kind::Gunner, place));
    bout.game.step(Intent { tap: true, ..Intent::default() });
    let mut harm = [0.0; 3];
    bout.watch(1.0, |bout| harm = std::array::from_fn(|index| harm[index] + bout.harm_to(ids[index])));
    assert_eq!(harm.map(|harm| harm > 0.0), [false, true, false]);
    assert!(bout.player().arsenal.held().unwrap().loaded >= 10, "one tap is a short burst");
}

#[test]
fn auto_fire_answers_a_machine_that_fights_and_leaves_a_calm_one_alone() {
    let fires_at = |facing: Vec3| {
        let mut bout = Bout::new(yard(&[], ""), 1);
        let id = bout.add(Kind::Gunner, at(8.0, 0.0));
        (bout.actor_mut(id).facing, bout.actor_mut(id).health) = (facing, 1e5);
        let mut harm = 0.0;
        bout.play(3.0, |bout| {
            harm += bout.harm_to(id);
            Intent { auto_fire: true, ..Intent::default() }
        });
        harm > 0.0
    };
    assert!(fires_at(Vec3::NEG_X) && !fires_at(Vec3::X));
}

#[test]
fn a_death_is_explained_by_what_did_it() {
    let cause = |fields: &str, foe: Option<(Kind, Vec3)>, controls: Intent| {
        let mut bout = Bout::with(yard(&[], fields), Setup::default());
        foe.into_iter().for_each(|(kind, place)| _ = bout.add(kind, place));
        bout.actor_mut(bout.player().id).health = 5.0;
        let game = &mut bout.game;
        while !game.field.events.iter().any(|event| matches!(event, Event::Died { .. })) {
            assert!(game.field.time() < 20.0);
            game.step(controls);
        }
        game.field.tally.cause_of_death.as_ref().unwrap().to_string()
    };
    let idle = Intent::default();
    assert_eq!(cause("", Some((Kind::Gunner, at(0.0, 8.0))), idle), "A gunner shot you in the back.");
    assert_eq!(cause("", Some((Kind::Gunner, at(0.0, -8.0))), idle), "A gunner won the fight face to face.");
    assert!(cause("", Some((Kind::Rusher, at(0.0, -6.0))), idle).starts_with("A rusher"));
    assert!(cause("barrels: [(0, 0, -2.5)]", None, Intent { fire: true, ..idle }).contains("barrel"));
    assert!(cause("", None, Intent { throw_at: Some(Vec3::NEG_Z), ..idle }).contains("your own"));
}

#[test]
fn a_tap_draws_the_pistol_on_a_machine_so_near_that_a_rockets_blast_would_reach_the_player() {
    for (metres, fires) in [(3.0, false), (9.0, true)] {
        let mut bout = Bout::new(yard(&[], "weapons: [rocket_launcher]"), 1);
        bout.play(0.5, |_| Intent { select: Some(Select::Slot(1)), ..Intent::default() });
        bout.add(Kind::Gunner, at(0.0, -metres));
        bout.play(0.3, |_| Intent { tap: true, ..Intent::default() });
        let arsenal = &bout.player().arsenal;
        assert_eq!((arsenal.slots()[1].loaded < 2, arsenal.held_index()), (fires, usize::from(fires)));
    }
}
