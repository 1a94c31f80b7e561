//! Each perk changes what happens in a fight: the same scene is played with it and without.

use std::sync::Arc;

use breakwater_core::level::{Kind, Mode};
use breakwater_sim::{ActorId, Data, Effects, Event, ExpeditionRules, Intent, Match, Setup, Team};
use glam::Vec3;

use super::{Bout, SQUAD, at, yard};

/// It stands just east of the player, and hides one who steps behind it from the north.
const SCREEN: [f32; 4] = [7.5, -1.5, 12.0, 0.8];

/// What `scene` makes of a mission in the yard: without the perk, and with it.
fn compare<T>(perk: &str, walls: &[[f32; 4]], enemies: &str, scene: impl Fn(&mut Bout) -> T) -> [T; 2] {
    let effects = ExpeditionRules::load(&Data::default()).unwrap().effects_of(&[perk.into()]).unwrap();
    let goal = "objectives: [(say: \"Go\", goal: reach((at: (23, 0, -23), radius: 0.5)))]";
    let stage = Arc::new(yard(walls, &format!("enemies: [{enemies}], {goal}")));
    [Effects::default(), effects].map(|perks| {
        let setup = Setup { mode: Some(Mode::Mission), immortal: true, perks, ..Setup::default() };
        let mut bout = Bout { game: Match::new(stage.clone(), setup).unwrap() };
        bout.watch(0.1, |_| {});
        scene(&mut bout)
    })
}

/// Gunners at their posts, each `(x, z, facing)`.
fn guards(posts: &[(f32, f32, f32)]) -> String {
    let guard = |(x, z, facing): &(f32, f32, f32)| {
        format!("(kinds: [gunner], at: ({x}, 0, {z}), posts: [(at: ({x}, 0, {z}), facing: {facing})]),")
    };
    posts.iter().map(guard).collect()
}

impl Bout {
    fn machine(&self, number: usize) -> ActorId {
        self.machines().nth(number).unwrap().id
    }

    /// Where the first machine believes the player to be.
    fn belief(&self) -> Option<Vec3> {
        self.mind(self.machine(0)).belief().map(|belief| belief.pos)
    }

    fn fire_one_shot(&mut self, direction: Vec3) {
        self.play(0.3, |_| Intent { face: Some(direction), ..Intent::default() });
        self.game.step(Intent { face: Some(direction), fire: true, ..Intent::default() });
        self.watch(0.6, |_| {});
    }

    /// Destroys a machine with a shot in the next tick, which is when perks look for kills.
    fn ambush(&mut self, id: ActorId) {
        self.actor_mut(id).health = 1.0;
        while self.game.field.actors.by_id(id).is_some() {
            assert!(self.game.field.time() < 10.0, "it cannot be hit");
            self.game.step(self.aim_at(id, true));
        }
    }

    /// Whether `is_it` holds at any tick of the next `seconds`, against an idle player.
    fn ever(&mut self, seconds: f32, is_it: impl Fn(&Self) -> bool) -> bool {
        let mut was = false;
        self.watch(seconds, |bout| was |= is_it(bout));
        was
    }

    /// Lets the machines see the player, who then runs behind the screen.
    fn break_away(&mut self) {
        self.watch(2.2, |_| {});
        assert!(self.machines().all(|machine| machine.thoughts.aware));
        self.play(0.9, |bout| bout.toward(at(5.0, 0.0), 1.0));
    }
}

#[test]
fn there_are_enough_perks_and_each_has_a_test_here() {
    let perks = ExpeditionRules::load(&Data::default()).unwrap().perks;
    assert!(perks.len() >= 18);
    for perk in perks {
        assert!(include_str!("perks.rs").contains(&format!("compare(\"{}\"", perk.name)), "{}", perk.name);
    }
}

