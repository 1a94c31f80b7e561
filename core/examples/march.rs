//! Bakes a navmesh and walks a squad across it, with no engine.
//!
//! `cargo run --release -p breakwater-core --example march`

use breakwater_core::crowd::{Crowd, CrowdSettings};
use breakwater_core::geometry::{Bounds, Boxes};
use breakwater_core::glam::{Vec3, vec3};
use breakwater_core::nav::{BakeSettings, NavMesh, Search};
use breakwater_core::squad::{Command, Member, MemberId, Pattern, Report, Squad, SquadRules};

const DT: f32 = 1.0 / 30.0;
const SPEED: f32 = 3.5;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A yard, and a wall across it with a door 1.6 m wide. Any triangles would do.
    let level = Boxes(vec![
        Bounds::new(vec3(-20.0, -1.0, -10.0), vec3(20.0, 0.0, 10.0)),
        Bounds::new(vec3(-0.2, 0.0, -10.0), vec3(0.2, 4.0, -0.8)),
        Bounds::new(vec3(-0.2, 0.0, 0.8), vec3(0.2, 4.0, 10.0)),
    ]);
    let mesh = NavMesh::bake(&level.triangles(), &[], &BakeSettings::default())?;
    let mut search = Search::new(&mesh);

    let mut crowd = Crowd::new(CrowdSettings::default());
    let mut squad = Squad::new(Pattern::Wedge, SquadRules::default());
    let mut walkers = Vec::new();
    for number in 0..5 {
        let place = mesh.snap(vec3(-17.0, 0.0, number as f32), 1.0).ok_or("no ground there")?;
        walkers.push(crowd.add(place, 0.4, SPEED));
        squad.command(Command::Invite(MemberId(number)));
        squad.answer(MemberId(number), true);
    }
    squad.command(Command::MoveTo(Vec3::X * 16.0));

    for tick in 0..60 * 30 {
        let time = tick as f32 * DT;
        // The squad says where each should be, and the crowd walks them there.
        let look_up = |id: MemberId| Some(Member::new(crowd.place(walkers[id.0 as usize]), SPEED));
        squad.step(&mesh, &mut search, look_up, time, DT);
        for slot in squad.slots() {
            let walker = walkers[slot.member.0 as usize];
            crowd.go_to(walker, slot.order.place.unwrap_or(slot.pos));
            crowd.set_pace(walker, slot.order.pace);
        }
        crowd.step(&mesh, time, DT);

        if tick % 45 == 0 {
            let places =
                walkers.iter().map(|&id| crowd.position(id)).map(|p| format!("({:5.1}, {:4.1})", p.x, p.z));
            println!("{time:4.1} s  {}", places.collect::<Vec<_>>().join(" "));
        }
        if std::iter::from_fn(|| squad.report()).any(|report| report == Report::Ready) {
            println!("{time:4.1} s  formed at the goal");
            return Ok(());
        }
    }
    Err("the squad did not arrive".into())
}
