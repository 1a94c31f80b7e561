//! Plates, flanks and ambushes: what a shot is worth from each side.

use breakwater_core::level::Kind;
use breakwater_sim::{ActorId, Blow, Event, Intent};
use glam::Vec3;

use super::{Bout, at, yard};

const GUNMEN: [Kind; 4] = [Kind::Gunner, Kind::Dodger, Kind::Heavy, Kind::Stalker];

/// Holds the pistol's trigger at a machine until it falls. Returns the seconds since the first hit, and how
/// each hit landed.
fn gun_down(bout: &mut Bout, id: ActorId) -> (f32, Vec<Blow>) {
    let (mut first_hit, mut blows) = (None, Vec::new());
    while bout.game.field.actors.by_id(id).is_some() {
        assert!(bout.game.field.time() < 60.0, "it never fell: {blows:?}");
        bout.game.step(Intent { assist: true, ..bout.aim_at(id, true) });
        for event in &bout.game.field.events {
            if let Event::Hurt { who, blow, .. } = *event
                && who == id
            {
                first_hit.get_or_insert(bout.game.field.time());
                blows.push(blow);
            }
        }
    }
    (bout.game.field.time() - first_hit.unwrap(), blows)
}

#[test]
fn every_unaware_gunman_falls_to_one_second_of_pistol_fire_from_any_side() {
    for (kind, facing) in
        GUNMEN.into_iter().flat_map(|kind| [Vec3::NEG_Z, Vec3::X, Vec3::Z].map(|way| (kind, way)))
    {
        // From the front it has to be done from beyond its sight.
        let mut bout = Bout::new(yard(&[], ""), 1);
        let id = bout.add(kind, at(0.0, if facing == Vec3::Z { -15.0 } else { -7.0 }));
        bout.actor_mut(id).facing = facing;
        let (seconds, blows) = gun_down(&mut bout, id);
        assert!(
            seconds < 0.8 && blows.iter().all(|&blow| blow == Blow::Ambush),
            "{kind:?} {facing}: {seconds} s, {blows:?}"
        );
        assert_eq!(bout.game.field.tally.ambushes, 1);
    }
}

#[test]
fn one_that_is_ready_loses_its_plate_before_any_health_and_lasts_several_times_as_long() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let id = bout.add(Kind::Gunner, at(0.0, -8.0));
    bout.until(id, "attack", 3.0);
    let (mut broke, mut plates) = (0, vec![bout.actor(id).plate]);
    while bout.actor(id).plate > 0.0 {
        assert!(bout.game.field.time() < 20.0 && bout.actor(id).health == bout.actor(id).full_health);
        bout.game.step(Intent { assist: true, ..bout.aim_at(id, true) });
        broke +=
            bout.game.field.events.iter().filter(|event| matches!(event, Event::PlateBroke { .. })).count();
        plates.extend((bout.harm_to(id) > 0.0).then(|| bout.actor(id).plate));
    }
    assert!(broke == 1 && plates.len() > 10 && plates.is_sorted_by(|a, b| a > b), "{plates:?}");
    assert!(gun_down(&mut bout, id).0 > 1.0);
    assert_eq!(bout.game.field.tally.ambushes, 0);
}

#[test]
fn one_that_is_fighting_falls_in_a_second_to_shots_in_its_side() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let id = bout.add(Kind::Gunner, at(0.0, -8.0));
    bout.until(id, "attack", 3.0);
    bout.spirit_away(bout.actor(id).pos + at(5.0, -0.6));
    bout.actor_mut(bout.player().id).facing = Vec3::NEG_X;
    let (seconds, blows) = gun_down(&mut bout, id);
    assert!(seconds < 1.0 && blows.iter().all(|&blow| blow == Blow::Flank), "{seconds} s, {blows:?}");
}

/// Low cover 6 m north of the player, and a little to one side.
const BARRIER: &str = "props: [(model: \"barrier\", at: (3, 0, -6))]";

#[test]
fn a_gunner_that_is_hit_leaves_the_open_ducks_out_of_reach_and_comes_up_to_fire() {
    let mut bout = Bout::new(yard(&[], BARRIER), 1);
    let id = bout.add(Kind::Gunner, at(0.0, -9.0));
    bout.until(id, "attack", 3.0);
    bout.play(0.5, |bout| bout.aim_at(id, true));
    bout.until(id, "hide", 1.0);
    bout.until(id, "reload", 3.0);
    bout.watch(0.1, |_| {});
    let mut harm = 0.0;
    bout.play(1.0, |bout| {
        harm += bout.harm_to(id);
        Intent { assist: true, ..bout.aim_at(id, true) }
    });
    let ducked = bout.actor(id);
    assert!(
        harm == 0.0 && ducked.thoughts.crouching && ducked.pos.distance(at(3.0, -7.0)) < 2.5,
        "{harm} at {}",
        ducked.pos
    );
    bout.until(id, "attack", 4.0);
}

#[test]
fn a_gunner_ducks_to_reload() {
    let mut bout = Bout::new(yard(&[], BARRIER), 1);
    let (id, mut reloads) = (bout.add(Kind::Gunner, at(0.0, -9.0)), [0; 2]);
    bout.watch(40.0, |bout| {
        let gunner = bout.actor(id);
        reloads[usize::from(gunner.thoughts.crouching)] += u32::from(gunner.arsenal.reloading().is_some());
    });
    assert!(reloads[1] > 2 * reloads[0], "ticks of reloading upright and ducked: {reloads:?}");
}

#[test]
fn hit_after_hit_in_the_side_does_not_keep_a_tough_machine_from_ever_turning() {
    let mut bout = Bout::new(yard(&[], ""), 1);
    let id = bout.add(Kind::Heavy, at(0.0, -7.0));
    bout.actor_mut(id).facing = Vec3::X;
    bout.harden(id);
    bout.play(3.0, |bout| bout.aim_at(id, true));
    assert!(bout.actor(id).plate < bout.actor(id).full_plate);
}