#[test]
fn a_silenced_shot_is_not_heard() {
    let is_heard = |bout: &mut Bout| {
        bout.fire_one_shot(Vec3::Z);
        bout.belief().is_some()
    };
    assert_eq!(compare("silencers", &[], &guards(&[(0.0, -7.0, 0.0)]), is_heard), [true, false]);
}

#[test]
fn soft_soles_run_up_behind_a_guard() {
    let is_heard = |bout: &mut Bout| {
        bout.play(1.2, |bout| bout.toward(at(0.0, -5.5), 1.0));
        bout.belief().is_some()
    };
    assert_eq!(compare("soft_soles", &[], &guards(&[(0.0, -8.0, 0.0)]), is_heard), [true, false]);
}

#[test]
fn a_ventriloquists_shot_is_heard_at_the_wall_that_it_hits() {
    let heard_at = |bout: &mut Bout| {
        bout.fire_one_shot(Vec3::X);
        bout.belief().unwrap().x
    };
    let (wall, guard) = ([[10.0, 0.0, 1.0, 3.0]], guards(&[(7.5, -4.0, 0.0)]));
    let [usual, thrown] = compare("ventriloquist", &wall, &guard, heard_at);
    assert!(usual < 2.0 && thrown > 8.0, "{usual} {thrown}");
}

#[test]
fn clean_work_leaves_nothing_for_a_neighbour_to_hear_or_find() {
    let traces = |bout: &mut Bout| {
        bout.ambush(bout.machine(1));
        bout.watch(0.3, |_| {});
        (bout.belief().is_some(), bout.game.field.enemies.wrecks().len())
    };
    assert_eq!(
        compare("clean_work", &[], &guards(&[(3.0, -9.0, 0.0), (0.0, -8.0, 0.0)]), traces),
        [(true, 1), (false, 0)]
    );
}

#[test]
fn camouflage_hides_one_who_keeps_still_and_not_one_who_moves() {
    let seen = |bout: &mut Bout| {
        bout.watch(1.0, |_| {});
        let guard = bout.add(Kind::Gunner, at(0.0, -7.0));
        bout.game.field.enemies.mind_mut(guard).unwrap().stand_guard(at(0.0, -7.0), Vec3::Z);
        let while_still = bout.ever(3.0, |bout| bout.belief().is_some());
        bout.play(1.0, |bout| bout.toward(at(2.0, 0.0), 0.3));
        (while_still, bout.belief().is_some())
    };
    assert_eq!(compare("camouflage", &[], "", seen), [(true, true), (false, true)]);
}

#[test]
fn the_ghost_walks_on_past_where_the_player_hid() {
    let believed = |bout: &mut Bout| {
        bout.break_away();
        bout.spirit_away(at(-20.0, 20.0));
        bout.watch(3.0, |_| {});
        bout.game.field.enemies.ghost(bout.player().id).unwrap().pos.x
    };
    let [usual, walking] = compare("walking_ghost", &[SCREEN], &guards(&[(0.0, -9.0, 180.0)]), believed);
    assert!(usual < 6.0 && walking > 10.0, "{usual} {walking}");
}

#[test]
fn a_squad_forgets_a_cold_trail() {
    let still_hunt = |bout: &mut Bout| {
        bout.break_away();
        bout.spirit_away(at(-20.0, 20.0));
        bout.watch(5.0, |_| {});
        bout.machines().filter(|machine| machine.thoughts.aware).count()
    };
    let [usual, cold] =
        compare("cold_trail", &[SCREEN], &format!("{SQUAD}, at: (0, 0, -9), facing: 180)"), still_hunt);
    assert!(usual > 3 && cold == 0, "{usual} {cold}");
}

#[test]
fn a_short_circuit_buys_time_before_the_alarm() {
    let is_told = |bout: &mut Bout| bout.ever(3.0, |bout| bout.belief().is_some());
    let spotter_and_friend = guards(&[(0.0, -15.0, 0.0), (0.0, -6.0, 180.0)]);
    assert_eq!(compare("short_circuit", &[], &spotter_and_friend, is_told), [true, false]);
}

