//! What fills the land between the set pieces: ridges across the borders, cover, and things to look at.

use glam::{Vec2, Vec3};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use super::coast::Coast;
use super::kit::{Band, Clump, Kit, Setting, Trim};
use super::layout::{Border, District, Side};
use super::plane::{Pose, distance_to_line, front_of, is_inside, offset, raised, stations, turn_to};
use super::rules::{CoastRules, Span};
use super::scenery::{Ground, Run, Scenery};

/// Random places that are tried for each thing that is wanted.
const TRIES: usize = 25;
/// Metres from an edge at which its trim lies.
const TRIM_INSET: f32 = 0.18;
/// A ridge grows by this many metres at a time, and more than this many times.
const RIDGE_STEP: f32 = 0.5;
const SHORTEST_RIDGE: usize = 2;
/// Metres above the ground, and under the track.
const PATCH_HEIGHT: f32 = 0.01;
const PATCH_CORNERS: u8 = 7;
/// Metres above the shore at which gulls gather.
const GULL_HEIGHT: f32 = 5.0;

/// Ground that is taken: all within `radius` of a line, which may be one point twice.
struct Claim {
    line: [Vec2; 2],
    radius: f32,
}

pub(super) struct Dresser<'a> {
    kit: &'a Kit<'a>,
    setting: &'a Setting,
    rules: &'a CoastRules,
    coast: &'a Coast,
    /// The shore and the cliff as one outline.
    land: Vec<Vec2>,
    /// It ends where it begins.
    cliff_top: Vec<Vec2>,
    claims: Vec<Claim>,
    scenery: &'a mut Scenery,
    rng: &'a mut Pcg32,
}

