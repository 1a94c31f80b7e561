//! The land round the set pieces: the shore, the cliffs, the fence, and the track from one district to the next.

use glam::Vec2;
use rand_pcg::Pcg32;

use super::kit::Setting;
use super::layout::{District, Plot, Side};
use super::plane::{front_of, offset, smoothed, without_loops};
use super::rules::CoastRules;
use super::scenery::{Ground, Scenery};

/// Degrees, from straight out, at which a natural edge has its corners round a set piece.
const BAY_CORNERS: [f32; 4] = [-56.0, -19.0, 19.0, 56.0];
/// Metres to either side of a border for which the edges run straight.
const NECK: f32 = 2.2;
/// Metres that the land reaches under the cliff.
const TUCK: f32 = 2.5;
/// The fence follows the cliff's foot, at least this many metres out. So the cliff's top is not baked.
const FENCE_FROM_CLIFF: f32 = 0.3;
/// A built edge keeps to a grid of this many metres, so that it has no tiny steps.
const GRID: f32 = 3.0;
/// Metres from the landing's middle to the south shore.
const SOUTH_END: f32 = 9.0;
/// Metres that the cliff stands out to sea at the north end.
const HEADLAND: f32 = 6.0;
/// Metres above the ground, so that each coat of paint lies on the one before.
const TRACK_HEIGHT: f32 = 0.02;
const SPUR_HEIGHT: f32 = 0.016;
/// The shares of the way back to a district's entrance at which its spurs fork, and the metres that they reach into
/// a set piece's circle.
const FORKS: [f32; 2] = [0.45, 0.28];
const DOOR_DEPTH: f32 = 4.5;

/// Each line runs from south to north, with the sea on its right.
pub(super) struct Coast {
    /// It begins at the cliff.
    pub shore: Vec<Vec2>,
    /// It ends at the shore.
    pub cliff: Vec<Vec2>,
    pub track: Vec<Vec2>,
    /// These three are outlines.
    pub fence: Vec<Vec2>,
    land: Vec<Vec2>,
    pub cliff_top: Vec<Vec2>,
}

impl Coast {
    pub fn new(districts: &[District], setting: &Setting, rules: &CoastRules, rng: &mut Pcg32) -> Self {
        let [mut shore, mut cliff] =
            [Side::Sea, Side::Land].map(|side| edge(districts, side, setting, rules, rng));
        let (south, end) = (districts[0].middle.y + SOUTH_END, districts[districts.len() - 1].exit);
        if setting.built {
            shore[0].y = south;
            cliff[0].y = south;
            shore.insert(0, cliff[0]);
            cliff.push(shore[shore.len() - 1]);
        } else {
            cliff.insert(0, Vec2::new(cliff[0].x + 1.0, south.max(cliff[0].y + 3.0)));
            let point = Vec2::new(cliff[0].x.midpoint(shore[0].x), cliff[0].y.max(shore[0].y) + 3.0);
            shore.splice(..0, [cliff[0], point]);
            cliff.extend([end.gate + Vec2::new(0.0, -3.0), shore[shore.len() - 1]]);
        }
        let track = districts.iter().flat_map(|district| [district.middle, district.exit.gate]);
        let mut track: Vec<Vec2> = track.take(2 * districts.len() - 1).collect();
        track[0] = districts[0].middle.midpoint(districts[0].plots[0].centre());
        track.insert(0, districts[0].plots[0].pose.flat(Vec2::NEG_Y));
        let track = smoothed(&track);
        let fence = fence(&shore, &cliff, districts, setting);
        let (land, cliff_top) =
            (land(&shore, &cliff, districts), cliff_top(&cliff, districts, setting, rules));
        Self { shore, cliff, track, fence, land, cliff_top }
    }

