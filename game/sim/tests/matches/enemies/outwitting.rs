//! The machines can be fooled, because they know only what they have sensed.

use std::collections::BTreeSet;

use breakwater_core::level::{Kind, Throwable};
use breakwater_sim::{Blow, Event, Intent};
use glam::Vec3;

use super::{Bout, SQUAD, at, yard};

const SEEDS: u64 = 5;
/// A wall that begins just east of the player and runs on eastward, and one that leads north from its end.
const SCREENS: [[f32; 4]; 2] = [[7.5, -1.5, 12.0, 0.8], [13.1, -5.5, 0.8, 8.0]];

#[test]
fn a_noisemaker_draws_a_patrol_off_and_the_player_walks_through_its_beat() {
    let patrol = format!("{SQUAD}, at: (-4, 0, -13), patrol: [(3, 0, -13), (-4, 0, -13)])");
    let crossed_unseen = |seed, throws: bool| {
        let mut bout = Bout::against(&[[0.0, -2.0, 5.0, 0.8]], &patrol, seed);
        if throws {
            bout.throw(Throwable::Noisemaker, at(10.0, -8.0));
        }
        bout.watch(7.0, |_| {});
        let drawn = bout.machines().filter(|machine| machine.pos.distance(at(10.0, -8.0)) < 6.5).count();
        assert_eq!(drawn, if throws { 6 } else { 0 }, "seed {seed}");
        let mut seen = false;
        for (corner, seconds) in [(at(-6.0, 0.0), 1.2), (at(-6.0, -20.0), 3.7)] {
            bout.play(seconds, |bout| {
                seen |= bout.machines().any(|machine| machine.thoughts.aware);
                bout.toward(corner, 1.0)
            });
        }
        !seen
    };
    assert!((0..SEEDS).all(|seed| crossed_unseen(seed, true) && !crossed_unseen(seed, false)));
}

#[test]
fn smoke_breaks_their_lock_and_hides_them_from_the_players_tap_too() {
    for (seed, smoke) in (0..SEEDS).flat_map(|seed| [(seed, true), (seed, false)]) {
        let mut bout = Bout::new(yard(&[], ""), seed);
        let ids = [-2.0, 2.0].map(|x| bout.add(Kind::Gunner, at(x, -10.0)));
        bout.until(ids[0], "attack", 3.0);
        if smoke {
            bout.throw(Throwable::Smoke, at(0.0, -3.5));
        }
        bout.watch(1.2, |_| {});
        bout.play(1.2, |bout| bout.toward(at(0.0, 3.0), 0.5));
        let (enemies, player) = (&bout.game.field.enemies, bout.player());
        assert_eq!(enemies.watching(player.id), if smoke { 0 } else { 2 }, "seed {seed}");
        assert_eq!(enemies.ghost(player.id).is_some_and(|ghost| ghost.pos.length() < 0.5), smoke);
        let field = &bout.game.field;
        let target = breakwater_sim::obvious_target(
            player,
            &field.actors,
            |_| true,
            &field.arena,
            &field.stage.tuning,
        );
        assert_eq!(target.is_none(), smoke);
    }
}

#[test]
fn a_squad_attacks_the_ghost_while_the_player_walks_round_and_gets_past_a_plate() {
    for seed in 0..SEEDS {
        let mut bout = Bout::against(&SCREENS, &format!("{SQUAD}, at: (0, 0, -9), facing: 180)"), seed);
        bout.watch(2.2, |_| {});
        assert!(bout.machines().all(|machine| machine.thoughts.aware));
        let (mut at_the_ghost, mut apart) = (0, 0.0_f32);
        for (corner, seconds) in [(at(14.5, 0.0), 2.7), (at(14.5, -10.5), 1.9)] {
            bout.play(seconds, |bout| {
                let (field, player) = (&bout.game.field, bout.player());
                let ghost =
                    field.enemies.ghost(player.id).filter(|ghost| ghost.pos.distance(player.pos) > 4.0);
                for (ghost, event) in
                    ghost.iter().flat_map(|ghost| field.events.iter().map(move |event| (ghost, event)))
                {
                    let Event::Shot { pos, direction, .. } = *event else { continue };
                    at_the_ghost += u32::from((ghost.pos - pos).normalize().dot(direction) > 0.93);
                    apart = apart.max(ghost.pos.distance(player.pos));
                }
                bout.toward(corner, 1.0)
            });
        }
        assert!(
            at_the_ghost >= 4 && apart > 10.0,
            "seed {seed}: {at_the_ghost} shots, {apart} m from the player"
        );

        let mut past_the_plate = false;
        bout.play(1.5, |bout| {
            let tells = |event: &Event| matches!(event, Event::Hurt { blow: Blow::Ambush | Blow::Flank, .. });
            past_the_plate |= bout.game.field.events.iter().any(tells);
            // Auto-fire waits for a target. A shot before the end of the wall would only warn them.
            Intent { auto_fire: true, ..bout.toward(at(9.0, -10.5), 1.0) }
        });
        assert!(past_the_plate, "seed {seed}");
    }
}