impl<'a> Dresser<'a> {
    pub fn new(
        (kit, setting, rules): (&'a Kit, &'a Setting, &'a CoastRules),
        coast: &'a Coast,
        scenery: &'a mut Scenery,
        rng: &'a mut Pcg32,
    ) -> Self {
        let land = coast.shore.iter().chain(coast.cliff.iter().rev()).copied().collect();
        let cliff_top = coast.cliff_top.iter().chain(coast.cliff_top.first()).copied().collect();
        Self { kit, setting, rules, coast, land, cliff_top, claims: Vec::new(), scenery, rng }
    }

    /// Solid things come first, since they need the most room.
    pub fn dress(mut self, districts: &[District]) {
        for plot in districts.iter().flat_map(|district| &district.plots) {
            self.scenery.stamp(&plot.piece.scenery, plot.pose);
            // The water behind a piece on the shore is its own too, as far as its boat will sail.
            let sails = plot.piece.boat.as_ref().map(|boat| -boat.to.z);
            let behind = sails.or(plot.piece.shore.map(|_| 2.0 * plot.piece.radius)).unwrap_or(0.0);
            let line = [plot.centre(), plot.pose.flat(Vec2::NEG_Y * behind)];
            self.claims.push(Claim { line, radius: plot.piece.radius });
        }
        for district in &districts[..districts.len() - 1] {
            self.ridge(&district.exit);
            self.scenery.gulls.push(raised(district.exit.end(Side::Sea), GULL_HEIGHT));
        }
        let (coast, setting) = (self.coast, self.setting);
        self.scatter(Band::Cover, self.rules.cover, self.rules.gap);
        self.trim(Trim::Shore, &offset(&coast.shore, -TRIM_INSET), 0.0);
        self.trim(Trim::Cliff, &offset(&coast.cliff, -TRIM_INSET), setting.cliff.height);
        self.landmark();
        self.line_with(Band::CliffTop, &coast.cliff, Span(-3.5, -1.5), setting.cliff.height);
        self.line_with(Band::CliffTop, &coast.cliff, Span(-11.0, -6.0), setting.cliff.height);
        self.line_with(Band::CliffFoot, &coast.cliff, Span(0.0, 0.3).plus(setting.cliff.skirt), 0.0);
        self.line_with(Band::Waterline, &coast.shore, Span(-0.2, -0.1).plus(-2.0 * setting.land.rough), 0.0);
        self.line_with(Band::Offshore, &coast.shore, Span(1.0, 6.0).plus(setting.wade.max(0.0)), setting.sea);
        self.scatter(Band::Litter, self.rules.litter, 0.0);
        self.patches();
    }

    /// A wall across a border, which hides each fight from the next. It is open at the track, and at one end or both.
    fn ridge(&mut self, border: &Border) {
        let Some(style) = self.setting.ridges.choose(self.rng) else { return };
        let slant = Vec2::Y * if self.setting.built { 0.0 } else { Span::round(1.0).draw(self.rng) };
        let sides = [Side::Land, Side::Sea];
        let starts =
            sides.map(|side| border.gate + Vec2::X * side.sign() * (self.rules.gate + style.width) / 2.0);
        let mut ends =
            [0, 1].map(|index| self.open_end(starts[index], border.end(sides[index]) + slant, style.width));
        let closed = usize::from(self.rng.random_range(0..3_u8));
        if closed < sides.len() && ends[1 - closed].is_some() {
            ends[closed] = Some(self.far_end(border.end(sides[closed]), sides[closed]) + raised(slant, 0.0));
        }
        for (from, to) in starts.into_iter().zip(ends).filter_map(|(from, to)| Some((from, to?))) {
            self.scenery.runs.push(Run { from: raised(from, 0.0), to, ..style.clone() });
            let line = [from, Vec2::new(to.x, to.z)];
            self.claims.push(Claim { line, radius: style.width * 0.6 });
            self.trim(Trim::Ridge, &line, style.height);
            if let Some(post) =
                self.kit.clumps(self.setting, Band::Gate).choose(self.rng).filter(|_| style.width < 2.0)
            {
                self.put(post, raised(from, 0.0), 0.0);
            }
        }
    }

    /// The last place on the way to `edge` at which a ridge leaves a gate, however the land bends there.
    /// `None` if that leaves no ridge worth building.
    fn open_end(&self, from: Vec2, edge: Vec2, width: f32) -> Option<Vec3> {
        let places =
            (1..).map(|step| from.move_towards(edge, step as f32 * RIDGE_STEP)).take_while(|&at| at != edge);
        let places = places.take_while(|&at| self.is_on_land(at, self.rules.side_gate + width / 2.0));
        places.skip(SHORTEST_RIDGE).last().map(|at| raised(at, 0.0))
    }

    /// Where a ridge that leaves no way round ends: in the cliff, at the brink, or in water too deep to wade.
    fn far_end(&self, edge: Vec2, side: Side) -> Vec3 {
        let line = if side == Side::Sea { &self.coast.shore } else { &self.coast.cliff };
        let nearest = line.iter().min_by(|a, b| a.distance(edge).total_cmp(&b.distance(edge)));
        let edge = nearest.map_or(edge, |corner| edge.with_x(corner.x));
        match side {
            Side::Land => raised(edge - Vec2::X * self.setting.cliff.rough, 0.0),
            Side::Sea if self.setting.wade > 0.0 => {
                raised(edge + Vec2::X * (self.setting.wade + 1.0), self.setting.sea)
            }
            Side::Sea => raised(edge + Vec2::X * self.setting.wade / 3.0, 0.0),
        }
    }

    /// Lays the setting's kerb, railing or coping along a line, if it has one.
    fn trim(&mut self, trim: Trim, line: &[Vec2], height: f32) {
        let Some(style) = self.setting.trim.get(&trim) else { return };
        let legs = line.windows(2).filter(|leg| leg[0].distance(leg[1]) > style.width);
        let run =
            |leg: &[Vec2]| Run { from: raised(leg[0], height), to: raised(leg[1], height), ..style.clone() };
        self.scenery.runs.extend(legs.map(run));
    }

    fn put(&mut self, clump: &Clump, at: Vec3, turn: f32) {
        self.scenery.stamp(&clump.scenery, Pose { at, turn, is_mirrored: self.rng.random() });
        self.claims.push(Claim { line: [Vec2::new(at.x, at.z); 2], radius: clump.radius });
    }

    fn is_unclaimed(&self, at: Vec2, radius: f32) -> bool {
        self.claims.iter().all(|claim| distance_to_line(at, &claim.line) >= claim.radius + radius)
    }

    fn random_place(&mut self) -> Vec2 {
        let (min, max) =
            self.land.iter().fold((Vec2::MAX, Vec2::MIN), |(min, max), &at| (min.min(at), max.max(at)));
        min + (max - min) * Vec2::new(self.rng.random(), self.rng.random())
    }

    fn is_on_land(&self, at: Vec2, radius: f32) -> bool {
        let Setting { land, cliff, wade, .. } = self.setting;
        is_inside(at, &self.land)
            && distance_to_line(at, &self.coast.shore) >= radius + land.rough - wade.min(0.0)
            && distance_to_line(at, &self.coast.cliff) >= radius + cliff.rough + cliff.skirt
    }

    /// Dart throwing: up to `count` clumps, off the track, each with `gap` metres to walk in all round it.
    fn scatter(&mut self, band: Band, count: u8, gap: f32) {
        let (clumps, mut left) = (self.kit.clumps(self.setting, band), count);
        for _ in 0..TRIES * usize::from(count) {
            let Some(clump) = clumps.choose(self.rng).filter(|_| left > 0) else { return };
            let (at, room) = (self.random_place(), clump.radius + gap);
            let is_off_track =
                distance_to_line(at, &self.coast.track) > clump.radius + self.rules.track_width / 2.0;
            if is_off_track && self.is_on_land(at, room) && self.is_unclaimed(at, room) {
                let step = if self.setting.built && band == Band::Cover { 90 } else { 1 };
                let turn = self.rng.random_range(0..360_u16) / step * step;
                self.put(clump, raised(at, 0.0), turn.into());
                left -= 1;
            }
        }
    }

    /// Clumps along a line, facing the sea. `aside` is the metres from it to their near edge, to its right.
    fn line_with(&mut self, band: Band, line: &[Vec2], aside: Span, height: f32) {
        let (clumps, wants_land) = (self.kit.clumps(self.setting, band), height == 0.0);
        let Some(&spacing) = self.rules.spacing.get(&band) else { return };
        for (place, right) in stations(line, spacing) {
            let Some(clump) = clumps.choose(self.rng) else { return };
            let metres = aside.draw(self.rng);
            let slide = if self.setting.built { 0.0 } else { Span::round(spacing / 3.0).draw(self.rng) };
            let at = place + right * (metres + clump.radius.copysign(metres)) + right.perp() * slide;
            let edges = distance_to_line(at, &self.coast.shore).min(distance_to_line(at, &self.coast.cliff));
            let is_clear =
                is_inside(at, &self.land) == wants_land && edges >= clump.radius + metres.abs() * 0.7;
            let is_over_cliff =
                is_inside(at, &self.cliff_top) && distance_to_line(at, &self.cliff_top) > clump.radius;
            if is_clear && self.is_unclaimed(at, clump.radius) && is_over_cliff == (band == Band::CliffTop) {
                let skew = if self.setting.built { 0.0 } else { Span::round(self.rules.skew).draw(self.rng) };
                self.put(clump, raised(at, height), turn_to(right) + skew);
            }
        }
    }

    /// Something tall on the cliff at the far end, to walk toward.
    fn landmark(&mut self) {
        let Some(clump) = self.kit.clumps(self.setting, Band::Landmark).choose(self.rng).copied() else {
            return;
        };
        let &[.., from, to] = &self.coast.cliff[..] else { return };
        let at = from.lerp(to, 0.6) + Vec2::NEG_Y * (clump.radius + 2.5);
        self.put(clump, raised(at, self.setting.cliff.height), 0.0);
    }

    /// Blots of other colours, so that no stretch of ground is all one.
    fn patches(&mut self) {
        let mut patches: Vec<(Vec2, f32)> = Vec::new();
        for _ in 0..TRIES * usize::from(self.rules.patches) {
            let Some(&paint) = self.setting.patches.choose(self.rng) else { return };
            let (at, radius) = (self.random_place(), self.rules.patch_radius.draw(self.rng));
            let is_apart = patches.iter().all(|(other, reach)| other.distance(at) > reach + radius + 1.0);
            let is_dry = distance_to_line(at, &self.coast.shore) > radius + 2.0 * self.setting.land.rough;
            if patches.len() < self.rules.patches.into() && is_apart && is_dry && is_inside(at, &self.land) {
                let corner = |index: u8| {
                    let way = front_of(360.0 * f32::from(index) / f32::from(PATCH_CORNERS));
                    at + way * radius * Span(0.6, 1.0).draw(self.rng)
                };
                let outline = (0..PATCH_CORNERS).map(corner).collect();
                self.scenery.ground.push(Ground::coat(outline, paint, PATCH_HEIGHT, 0.3));
                patches.push((at, radius));
            }
        }
    }
}