    /// The land, the cliffs and the track.
    pub fn build(
        &self,
        districts: &[District],
        setting: &Setting,
        rules: &CoastRules,
        scenery: &mut Scenery,
    ) {
        scenery.ground.push(Ground { outline: self.land.clone(), ..setting.land.clone() });
        scenery.ground.push(Ground { outline: self.cliff_top.clone(), ..setting.cliff.clone() });
        let rough = if setting.built { 0.0 } else { 0.3 };
        let strip = |line: &[Vec2], width: f32, height| {
            let outline =
                offset(line, width / 2.0).into_iter().chain(offset(line, -width / 2.0).into_iter().rev());
            Ground::coat(without_loops(outline.collect()), setting.track, height, rough)
        };
        scenery.ground.push(strip(&self.track, rules.track_width, TRACK_HEIGHT));
        // Each spur forks from the track a little before its set piece.
        for (before, district) in districts.iter().map(|district| district.exit.gate).zip(&districts[1..]) {
            for (plot, share) in district.plots.iter().zip(FORKS) {
                let door =
                    [1.0, DOOR_DEPTH].map(|metres| plot.pose.flat(Vec2::Y * (plot.piece.radius - metres)));
                let spur = [district.middle.lerp(before, share), door[0], door[1]];
                scenery.ground.push(strip(&smoothed(&spur), rules.track_width * 0.65, SPUR_HEIGHT));
            }
        }
    }
}

/// From north to south, a coarse line that has all of the cliff at least `metres` to its seaward side.
fn behind(cliff: &[Vec2], districts: &[District], metres: f32) -> Vec<Vec2> {
    let north = cliff.iter().map(|corner| corner.y).fold(f32::MAX, f32::min);
    let borders = districts.iter().rev().map(|district| district.exit.gate.y).skip(1);
    let stops: Vec<f32> = [north].into_iter().chain(borders).chain([cliff[0].y]).collect();
    let at = |index: usize| {
        let stretch = stops[index.saturating_sub(1)]..=stops[(index + 1).min(stops.len() - 1)];
        let corners = cliff.iter().filter(|corner| stretch.contains(&corner.y));
        Vec2::new(corners.map(|corner| corner.x).fold(f32::MAX, f32::min) - metres, stops[index])
    };
    (0..stops.len()).map(at).collect()
}

fn land(shore: &[Vec2], cliff: &[Vec2], districts: &[District]) -> Vec<Vec2> {
    let mut under_cliff = behind(cliff, districts, TUCK);
    under_cliff[0].y -= TUCK;
    let north_end = shore[shore.len() - 1].with_y(under_cliff[0].y);
    shore[1..].iter().copied().chain([north_end]).chain(under_cliff).collect()
}

/// It reaches past both ends of the land, to fill the picture there.
fn cliff_top(cliff: &[Vec2], districts: &[District], setting: &Setting, rules: &CoastRules) -> Vec<Vec2> {
    let (south, north, mut far) =
        (cliff[0], cliff[cliff.len() - 1], behind(cliff, districts, rules.hinterland));
    let last = far.len() - 1;
    far[0].y -= rules.hinterland;
    far[last].y += rules.hinterland * 0.8;
    let slant = if setting.built { 0.0 } else { HEADLAND };
    let headland = [north + Vec2::X * HEADLAND, Vec2::new(north.x + HEADLAND - slant, far[0].y)];
    let tail = Vec2::new(south.x - slant, far[last].y);
    cliff.iter().copied().chain(headland).chain(far).chain([tail]).collect()
}