#[test]
fn a_smoke_dash_leaves_one_cloud_and_then_rests() {
    let clouds = |bout: &mut Bout| {
        bout.play(4.0, |_| Intent { dash: true, ..Intent::default() });
        bout.game.field.arena.gadgets.clouds.len()
    };
    assert_eq!(compare("smoke_dash", &[], "", clouds), [0, 1]);
}

#[test]
fn a_jammer_stops_both_the_alarm_and_the_call_for_help() {
    let is_told = |bout: &mut Bout| bout.ever(2.5, |bout| bout.belief().is_some());
    let out_of_earshot = guards(&[(0.0, -20.0, 0.0), (0.0, -9.0, 180.0)]);
    assert_eq!(compare("jammer", &[], &out_of_earshot, is_told), [true, false]);

    let help = format!(
        "{SQUAD}, name: \"a\", at: (0, 0, -9), facing: 180), (name: \"a\", kinds: [rusher], at: (20, 0, 20), on_call: true)"
    );
    let help_comes =
        |bout: &mut Bout| bout.ever(8.0, |bout| bout.machines().any(|it| it.kind == Kind::Rusher));
    assert_eq!(compare("jammer", &[], &help, help_comes), [true, false]);
}

#[test]
fn a_headhunters_squad_stands_stunned_when_its_commander_falls() {
    let stunned = |bout: &mut Bout| {
        let commander = bout.machines().find(|machine| machine.commands).unwrap();
        let (id, behind) = (commander.id, commander.pos - commander.facing * 1.6);
        bout.spirit_away(behind);
        bout.ambush(id);
        bout.watch(2.0, |_| {});
        bout.machines()
            .filter(|machine| machine.thoughts.state == "stunned" && machine.velocity.length() < 0.2)
            .count()
    };
    assert_eq!(compare("headhunter", &[], &format!("{SQUAD}, at: (0, 0, -12))"), stunned), [0, 5]);
}

#[test]
fn terror_sends_the_neighbour_of_an_ambush_running() {
    let fled = |bout: &mut Bout| {
        bout.ambush(bout.machine(1));
        bout.watch(2.5, |_| {});
        bout.actor(bout.machine(0)).pos.length()
    };
    let [usual, terrified] = compare("terror", &[], &guards(&[(2.5, -7.0, 0.0), (0.0, -7.0, 0.0)]), fled);
    assert!(terrified > usual + 3.0, "{usual} {terrified}");
}

#[test]
fn a_dropped_grenade_goes_off_among_the_machines() {
    let first_blast = |bout: &mut Bout| {
        bout.break_away();
        bout.spirit_away(at(5.0, 0.0));
        let mut blasts = Vec::new();
        bout.watch(40.0, |bout| {
            let places = bout.game.field.events.iter().filter_map(|event| match *event {
                Event::Shot { weapon, pos, .. }
                    if bout.game.field.stage.tuning.weapon(weapon).name == "grenade" =>
                {
                    Some(pos)
                }
                Event::Blast { pos, .. } => Some(pos),
                _ => None,
            });
            blasts.extend(places);
        });
        blasts[0].distance(blasts[1])
    };
    let [usual, dropped] =
        compare("butterfingers", &[SCREEN], &format!("{SQUAD}, at: (0, 0, -9), facing: 180)"), first_blast);
    assert!(usual > 4.0 && dropped < 2.5, "{usual} {dropped}");
}

#[test]
fn a_turncoat_follows_quietly_and_then_fights_for_the_player() {
    let help = |bout: &mut Bout| {
        bout.ambush(bout.machine(0));
        bout.play(4.0, |bout| bout.toward(at(-15.0, 8.0), 1.0));
        bout.watch(4.0, |_| {});
        let turncoat =
            bout.game.field.actors.iter().find(|it| it.team == Team::PLAYER && it.kind == Kind::Gunner)?;
        assert!(turncoat.pos.distance(bout.player().pos) < 6.0);
        let (id, foe) = (turncoat.id, bout.add(Kind::Dodger, at(-15.0, 0.0)));
        let hits =
            |event: &Event| matches!(*event, Event::Hurt { who, by, .. } if who == foe && by == Some(id));
        Some(bout.ever(10.0, |bout| bout.game.field.events.iter().any(hits)))
    };
    assert_eq!(compare("turncoat", &[], &guards(&[(0.0, -6.0, 0.0)]), help), [None, Some(true)]);
}

