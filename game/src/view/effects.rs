//! The flashes, sparks, smoke and blasts with which the match's events are shown.

use bevy::prelude::*;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Mode};

use super::colours::OWN;
use super::particles::{Effects, FLARE, Shape, draw, particle};
use super::shots::tracer_of;
use super::{Art, Coat, Eye};
use crate::platform::Graphics;
use crate::session::Session;
use crate::shared::Saves;
use crate::sim::{ActorId, Blow, Delivery, Event, Field, Surface};

const FIRE: Vec3 = Vec3::new(1.0, 0.25, 0.0);
const SMOKE: Vec3 = Vec3::splat(0.05);
const DUST: Vec3 = Vec3::new(0.75, 0.68, 0.55);
/// Sparks off a plate are cold, so that a wasted shot looks unlike one that tells.
const RICOCHET: Vec3 = Vec3::new(0.25, 0.7, 1.5);

pub fn plugin(app: &mut App) {
    app.init_resource::<Effects>();
    app.add_systems(Update, (start, draw).chain().in_set(Coat::Smoke));
}

impl Effects {
    fn explosion(&mut self, pos: Vec3, radius: f32, field: &Field) {
        if let Some(hit) = field.arena.physics.hit(pos, Vec3::NEG_Y, 2.0) {
            let ground = pos - Vec3::Y * hit.distance;
            self.add(particle(Shape::Scorch, ground, Vec3::splat(0.02), radius * 0.45, 9.0));
            self.add(particle(Shape::Wave, ground, FLARE, radius, 0.3));
        }
        self.burst(7, particle(Shape::Puff, pos, SMOKE, radius * 0.22, 1.2), Vec3::Y * 6.0, radius * 2.2);
        self.burst(9, particle(Shape::Flash, pos, FIRE, radius * 0.3, 0.55), Vec3::Y * 2.5, radius * 2.2);
        self.burst(14, particle(Shape::Spark, pos, FLARE, 0.1, 0.7), Vec3::Y * 6.0, 12.0);
        self.add(particle(Shape::Flash, pos + Vec3::Y * 0.5, FLARE, radius * 0.45, 0.12));
    }

    /// Shots, and what they strike.
    fn show_gunfire(&mut self, event: &Event, field: &Field, art: &Art) {
        let look_of = |weapon| art.weapon(&field.stage.tuning.weapon(weapon).name);
        match *event {
            Event::Shot { by, weapon, pos, direction } => {
                let (spec, Some(look)) = (field.stage.tuning.weapon(weapon), look_of(weapon)) else { return };
                if matches!(spec.delivery, Delivery::Lob { .. }) {
                    return;
                }
                let (muzzle, tracer) = (pos + direction * (look.barrel + 0.55), tracer_of(look, by, field));
                self.add(particle(Shape::Flash, muzzle, tracer, 0.22 + look.recoil * 1.2, 0.09));
                self.burst(2, particle(Shape::Spark, muzzle, tracer, 0.08, 0.1), direction * 12.0, 4.0);
                if spec.delivery == Delivery::Pierce {
                    let reach =
                        field.arena.physics.ray(pos, pos + direction * spec.range).unwrap_or(spec.range);
                    self.add(particle(
                        Shape::Beam(pos + direction * reach),
                        muzzle,
                        look.tracer,
                        look.streak.0,
                        0.4,
                    ));
                }
            }
            Event::Impact { pos, normal, surface: Surface::Level, .. } => {
                self.burst(1, particle(Shape::Puff, pos, DUST, 0.25, 0.4), normal * 2.0, 0.6);
                self.burst(3, particle(Shape::Spark, pos, FLARE, 0.05, 0.25), normal * 4.0, 4.0);
            }
            Event::Impact { pos, normal, surface: Surface::Plate, .. } => {
                let pos = pos + normal * 0.4;
                self.add(particle(Shape::Flash, pos, RICOCHET, 0.28, 0.08));
                self.burst(
                    5,
                    particle(Shape::Spark, pos, RICOCHET, 0.09, 0.3),
                    normal * 5.0 + Vec3::Y * 3.0,
                    11.0,
                );
            }
            Event::PlateBroke { pos, facing, .. } => {
                let pos = pos + Vec3::Y + facing * 0.6;
                self.add(particle(Shape::Flash, pos, RICOCHET, 0.9, 0.18));
                self.burst(12, particle(Shape::Spark, pos, FLARE, 0.1, 0.55), Vec3::Y * 5.0, 9.0);
            }
            Event::Hurt { who, blow: Blow::Flank | Blow::Ambush, direction, .. } => {
                let Some(chest) = field.actors.by_id(who).map(|victim| victim.chest()) else { return };
                self.burst(4, particle(Shape::Spark, chest, FLARE, 0.13, 0.4), direction * 9.0, 4.0);
            }
            Event::Impact { by, pos, normal, weapon, .. } => {
                self.add(particle(
                    Shape::Flash,
                    pos,
                    look_of(weapon).map_or(FLARE, |look| tracer_of(look, by, field)),
                    0.3,
                    0.1,
                ));
                self.burst(
                    5,
                    particle(Shape::Spark, pos, FLARE, 0.07, 0.35),
                    normal * 3.0 + Vec3::Y * 2.0,
                    5.0,
                );
            }
            _ => {}
        }
    }