/// The shore or the cliff: out round each set piece on its side, and in again at each border.
fn edge(
    districts: &[District],
    side: Side,
    setting: &Setting,
    rules: &CoastRules,
    rng: &mut Pcg32,
) -> Vec<Vec2> {
    let (mut line, mut begins, mut entrance) = (Vec::new(), 0.0, districts[0].middle);
    let on_grid = |x: f32| (x * side.sign() / GRID).ceil() * GRID * side.sign();
    for (number, district) in districts.iter().enumerate() {
        let (mut neck, is_last) = (district.exit.end(side), number + 1 == districts.len());
        let ends = neck.y + if is_last { 0.0 } else { NECK };
        let plot = district.plots.iter().find(|plot| plot.side == side);
        // The track must not run close along an edge, or a border would have room for only one gate.
        let track = [entrance, district.middle, district.exit.gate]
            .map(|at| at.x * side.sign())
            .into_iter()
            .fold(f32::MIN, f32::max);
        let open = district.middle.with_x((track + rules.open_side.draw(rng)) * side.sign());
        if setting.built {
            let round =
                |plot: &Plot| on_grid(plot.centre().x + side.sign() * (plot.piece.radius + rules.lane / 2.0));
            let x = plot.map_or(on_grid(open.x), |plot| frontage(plot).map_or(round(plot), |ends| ends[0].x));
            line.extend([Vec2::new(x, begins), Vec2::new(x, ends)]);
            neck.x = on_grid(neck.x);
        } else {
            let corners = plot
                .map_or(vec![open], |plot| frontage(plot).map_or_else(|| bay(plot, rules, rng), Vec::from));
            line.extend(
                corners.into_iter().map(|corner| corner.with_y(corner.y.min(begins - 1.0).max(ends + 1.0))),
            );
            line.extend(is_last.then_some(neck));
        }
        if !is_last {
            line.extend([neck.with_y(ends), neck.with_y(neck.y - NECK)]);
        }
        (begins, entrance) = (neck.y - NECK, district.exit.gate);
    }
    line.dedup();
    line
}

/// The straight shore of a set piece that stands on it, from south to north.
fn frontage(plot: &Plot) -> Option<[Vec2; 2]> {
    let behind = plot.piece.shore.filter(|_| plot.side == Side::Sea)?;
    Some(across(plot, plot.piece.radius, behind))
}

/// The two places `metres` to either side of a waterside piece's middle and `behind` it, the southern first.
fn across(plot: &Plot, metres: f32, behind: f32) -> [Vec2; 2] {
    [metres, -metres].map(|x| plot.pose.flat(Vec2::new(plot.pose.handed(x), -behind)))
}

fn bay(plot: &Plot, rules: &CoastRules, rng: &mut Pcg32) -> Vec<Vec2> {
    let corner = |degrees: f32| {
        let (way, reach) = (front_of(degrees), plot.piece.radius + rules.lane + rules.bulge.draw(rng));
        plot.centre() + Vec2::new(way.y * plot.side.sign(), -way.x) * reach
    };
    BAY_CORNERS.map(corner).into()
}

/// It follows the shore at wading distance, goes round each pier, and comes back along the cliff.
fn fence(shore: &[Vec2], cliff: &[Vec2], districts: &[District], setting: &Setting) -> Vec<Vec2> {
    let (mut seaward, landward) =
        (offset(shore, setting.wade), offset(cliff, setting.cliff.skirt.max(FENCE_FROM_CLIFF)));
    for plot in districts.iter().flat_map(|district| &district.plots).filter(|plot| plot.side == Side::Sea) {
        let (Some(pier), Some(behind)) = (plot.piece.pier, plot.piece.shore) else { continue };
        let [root, head] =
            [behind + setting.wade, pier.reach].map(|metres| across(plot, pier.width / 2.0, metres));
        let after = seaward.iter().rposition(|corner| corner.y > root[0].y).map_or(0, |index| index + 1);
        seaward.splice(after..after, [root[0], head[0], head[1], root[1]]);
    }
    // Where the two meet, the corner keeps its distance from both.
    let (last_wet, last_dry) = (seaward.len() - 1, landward.len() - 1);
    seaward[0] += landward[0] - cliff[0];
    seaward[last_wet] += landward[last_dry] - cliff[last_dry];
    seaward.extend(landward[1..last_dry].iter().rev());
    without_loops(seaward)
}