#[test]
fn a_turncoat_gives_nobody_away() {
    let alarm = |bout: &mut Bout| {
        bout.ambush(bout.machine(0));
        bout.watch(1.0, |_| {});
        bout.spirit_away(at(5.0, 0.0));
        bout.add(Kind::Gunner, at(5.0, -16.0));
        bout.ever(2.0, |bout| bout.machines().any(|machine| machine.thoughts.aware))
    };
    assert_eq!(compare("turncoat", &[SCREEN], &guards(&[(0.0, -6.0, 0.0)]), alarm), [false, false]);
}

#[test]
fn a_siren_wreck_draws_a_guard_that_heard_nothing_else() {
    let comes = |bout: &mut Bout| {
        bout.ambush(bout.machine(1));
        bout.spirit_away(at(-20.0, 20.0));
        bout.ever(8.0, |bout| bout.actor(bout.machine(0)).pos.distance(at(0.0, -8.0)) < 5.0)
    };
    assert_eq!(compare("siren", &[], &guards(&[(0.0, -19.0, 0.0), (0.0, -8.0, 0.0)]), comes), [false, true]);
}

#[test]
fn a_booby_trap_goes_off_under_the_one_who_comes_to_look() {
    let is_hurt = |bout: &mut Bout| {
        bout.ambush(bout.machine(1));
        bout.spirit_away(at(-20.0, 20.0));
        let finder = bout.machine(0);
        bout.ever(10.0, |bout| bout.harm_to(finder) > 0.0)
    };
    assert_eq!(
        compare("booby_trap", &[], &guards(&[(4.0, -17.0, 140.0), (0.0, -12.0, 0.0)]), is_hurt),
        [false, true]
    );
}

#[test]
fn salvage_mends_the_player_with_an_ambush() {
    let health = |bout: &mut Bout| {
        bout.actor_mut(bout.player().id).health = 70.0;
        bout.ambush(bout.machine(0));
        bout.player().health
    };
    assert_eq!(compare("salvage", &[], &guards(&[(0.0, -6.0, 0.0)]), health), [70.0, 78.0]);
}

#[test]
fn a_shoulder_charge_drops_a_machines_guard() {
    let is_on_guard = |bout: &mut Bout| {
        let guard = bout.machine(0);
        bout.until(guard, "attack", 3.0);
        bout.game.step(Intent { dash: true, ..bout.toward(bout.actor(guard).pos, 1.0) });
        bout.watch(1.0, |_| {});
        bout.actor(guard).thoughts.on_guard
    };
    assert_eq!(compare("shoulder_charge", &[], &guards(&[(0.0, -3.0, 180.0)]), is_on_guard), [true, false]);
}

#[test]
fn gear_gives_what_it_says() {
    let charges = |bout: &mut Bout| {
        bout.game.step(Intent { throw_at: Some(at(0.0, -10.0)), ..Intent::default() });
        bout.watch(8.0, |_| {});
        bout.player().pouch.unwrap().charges as u8
    };
    assert_eq!(compare("deep_pockets", &[], "", charges), [1, 2]);
    assert_eq!(compare("oilskins", &[], "", |bout| bout.player().health), [100.0, 130.0]);
    let held = |bout: &mut Bout| {
        bout.game.field.stage.tuning.weapon(bout.player().arsenal.held().unwrap().weapon).name.clone()
    };
    assert_eq!(compare("railgun", &[], "", held), ["pistol", "railgun"]);
}
