//! The march benchmark: 100 seeded marches between random connected points of each mesh named.
//!
//! `cargo run --release -p breakwater-core --example marches -- [--size N] MESH...`

use std::error::Error;
use std::path::Path;

use breakwater_core::crowd::{AgentId, Crowd, CrowdSettings};
use breakwater_core::files::{MeshOptions, read_mesh};
use breakwater_core::glam::{Quat, Vec3};
use breakwater_core::nav::{self, BakeSettings, Filter, NavMesh, NavPoint, Search};
use breakwater_core::squad::{Command, Member, MemberId, Pattern, Report, Squad, SquadRules};
use rand::SeedableRng;
use rand_pcg::Pcg32;

const MARCHES: usize = 100;
const DT: f32 = 1.0 / 30.0;
const SPEED: f32 = 3.5;
const PATTERNS: [Pattern; 4] =
    [Pattern::Wedge, Pattern::Line { angle: 180.0 }, Pattern::Column, Pattern::Circle { radius: 2.0 }];

#[derive(Default)]
struct Tally {
    whole: usize,
    /// Times that a member wanted to move and gained under 0.5 m in 3 s.
    stuck: usize,
    /// Marches in which two members came within 0.6 m.
    jostled: usize,
    metres: f32,
    seconds: f32,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (size, files) = match &arguments[..] {
        [flag, size, files @ ..] if flag == "--size" => (size.parse()?, files),
        files => (7, files),
    };
    if files.is_empty() || size == 0 {
        return Err("usage: marches [--size N] MESH...".into());
    }
    println!(
        "| mesh | arrived whole | stuck | two within 0.6 m | mean path | mean time |\n|---|---|---|---|---|---|"
    );
    for file in files.iter().map(Path::new) {
        let triangles = read_mesh(file, &MeshOptions::default())?.triangles;
        let mesh = NavMesh::bake(&triangles, &[], &BakeSettings::default())?;
        let (mut rng, mut tally) = (Pcg32::seed_from_u64(1), Tally::default());
        for pattern in PATTERNS.iter().cycle().take(MARCHES) {
            let (from, to) = (mesh.random_point(&mut rng), mesh.random_point(&mut rng));
            if march(&mesh, pattern, size, [from, to], &mut tally) {
                tally.whole += 1;
            } else {
                eprintln!("{}: {pattern:?} from {} to {} did not arrive", file.display(), from.pos, to.pos);
            }
        }
        let Tally { whole, stuck, jostled, .. } = tally;
        let [metres, seconds] = [tally.metres, tally.seconds].map(|sum| sum / MARCHES as f32);
        let name = file.file_stem().unwrap_or_default().display();
        println!("| {name} | {whole} of {MARCHES} | {stuck} | {jostled} | {metres:.0} m | {seconds:.0} s |");
    }
    Ok(())
}

/// Whether the squad is formed at the goal in the time that it would take at 1 m/s, plus a margin
/// for forming, with its leader near the goal and everyone within a metre of a slot.
fn march(mesh: &NavMesh, pattern: &Pattern, size: u32, [from, to]: [NavPoint; 2], tally: &mut Tally) -> bool {
    let (mut search, mut path) = (Search::new(mesh), nav::Path::default());
    search.find(mesh, from, &[to], &Filter::default(), &mut path);
    tally.metres += path.length();
    let limit = path.length() + 20.0 + size as f32 * 2.0;

    let mut crowd = Crowd::new(CrowdSettings::default());
    let mut squad = Squad::new(pattern.clone(), SquadRules::default());
    let enlist = |number: u32| {
        squad.command(Command::Invite(MemberId(number)));
        squad.answer(MemberId(number), true);
        let spiral = Quat::from_rotation_y(number as f32 * 2.4) * Vec3::X * (number as f32).sqrt();
        crowd.add(mesh.walk(from, from.pos + spiral).end, 0.4, SPEED)
    };
    let walkers: Vec<AgentId> = (0..size).map(enlist).collect();
    squad.command(Command::FormAt { place: from.pos, facing: to.pos - from.pos });

    let mut marks = vec![(from.pos, 0.0); walkers.len()];
    let (mut set_out, mut arrived, mut jostled, mut time) = (false, false, false, 0.0);
    while !arrived && time < limit {
        let look_up = |id: MemberId| {
            let mut member = Member::new(crowd.place(walkers[id.0 as usize]), SPEED);
            member.feet = crowd.position(walkers[id.0 as usize]);
            Some(member)
        };
        squad.step(mesh, &mut search, look_up, time, DT);
        for slot in squad.slots() {
            crowd.go_to(walkers[slot.member.0 as usize], slot.order.place.unwrap_or(slot.pos));
            crowd.set_pace(walkers[slot.member.0 as usize], slot.order.pace);
        }
        crowd.step(mesh, time, DT);
        time += DT;
        for (index, (&id, (mark, since))) in walkers.iter().zip(&mut marks).enumerate() {
            let pos = crowd.position(id);
            let held = crowd.wants_to_move(id) && mark.distance(pos) < 0.5;
            tally.stuck += usize::from(held && time - *since >= 3.0);
            if !held || time - *since >= 3.0 {
                (*mark, *since) = (pos, time);
            }
            jostled |=
                set_out && walkers[..index].iter().any(|&other| crowd.position(other).distance(pos) < 0.6);
        }
        if std::iter::from_fn(|| squad.report()).any(|report| report == Report::Ready) {
            arrived = std::mem::replace(&mut set_out, true);
            squad.command(Command::MoveTo(to.pos));
        }
    }
    tally.seconds += time;
    tally.jostled += usize::from(jostled);
    arrived
        && walkers.iter().any(|&id| crowd.position(id).distance(to.pos) < size as f32 / 3.0 + 1.0)
        && squad.slots().all(|slot| slot.pos.distance(crowd.position(walkers[slot.member.0 as usize])) < 1.0)
}