    fn show(&mut self, event: &Event, field: &Field, art: &Art) {
        match *event {
            Event::Entrance { pos } | Event::Roar { pos } => {
                for (radius, life) in [(6.0, 0.6), (11.0, 1.1)] {
                    self.add(particle(Shape::Wave, pos, FLARE, radius, life));
                }
                self.burst(10, particle(Shape::Puff, pos + Vec3::Y * 0.4, DUST, 0.9, 1.0), Vec3::Y, 12.0);
            }
            Event::Dashed { pos, direction } => {
                let (hip, dash) = (pos + Vec3::Y * 0.8, &field.stage.tuning.player.dash);
                self.add(particle(
                    Shape::Beam(hip + direction * dash.speed * dash.lasts),
                    hip,
                    Vec3::ONE,
                    0.3,
                    0.3,
                ));
                self.burst(
                    4,
                    particle(Shape::Puff, pos + Vec3::Y * 0.3, DUST, 0.4, 0.45),
                    -direction * 3.0,
                    2.0,
                );
            }
            Event::Deployed { pos, .. } => {
                self.burst(5, particle(Shape::Puff, pos, DUST, 0.45, 0.5), Vec3::Y, 4.0)
            }
            Event::Perk { pos } => {
                self.add(particle(Shape::Wave, pos, OWN, 2.2, 0.5));
                self.burst(
                    8,
                    particle(Shape::Spark, pos + Vec3::Y * 1.4, RICOCHET, 0.1, 0.5),
                    Vec3::Y * 4.0,
                    5.0,
                );
            }
            Event::Blast { pos, radius, .. } => self.explosion(pos, radius, field),
            Event::Crash { pos, radius, .. } => {
                self.add(particle(Shape::Scorch, pos, SMOKE, radius, 9.0));
                self.add(particle(Shape::Wave, pos, DUST, radius * 2.0, 0.4));
                self.burst(
                    12,
                    particle(Shape::Puff, pos + Vec3::Y * 0.5, DUST, 0.9, 0.9),
                    Vec3::Y,
                    radius * 5.0,
                );
            }
            Event::Died { kind, pos, .. } if Kind::BOSSES.contains(&kind) => {
                self.explosion(pos + Vec3::Y, 7.0, field)
            }
            Event::Died { kind, pos, .. } if kind.is_machine() => {
                let (chest, accent) = (pos + Vec3::Y, art.figure(kind).map_or(FIRE, |figure| figure.accent));
                self.burst(3, particle(Shape::Puff, chest, SMOKE, 0.45, 0.8), Vec3::Y * 3.0, 2.0);
                self.burst(9, particle(Shape::Spark, chest, accent, 0.09, 0.6), Vec3::Y * 4.0, 7.0);
                self.add(particle(Shape::Flash, chest, accent, 0.8, 0.16));
            }
            Event::Broke { index } => {
                let breakable = &field.stage.level.plan().breakables[index];
                self.explosion(breakable.at + Vec3::Y, breakable.size.max_element().min(5.0), field);
            }
            Event::PickedUp { pos, .. } | Event::Rescued { pos } | Event::Crossing { from: pos, .. } => {
                self.add(particle(Shape::Wave, pos, Vec3::ONE, 1.8, 0.35));
                self.burst(
                    7,
                    particle(Shape::Spark, pos + Vec3::Y * 0.6, Vec3::ONE, 0.07, 0.5),
                    Vec3::Y * 6.0,
                    2.5,
                );
            }
            Event::Spawned { who, pos } if field.tick > 1 && !was_there_already(who, field) => {
                self.add(particle(Shape::Wave, pos, DUST, 1.6, 0.5));
                self.burst(4, particle(Shape::Puff, pos + Vec3::Y * 0.6, DUST, 0.6, 0.7), Vec3::Y, 3.0);
            }
            Event::Step { pos, .. } if field.stage.level.plan().sea.is_some_and(|sea| pos.y < sea) => {
                let surface = pos.with_y(field.stage.level.plan().sea.unwrap_or(pos.y));
                self.add(particle(Shape::Wave, surface, Vec3::ONE, 1.1, 0.7));
            }
            Event::Step { pos, .. } => {
                self.burst(1, particle(Shape::Puff, pos + Vec3::Y * 0.15, DUST, 0.15, 0.35), Vec3::Y, 0.4)
            }
            _ => self.show_gunfire(event, field, art),
        }
    }

