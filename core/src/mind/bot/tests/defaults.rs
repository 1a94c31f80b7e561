//! The defaults are enough to play with.

use super::*;

#[test]
fn a_default_bot_fires_at_a_foe_and_otherwise_fetches_a_weapon() {
    let bot = || Bot::new(Personality::default(), Talent::default());
    let last = |scene: BotScene| scene.decisions_of(bot(), &Playbook::default(), 2)[19];
    assert!(last(BotScene::with_foes(&[AHEAD])).fire);
    let supplies = vec![supply(Item::Weapon(Weapon::Shotgun), AHEAD, true)];
    assert_eq!(last(BotScene { supplies, ..BotScene::with_foes(&[]) }).stride, Stride::To(AHEAD));
}

#[test]
fn the_default_helm_follows_the_course_and_turns_from_a_bank() {
    let channel = Boxes(vec![Bounds::new(vec3(-8.0, -1.0, -40.0), vec3(8.0, 0.0, 40.0))]);
    let mesh = NavMesh::bake(&channel.triangles(), &[], &BakeSettings::default()).unwrap();
    let steer = |x: f32, course: Vec3| {
        let (me, place) = (figure(0, Vec3::X * x), mesh.snap(Vec3::X * x, 1.0).unwrap());
        Helm::default().steer(&Waters { me, place, course, skiffs: &[], mesh: &mesh, skeleton: None })
    };
    assert!(steer(0.0, Vec3::NEG_Z).distance(Vec3::NEG_Z) < 0.01);
    for side in [-1.0, 1.0] {
        assert!(steer(0.0, Vec3::X * side).x * side > 0.5, "toward the course");
        assert!(steer(6.5 * side, Vec3::NEG_Z).x * side < -0.1, "away from the bank");
    }
}
