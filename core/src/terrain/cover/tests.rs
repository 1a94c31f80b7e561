//! The cover search, in a yard with a few walls.

use std::cell::Cell;

use super::*;
use crate::geometry::{Bounds, Boxes};
use crate::nav::BakeSettings;

const THREAT: Vec3 = Vec3::new(-10.0, 1.6, 0.0);

struct CoverYard {
    world: Boxes,
    mesh: NavMesh,
    dangers: Vec<Danger>,
    /// The side, along z, that the annotation likes.
    favoured: f32,
    cover: Cover,
}

impl CoverYard {
    /// Level ground with walls given as `[x, z, x, z]`.
    fn new(walls: &[[f32; 4]]) -> Self {
        let floor = Bounds::new(Vec3::new(-16.0, -1.0, -16.0), Vec3::new(16.0, 0.0, 16.0));
        let walls = walls.iter().map(|w| Bounds::new(Vec3::new(w[0], 0.0, w[1]), Vec3::new(w[2], 3.0, w[3])));
        let world = Boxes(walls.chain([floor]).collect());
        let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default()).unwrap();
        Self {
            world,
            mesh,
            dangers: Vec::new(),
            favoured: 0.0,
            cover: Cover::new(CoverSettings::default(), 4),
        }
    }

    fn twin_rocks() -> Self {
        Self::new(&[[1.0, 2.5, 2.0, 6.5], [1.0, -6.5, 2.0, -2.5]])
    }

    fn question(&self, purpose: Purpose) -> Question {
        let from = self.mesh.snap(Vec3::ZERO, 1.0).unwrap();
        Question { purpose, from, height: 1.8, threat: THREAT, near: from.pos, avoid: None }
    }

    fn answer(&mut self, asker: u32, question: Question) -> Option<Spot> {
        let annotation = |_, pos: Vec3, _| f32::from(pos.z * self.favoured > 0.0);
        let ground =
            Ground { mesh: &self.mesh, world: &self.world, dangers: &self.dangers, annotation: &annotation };
        loop {
            match self.cover.ask(Asker(asker), question) {
                Answer::Pending => self.cover.serve(&ground, 20),
                Answer::Nothing => return None,
                Answer::Found(spot) => return Some(spot),
            }
        }
    }

    fn hide(&mut self, asker: u32) -> Option<Vec3> {
        self.answer(asker, self.question(Purpose::Hide)).map(|spot| spot.pos())
    }

    fn is_seen(&self, pos: Vec3) -> bool {
        self.world.in_sight(THREAT, pos + Vec3::Y * 1.6)
    }
}

#[test]
fn the_place_to_hide_is_close_behind_an_obstacle() {
    let mut yard = CoverYard::twin_rocks();
    let pos = yard.hide(0).unwrap();
    assert!(!yard.is_seen(pos) && pos.x < 4.0, "{pos}");
}

#[test]
fn open_ground_and_cover_beyond_reach_offer_nothing() {
    assert_eq!(CoverYard::new(&[]).hide(0), None);
    assert_eq!(CoverYard::new(&[[2.0, -16.0, 3.0, 16.0]]).hide(0), None);
}

#[test]
fn a_barrel_spoils_a_place_unless_there_is_no_other() {
    let barrel = |z| Danger { pos: Vec3::new(3.0, 0.5, z), radius: 4.0, lit: false };
    for side in [-1.0, 1.0] {
        let mut yard = CoverYard::twin_rocks();
        yard.dangers.push(barrel(5.0 * side));
        assert!(yard.hide(0).unwrap().z * side < 0.0);
    }
    let mut yard = CoverYard::twin_rocks();
    yard.dangers.push(Danger { radius: 30.0, ..barrel(0.0) });
    assert!(yard.hide(0).is_some());
}

#[test]
fn the_annotation_decides_between_equal_places() {
    for side in [-1.0, 1.0] {
        let mut yard = CoverYard { favoured: side, ..CoverYard::twin_rocks() };
        assert!(yard.hide(0).unwrap().z * side > 0.0);
    }
}

#[test]
fn a_place_has_one_owner_until_it_is_released() {
    let mut yard = CoverYard::twin_rocks();
    let places: Vec<Vec3> = (0..5).map(|asker| yard.hide(asker).unwrap()).collect();
    for (i, place) in places.iter().enumerate() {
        assert!(places[..i].iter().all(|other| other.distance(*place) >= 1.5));
    }
    yard.cover.release(Asker(0));
    assert_eq!(yard.hide(9), Some(places[0]));
}

#[test]
fn asking_again_keeps_the_answer_and_the_place_until_it_is_released() {
    let mut yard = CoverYard::twin_rocks();
    let hide = yard.question(Purpose::Hide);
    let shoot = yard.question(Purpose::Shoot(8.0, 16.0));
    let held = yard.answer(0, hide).unwrap();
    assert_eq!(yard.cover.ask(Asker(0), shoot), Answer::Found(held));
    assert!(yard.hide(1).unwrap().distance(held.pos()) >= 1.5);

    yard.cover.release(Asker(0));
    assert_eq!(yard.cover.ask(Asker(0), shoot), Answer::Pending);
    assert!(yard.answer(0, shoot).is_some_and(|spot| yard.is_seen(spot.pos())));
}

#[test]
fn a_place_to_shoot_from_has_a_view_and_is_new_each_time() {
    let mut yard = CoverYard::twin_rocks();
    let question = yard.question(Purpose::Shoot(8.0, 16.0));
    let first = yard.answer(0, question).unwrap().pos();
    yard.cover.release(Asker(0));
    let second = yard.answer(0, Question { avoid: Some(first), ..question }).unwrap().pos();
    assert!(yard.is_seen(first) && yard.is_seen(second) && first.distance(second) >= 2.5);
}

#[test]
fn a_flank_takes_the_long_way_behind_a_wall() {
    let mut yard = CoverYard::new(&[[-8.0, 3.0, 0.0, 3.5]]);
    let goal = Vec3::new(-11.0, 0.0, 4.0);
    let from = yard.mesh.snap(Vec3::new(1.5, 0.0, 2.0), 1.0).unwrap();
    let spot = yard.answer(0, Question { from, near: goal, ..yard.question(Purpose::Flank) }).unwrap();
    let seen = spot.route().iter().filter(|&&pos| yard.is_seen(pos)).count();
    assert!(spot.pos().distance(goal) < 3.0 && spot.route().len() >= 4 && seen <= 2, "{spot:?}");
}

#[test]
fn a_tick_casts_no_more_rays_than_its_budget_allows() {
    struct Counted<'a>(&'a Boxes, Cell<u32>);
    impl Surroundings for Counted<'_> {
        fn ray(&self, from: Vec3, to: Vec3) -> Option<f32> {
            self.sweep(from, to, 0.0)
        }

        fn sweep(&self, from: Vec3, to: Vec3, radius: f32) -> Option<f32> {
            self.1.update(|rays| rays + 1);
            self.0.sweep(from, to, radius)
        }
    }
    let mut yard = CoverYard::twin_rocks();
    let (question, world) = (yard.question(Purpose::Hide), Counted(&yard.world, Cell::new(0)));
    let mut ticks = 0;
    while yard.cover.ask(Asker(0), question) == Answer::Pending {
        yard.cover
            .serve(&Ground { mesh: &yard.mesh, world: &world, dangers: &[], annotation: &|_, _, _| 0.0 }, 20);
        assert!(world.1.take() < 24);
        ticks += 1;
    }
    assert!((5..20).contains(&ticks), "{ticks}");
}