    /// Smoke behind rockets and wash behind skiffs, once a tick.
    fn trails(&mut self, field: &Field, eye: &Eye) {
        for shot in field.projectiles.iter() {
            let spec = field.stage.tuning.weapon(shot.weapon);
            if spec.splash.is_some() && spec.delivery == Delivery::Shot {
                self.burst(
                    1,
                    particle(Shape::Puff, shot.previous, Vec3::splat(0.7), 0.25, 0.6),
                    Vec3::Y * 0.5,
                    0.6,
                );
            }
        }
        let under_way =
            field.actors.iter().filter(|skiff| skiff.velocity.length() > 2.0 && eye.sees(skiff.pos, 2.0));
        for skiff in under_way.filter(|_| field.mode == Mode::Race) {
            let stern = skiff.previous - skiff.facing * 1.3 + Vec3::Y * 0.25;
            self.burst(1, particle(Shape::Puff, stern, Vec3::ONE, 0.3, 0.7), Vec3::Y * 0.3, 1.5);
        }
    }
}

/// A machine with a post is added late only to save work.
fn was_there_already(id: ActorId, field: &Field) -> bool {
    let group = field.actors.by_id(id).and_then(|actor| actor.group);
    group.is_some_and(|group| !field.stage.level.plan().enemies[group].posts.is_empty())
}

fn start(
    session: Res<Session>,
    art: Res<Art>,
    eye: Res<Eye>,
    (graphics, saves): (Res<Graphics>, Res<Saves>),
    mut last_tick: Local<u32>,
    mut effects: ResMut<Effects>,
) {
    let field = session.field();
    (effects.capacity, effects.less_flashing) = (graphics.preset.particles, saves.settings.less_flashing);
    if session.is_new() {
        effects.pool.clear();
    }
    for event in session.events() {
        effects.show(event, field, &art);
    }
    if std::mem::replace(&mut *last_tick, field.tick) != field.tick {
        effects.trails(field, &eye);
    }
}
