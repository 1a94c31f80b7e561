//! Squads say what they will do, do it, and can be broken.

use std::collections::BTreeMap;
use std::sync::Arc;

use breakwater_core::level::{Kind, Mode};
use breakwater_sim::{ActorId, Event, Intent, Match, Pilot, Setup, Stage, Team};
use glam::{Vec3, Vec3Swizzles};

use super::{Bout, SQUAD, at, depot, yard};

/// A squad that has just seen the player, 9 m to the north.
fn face_off(walls: &[[f32; 4]], seed: u64) -> Bout {
    let mut bout = Bout::against(walls, &format!("{SQUAD}, at: (0, 0, -9), facing: 180)"), seed);
    bout.watch(1.5, |_| {});
    bout
}

impl Bout {
    /// Plays until something with `words` in it is announced.
    fn until_announced(&mut self, words: &str, seconds: f32) {
        let deadline = self.game.field.time() + seconds;
        while !self.announced().any(|said| said.contains(words)) {
            assert!(self.game.field.time() < deadline, "nobody said {words:?}");
            self.game.step(Intent::default());
        }
    }

    fn doing(&self, state: &str) -> Vec<ActorId> {
        self.machines().filter(|machine| machine.thoughts.state == state).map(|machine| machine.id).collect()
    }

    fn commander(&self) -> ActorId {
        self.machines().map(|machine| machine.id).find(|&id| self.game.field.squads.commands(id)).unwrap()
    }
}

#[test]
fn once_a_flank_is_called_a_pair_goes_round_one_side_while_others_give_covering_fire() {
    for seed in 0..5 {
        let mut bout = face_off(&[], seed);
        bout.until_announced("flank", 6.0);
        let (mut ends, mut covering_shots) = (BTreeMap::new(), 0);
        bout.watch(6.5, |bout| {
            ends.extend(bout.doing("flank").into_iter().map(|id| (id, bout.actor(id).pos)));
            assert!(bout.doing("flank").iter().all(|&id| !bout.mind(id).flank_route().is_empty()));
            covering_shots += bout.doing("suppress").iter().filter(|&&id| bout.fired(id).is_some()).count();
        });
        let ends: Vec<Vec3> = ends.into_values().collect();
        let is_round = |end: &Vec3| end.x * ends[0].x > 0.0 && end.x.abs() > 4.0 && end.z > -2.0;
        assert!(
            ends.len() == 2 && ends.iter().all(is_round) && covering_shots >= 12,
            "seed {seed}: {ends:?}, {covering_shots}"
        );
    }
}

#[test]
fn those_who_have_ducked_come_out_to_play_their_part_in_a_flank() {
    let walls = [[-5.0, -12.0, 3.0, 1.0], [0.0, -13.0, 3.0, 1.0], [5.0, -12.0, 3.0, 1.0]];
    for seed in 0..5 {
        let mut bout = face_off(&walls, seed);
        let shooters = bout.machines().filter(|it| it.kind != Kind::Rusher);
        shooters.map(|it| it.id).collect::<Vec<_>>().into_iter().for_each(|id| bout.strike(id, 1.0));
        bout.until_announced("flank", 6.0);
        let ducked = bout.machines().filter(|it| bout.mind(it.id).hiding_place().is_some()).count();
        bout.watch(1.5, |_| {});
        assert!(ducked >= 2 && bout.doing("flank").len() == 2, "seed {seed}: {ducked} had ducked");
    }
}

#[test]
fn once_a_grenade_is_called_it_comes() {
    for seed in 0..5 {
        let mut bout = face_off(&[], seed);
        bout.until_announced("Grenade", 25.0);
        let mut blasts = Vec::new();
        bout.watch(6.5, |bout| {
            blasts.extend(bout.game.field.events.iter().filter_map(|event| match *event {
                Event::Blast { pos, .. } => Some(pos.length()),
                _ => None,
            }));
        });
        assert!(matches!(blasts[..], [metres] if metres < 2.0), "seed {seed}: {blasts:?}");
    }
}

#[test]
fn at_half_strength_they_fall_back_together() {
    let mut bout = face_off(&[], 1);
    let (commander, all): (_, Vec<_>) =
        (bout.commander(), bout.machines().map(|machine| machine.id).collect());
    all.into_iter().filter(|&id| id != commander).take(3).for_each(|id| bout.shoot_down(id));
    bout.until_announced("Fall back", 1.0);
    bout.watch(3.5, |_| {});
    let places: Vec<Vec3> = bout.machines().map(|machine| machine.pos).collect();
    assert!(places.iter().all(|pos| pos.length() > 13.0 && pos.distance(places[0]) < 7.0), "{places:?}");
}

#[test]
fn when_the_commander_falls_they_run_with_their_guard_down_and_make_no_more_plans() {
    let mut bout = face_off(&[], 1);
    bout.watch(1.0, |_| {});
    bout.shoot_down(bout.commander());
    bout.until_announced("commander is down", 1.0);
    bout.watch(1.5, |_| {});
    assert_eq!(bout.doing("panic").len(), 5);
    assert!(bout.machines().all(|it| !it.thoughts.on_guard && it.facing.dot(it.pos.normalize()) > 0.5));
    let mut shots = 0;
    bout.watch(20.0, |bout| {
        assert_eq!(bout.announced().next(), None);
        shots += bout.machines().filter(|machine| bout.fired(machine.id).is_some()).count();
    });
    assert!(shots > 10, "they fight on alone");
}

