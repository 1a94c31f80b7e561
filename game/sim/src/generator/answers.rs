//! How the machines of a stage answer what they have learnt. An answer adds to them, and moves nobody.

use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use super::level_file::Group;
use super::mission::Mission;
use super::plane::rounded;
use crate::Lesson;

/// The format's limit on a group's `plates`.
const THICKEST: f32 = 100.0;
/// However often a lesson is learnt, a district gets no more patrols or hunters than this for it.
const MOST_ANSWERS: usize = 3;

/// A lesson counts once for each time that it was learnt. `hardening` multiplies the plates besides.
pub(super) fn answer(mission: &mut Mission, lessons: &[Lesson], hardening: f32, rng: &mut Pcg32) {
    let (answers, times) =
        (&mission.forces.answers, |lesson| lessons.iter().filter(|&&it| it == lesson).count());
    let held = mission.enemies.iter().filter(|group| group.name == "patrol").map(|group| group.after);
    for district in Vec::from_iter(held) {
        patrol_in_pairs(mission, district, times(Lesson::Pairs).min(MOST_ANSWERS));
        for _ in 0..times(Lesson::Hunters).min(MOST_ANSWERS) {
            send_hunters(mission, district, rng);
        }
    }
    let plates = rounded(hardening + answers.plates * times(Lesson::Plates) as f32).min(THICKEST);
    mission.enemies.iter_mut().for_each(|group| group.plates = (plates != 1.0).then_some(plates));
    let warning = lessons.last().and_then(|lesson| answers.radio.get(lesson));
    mission.objectives[0].radio.extend(warning.map(|words| (mission.forces.speaker.clone(), words.clone())));
}

/// Gives a district's patrol a partner, and from the second time adds pairs that walk other ways.
fn patrol_in_pairs(mission: &mut Mission, district: usize, times: usize) {
    let is_it = |group: &&mut Group| group.name == "patrol" && group.after == district;
    let Some(patrol) = mission.enemies.iter_mut().find(is_it).filter(|_| times > 0) else { return };
    let walked_alone = patrol.kinds.len() < 2;
    patrol.kinds.extend(walked_alone.then_some(mission.forces.answers.partner));
    patrol.formation = Some("pairs".to_owned());
    let (pair, area) = (patrol.clone(), &mission.place.areas[district + 1]);
    for centre in [area.middle, area.sites[0].centre].into_iter().take(times - usize::from(walked_alone)) {
        let mut patrol = mission.postings.round(centre, area.entrance);
        patrol.retain(|place| place.distance(pair.at) > mission.forces.posts.apart);
        mission.enemies.extend(patrol.first().copied().map(|at| Group { at, patrol, ..pair.clone() }));
    }
}

fn send_hunters(mission: &mut Mission, district: usize, rng: &mut Pcg32) {
    let area = &mission.place.areas[district + 1];
    let at = mission.postings.arrival(area.middle, area.entrance, rng);
    if let (Some(kinds), Some(at)) = (mission.forces.answers.hunters.choose(rng), at) {
        let radio = mission.radio(&mission.forces.words[&super::Task::Hunted].radio, "", rng);
        let (name, kinds) = ("hunters".to_owned(), kinds.clone());
        mission.enemies.push(Group {
            name,
            kinds,
            at,
            after: district,
            hunts: true,
            radio,
            ..Group::default()
        });
    }
}
