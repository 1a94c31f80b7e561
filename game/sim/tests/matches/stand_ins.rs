//! The four bots that stand in for players do what their names say.

use std::sync::Arc;

use breakwater_sim::{Event, Intent, Match, Pilot, Setup, Stage};

/// What one kind did in the first minutes of `harbour`, over three seeds.
#[derive(Debug, Default)]
struct Record {
    dashes: u32,
    throws: u32,
    /// Ticks.
    hiding: u32,
    sneaking: u32,
    taps: u32,
    drags: u32,
    harm: f32,
    kills: u32,
    ambushes: u32,
}

fn record(pilot: Pilot) -> Record {
    let (stage, mut record) = (Arc::new(Stage::load("harbour").unwrap()), Record::default());
    for seed in 0..3 {
        let mut game =
            Match::new(stage.clone(), Setup { pilot, seed, immortal: true, ..Setup::default() }).unwrap();
        while game.field.tally.teams[0].kills < 16 {
            assert!(game.field.time() < 400.0, "{pilot:?} gets nowhere: {:?}", game.status());
            game.step(Intent::default());
            let player = game.field.player().unwrap();
            record.dashes += u32::from(player.intent.dash);
            record.throws += u32::from(player.intent.throw_at.is_some());
            record.hiding += u32::from(player.thoughts.state == "hide");
            record.sneaking +=
                u32::from(player.thoughts.state == "stalk" && player.is_sneaking(&stage.tuning.player));
            record.taps += u32::from(player.intent.tap);
            record.drags += u32::from(player.intent.face.is_some() && !player.intent.assist);
            for event in &game.field.events {
                record.harm += match *event {
                    Event::Hurt { who, amount, .. } if who == player.id => amount,
                    _ => 0.0,
                };
            }
        }
        (record.kills, record.ambushes) =
            (record.kills + game.field.tally.teams[0].kills, record.ambushes + game.field.tally.ambushes);
    }
    record
}

#[test]
fn each_has_its_own_habits_and_they_tell() {
    let [bot, reckless, sneak, novice] =
        [Pilot::Bot, Pilot::Reckless, Pilot::Sneak, Pilot::Novice].map(record);
    assert!(bot.dashes > 10 && bot.throws > 0 && bot.hiding > 100 && bot.taps == 0, "{bot:?}");
    assert!(
        reckless.dashes + reckless.throws + reckless.hiding == 0 && reckless.harm > bot.harm,
        "{reckless:?} {bot:?}"
    );
    assert!(sneak.sneaking > 30 && sneak.ambushes > bot.ambushes, "{sneak:?} {bot:?}");
    assert!(novice.taps > 100 && novice.drags + novice.dashes == 0, "{novice:?}");
}