/// A shut room in the south-west corner.
const VAULT: [[f32; 4]; 2] = [[-20.0, 17.0, 9.0, 1.0], [-16.0, 21.0, 1.0, 8.0]];

#[test]
fn whatever_squads_do_about_a_player_who_has_gone_it_does_not_depend_on_where_to() {
    let enemies = format!(
        "{SQUAD}, at: (0, 0, -9), facing: 180), {SQUAD}, at: (20, 0, -20), delay: 8, sent_to: (0, 0, 0)),
        (kinds: [stalker, rusher], at: (-12, 0, -12), delay: 5)"
    );
    let conduct = |hideout: Vec3| {
        let mut bout = Bout::against(&[VAULT[0], VAULT[1], SCREENS[0]], &enemies, 1);
        bout.watch(2.5, |_| {});
        bout.throw(Throwable::Smoke, at(0.0, -3.5));
        bout.throw(Throwable::Noisemaker, at(-10.0, 0.0));
        bout.spirit_away(hideout);
        let mut conduct = Vec::new();
        bout.watch(50.0, |bout| {
            conduct.extend(bout.machines().map(|it| (it.pos, it.facing, it.thoughts.state)))
        });
        conduct
    };
    let (here, there) = (conduct(at(-22.5, 22.5)), conduct(at(-18.5, 19.5)));
    let states: BTreeSet<_> = here.iter().map(|&(.., state)| state).collect();
    assert!(
        ["flank", "suppress", "search", "patrol"].iter().all(|state| states.contains(state)),
        "{states:?}"
    );
    assert!(here == there);
}

#[test]
fn an_ambush_startles_those_beside_the_victim_and_not_those_far_off() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let [victim, beside, far] = [0.0, 3.0, 16.0].map(|x| bout.add(Kind::Gunner, at(x, -14.0)));
    bout.shoot_down(victim);
    bout.until(beside, "startled", 0.5);
    assert!(!bout.actor(beside).thoughts.on_guard && bout.mind(far).state() == "patrol");
    bout.until(beside, "search", 1.5);
}

#[test]
fn a_stalker_lies_in_wait_by_a_junction_and_fires_on_who_walks_into_it() {
    // Four blocks, with a crossroads at (0, -12).
    let blocks = [(-13.0, -5.5), (13.0, -5.5), (-13.0, -19.5), (13.0, -19.5)].map(|(x, z)| [x, z, 22.0, 9.0]);
    let mut bout = Bout::against(&blocks, "(kinds: [stalker], at: (9, 0, -12.5))", 1);
    let id = bout.machines().next().unwrap().id;
    bout.watch(8.0, |_| {});
    let (lair, junction) = (bout.actor(id).pos, at(0.0, -12.5));
    assert!(bout.actor(id).thoughts.crouching && lair.distance(junction) < 7.5, "{lair}");
    assert!(bout.actor(id).facing.dot((junction - lair).normalize()) > 0.9);
    bout.watch(20.0, |bout| {
        assert!(bout.actor(id).pos.distance(lair) < 0.1 && bout.mind(id).belief().is_none())
    });
    let mut fired = false;
    bout.play(5.0, |bout| {
        fired |= bout.fired(id).is_some();
        bout.toward(junction, 1.0)
    });
    assert!(fired);
}

#[test]
fn a_squad_that_has_just_landed_walks_into_a_dead_end_that_one_who_knows_the_ground_goes_round() {
    // A pocket that is open to the north, between the squad and its goal. The player is out of the way.
    let pocket = [[-4.0, -6.0, 0.8, 16.0], [4.0, -6.0, 0.8, 16.0], [0.0, 2.0, 8.8, 0.8], VAULT[0], VAULT[1]];
    let march = |errand: &str| {
        let mut bout = Bout::against(&pocket, &format!("{SQUAD}, at: (0, 0, -20), {errand})"), 1);
        bout.spirit_away(at(-21.0, 21.0));
        let (mut entered, mut said) = (false, Vec::new());
        bout.watch(45.0, |bout| {
            entered |= bout.machines().any(|it| it.pos.x.abs() < 3.5 && (-8.0..2.0).contains(&it.pos.z));
            said.extend(bout.announced());
        });
        assert!(
            bout.machines().all(|it| it.pos.distance(at(0.0, 14.0)) < 8.0),
            "{errand}: they never arrived"
        );
        assert_eq!(bout.game.field.tally.stuck, 0);
        (entered, said)
    };
    assert_eq!(march("patrol: [(0, 0, 14)]"), (false, vec![]));
    let (entered, said) = march("sent_to: (0, 0, 14)");
    assert!(entered && said.contains(&"Dead end. Turn back"), "{entered} {said:?}");
}
