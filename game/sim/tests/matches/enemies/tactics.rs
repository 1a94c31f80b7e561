//! What they do about a player who takes cover, and what the debug layers show of it.

use std::collections::BTreeSet;
use std::sync::Arc;

use breakwater_core::geometry::{Ink, Sketch, Surroundings};
use breakwater_core::level::Kind;
use breakwater_core::mind::{Order, Role};
use breakwater_core::terrain::cover::Map;
use breakwater_sim::{ActorId, Event, Insight, Intent, Stage};
use glam::Vec3;

use super::{Bout, at, depot, yard};

/// Three gunners see the player, who then steps behind a wall.
fn siege(stage: &Arc<Stage>, seed: u64) -> (Bout, [ActorId; 3]) {
    let mut bout = Bout::new(stage.clone(), seed);
    let ids = [-1.5, 0.0, 1.5].map(|x| bout.add(Kind::Gunner, at(x, -11.0)));
    bout.watch(2.0, |_| {});
    bout.play(0.45, |_| Intent { movement: Vec3::X, ..Intent::default() });
    (bout, ids)
}

#[test]
fn a_player_in_cover_is_pinned_flanked_and_flushed_with_grenades() {
    let stage = Arc::new(yard(&[[3.8, -1.3, 6.0, 0.8]], ""));
    let (mut states, mut blind_shots, mut flushed) = (BTreeSet::new(), 0, 0);
    for seed in 0..10 {
        let (mut bout, ids) = siege(&stage, seed);
        bout.watch(10.0, |bout| {
            for id in ids {
                states.insert(bout.mind(id).state());
                blind_shots += u32::from(bout.mind(id).state() == "suppress" && bout.fired(id).is_some());
                assert_eq!(bout.harm_to(id), 0.0, "seed {seed}: hurt by its own side's grenade");
            }
            let blast = bout.game.field.events.iter().any(|event| matches!(event, Event::Blast { .. }));
            flushed += u32::from(blast && bout.harm_to(bout.player().id) > 0.0);
        });
    }
    assert!(["suppress", "flank", "throw"].iter().all(|state| states.contains(state)), "{states:?}");
    assert!(blind_shots > 10 && flushed >= 3, "{blind_shots} blind shots, {flushed} grenades that hurt");
}

#[test]
fn a_flanker_keeps_out_of_sight_where_the_straight_way_would_not() {
    let stage = Arc::new(yard(&[[3.5, -5.0, 0.8, 6.0]], ""));
    let seen_on_the_way = |role| {
        let mut bout = Bout::new(stage.clone(), 1);
        let (id, place) = (bout.add(Kind::Gunner, at(2.5, -10.0)), at(5.5, -0.5));
        bout.until(id, "attack", 3.0);
        bout.game.field.enemies.mind_mut(id).unwrap().order(Order {
            role,
            place: Some(place),
            pace: 1.0,
            may_attack: false,
        });
        let (mut seen, mut there) = (0, false);
        bout.watch(9.0, |bout| {
            let actor = bout.actor(id);
            there |= actor.pos.distance(place) < 2.0;
            let moving = !there && actor.velocity.length() > 1.0;
            seen += u32::from(
                moving && bout.game.field.arena.physics.in_sight(bout.player().eyes(), actor.chest()),
            );
        });
        assert!(there, "{role:?}");
        seen
    };
    let (flanking, advancing) = (seen_on_the_way(Role::Flank), seen_on_the_way(Role::Advance));
    assert!(flanking * 2 < advancing, "{flanking} and {advancing} ticks in view");
}

#[test]
fn no_two_stalkers_hide_in_one_place() {
    let mut bout = Bout::new(depot(), 1);
    let ids: Vec<_> = (0..5).map(|n| bout.add(Kind::Stalker, at(0.0, -8.0 - n as f32))).collect();
    let mut most = 0;
    bout.watch(30.0, |bout| {
        let places: Vec<Vec3> =
            ids.iter().filter_map(|&id| bout.game.field.enemies.mind(id)?.hiding_place()).collect();
        most = most.max(places.len());
        assert!(places.iter().enumerate().all(|(i, a)| places[..i].iter().all(|b| a.distance(*b) >= 1.5)));
    });
    assert!(most >= 3, "{most}");
}

#[derive(Default)]
struct Drawn {
    inks: Vec<Ink>,
    words: String,
}

impl Sketch for Drawn {
    fn line(&mut self, _: Vec3, _: Vec3, _: Ink) {}

    fn polygon(&mut self, _: &[Vec3], ink: Ink) {
        self.inks.push(ink);
    }

    fn label(&mut self, _: Vec3, text: &str) {
        self.words += text;
    }
}

#[test]
fn the_debug_layers_show_states_reasons_cones_maps_and_fuzzy_values() {
    let mut bout = Bout::new(depot(), 1);
    let stalker = bout.add(Kind::Stalker, at(0.0, -10.0));
    bout.add(Kind::Heavy, at(0.0, 10.0));
    bout.until(stalker, "reload", 6.0);
    let draw = |layer| {
        let mut drawn = Drawn::default();
        let field = &bout.game.field;
        field.enemies.sketch(layer, &field.actors, &field.arena.sight(), &mut drawn);
        drawn
    };
    assert!(draw(Insight::State).words.contains("reload: arrived"));
    assert!(draw(Insight::Fuzzy).words.contains("launcher"));
    assert_eq!(draw(Insight::Sight).inks.len(), 32);
    let [influence, visibility, difference] =
        [Map::Influence, Map::Visibility, Map::Difference].map(|map| draw(Insight::Cover(map)).inks);
    assert!(influence.iter().any(|ink| ink[0] > 0.4) && visibility.iter().any(|ink| ink[1] > 0.5));
    assert!(difference != influence && difference != visibility);
}