#[test]
fn a_squad_that_has_lost_the_player_searches_in_pairs_and_then_gives_up() {
    let mut bout = face_off(&[[-20.0, 17.0, 9.0, 1.0], [-16.0, 21.0, 1.0, 8.0]], 1);
    bout.spirit_away(at(-22.0, 22.0));
    bout.until_announced("pairs", 20.0);
    let mut widest = 0.0_f32;
    bout.watch(14.0, |bout| {
        let places: Vec<Vec3> = bout.machines().map(|machine| machine.pos).collect();
        let within =
            |pos: &Vec3, metres: f32| places.iter().filter(|other| other.distance(*pos) < metres).count();
        if bout.doing("search").len() == 6 && places.iter().all(|pos| within(pos, 3.0) == 2) {
            widest = places.iter().map(|pos| pos.distance(places[0])).fold(widest, f32::max);
        }
    });
    assert!(widest > 9.0, "three pairs were never more than {widest} m apart");
    bout.watch(20.0, |_| {});
    assert_eq!(bout.doing("patrol").len(), 6);
}

#[test]
fn rushers_that_start_in_a_file_come_from_several_sides() {
    for seed in 0..5 {
        let mut bout = Bout::new(yard(&[], ""), seed);
        let ids = [13.0, 14.5, 16.0].map(|metres| bout.add(Kind::Rusher, at(0.0, -metres)));
        ids.into_iter().for_each(|id| bout.startle(id));
        let mut arrivals = BTreeMap::new();
        bout.watch(5.0, |bout| {
            for rusher in bout.machines().filter(|rusher| rusher.pos.length() < 4.0) {
                arrivals.entry(rusher.id).or_insert(rusher.pos.xz().to_angle().to_degrees());
            }
        });
        let mut bearings: Vec<f32> =
            arrivals.into_values().map(|degrees| (degrees + 270.0).rem_euclid(360.0)).collect();
        bearings.sort_by(f32::total_cmp);
        assert!(
            bearings[2] - bearings[0] > 90.0 && bearings.windows(2).all(|pair| pair[1] - pair[0] > 25.0),
            "seed {seed}: {bearings:?}"
        );
    }
}

#[test]
fn shooters_that_come_round_one_corner_do_not_pile_on_it() {
    let mut bout = Bout::new(yard(&[[-9.0, -6.0, 30.0, 1.0]], ""), 1);
    let (player, kinds) = (
        bout.player().id,
        [Kind::Gunner, Kind::Heavy, Kind::Gunner, Kind::Dodger, Kind::Gunner, Kind::Gunner],
    );
    for (kind, x) in kinds.into_iter().zip([0.0, -2.0, -4.0, -6.0, -8.0, -10.0]) {
        let id = bout.add(kind, at(x, -9.0));
        let report = breakwater_core::mind::Contact::reported(player.into(), Vec3::ZERO, 0.0);
        bout.game.field.enemies.mind_mut(id).unwrap().tell(&report);
    }
    bout.watch(7.0, |_| {});
    let mut ticks = [0; 2];
    bout.watch(10.0, |bout| {
        for shooter in bout.machines().filter(|it| it.velocity.length() < 0.5) {
            ticks[usize::from(
                bout.machines().any(|it| it.id != shooter.id && it.pos.distance(shooter.pos) < 1.5),
            )] += 1;
        }
    });
    assert!(ticks[0] > 300 && ticks[1] * 10 < ticks[0], "ticks standing clear and crowded: {ticks:?}");
}

#[test]
fn survival_sends_squads_of_five_to_seven_each_with_a_commander() {
    let setup = Setup { mode: Some(Mode::Survival), immortal: true, pilot: Pilot::Bot, ..Setup::default() };
    let (mut game, mut sizes) = (Match::new(Arc::new(depot()), setup).unwrap(), Vec::new());
    while game.field.time() < 300.0 {
        game.step(Intent::default());
        let landed: Vec<_> = game
            .field
            .events
            .iter()
            .filter_map(|event| match *event {
                Event::Spawned { who, .. } => Some(who),
                _ => None,
            })
            .collect();
        let commanders = landed.iter().filter(|&&id| game.field.squads.commands(id)).count();
        assert_eq!(commanders, usize::from(!landed.is_empty()));
        sizes.extend((!landed.is_empty()).then_some(landed.len()));
    }
    sizes.dedup();
    assert_eq!(sizes, [5, 6, 7]);
}

#[test]
fn every_mission_has_squads_of_five_to_seven_that_fight_only_from_near_enough_to_be_seen() {
    for name in ["cove", "harbour", "wreck", "fort", "lighthouse"] {
        let stage = Arc::new(Stage::load(name).unwrap());
        // The smaller formations are pickets and reinforcements, which have no commander.
        let formations = stage.level.plan().enemies.iter().filter(|group| group.formation.is_some());
        assert!(matches!(formations.map(|group| group.kinds.len()).max(), Some(5..=7)), "{name}");
        let mut game =
            Match::new(stage, Setup { pilot: Pilot::Bot, immortal: true, ..Setup::default() }).unwrap();
        while game.field.time() < 60.0 {
            game.step(Intent::default());
            let (field, player) = (&game.field, game.field.player().unwrap());
            let attackers = field.actors.iter().filter(|it| it.team == Team::MACHINES && it.intent.fire);
            let mut seeing = attackers
                .filter(|it| field.enemies.mind(it.id).unwrap().belief().is_some_and(|it| it.in_sight));
            assert!(
                seeing.all(|attacker| attacker.pos.distance(player.pos) < 14.0),
                "{name} at {}",
                field.time()
            );
        }
    }
}
