//! Loads a match and bakes its scenery behind the loading screen, which keeps moving meanwhile.

use std::sync::Arc;

use bevy::prelude::*;

use crate::platform::Presence;
use crate::session::{OwnLevels, Pending, Session};
use crate::shared::{Host, Job, Phase, Saves, Screen};
use crate::view::{Art, Scenery, Shown};

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, load.after(Phase::Read).before(Phase::Act).run_if(in_state(Screen::Loading)));
}

fn load(
    mut job: Local<Option<Job<Result<(Session, Scenery), String>>>>,
    (pending, art, host, presence): (Res<Pending>, Res<Art>, Res<Host>, Res<Presence>),
    (mut session, mut shown, mut saves): (ResMut<Session>, ResMut<Shown>, ResMut<Saves>),
    (mut own, mut next): (ResMut<OwnLevels>, ResMut<NextState<Screen>>),
) {
    job.get_or_insert_with(|| {
        let (pending, palette, data) =
            (pending.clone(), art.palette.clone(), session.field().stage.data.clone());
        Job::start(*host, move || {
            let session = pending.load(&data)?;
            let scenery = Scenery::bake(session.field(), &palette);
            Ok((session, scenery))
        })
    });
    let Some(loaded) = job.take_if(|job| job.is_due()).map(Job::finish) else { return };
    let hints = loaded.iter().flat_map(|(loaded, _)| loaded.field().stage.level.mesh_hints());
    let hints = Vec::from_iter(hints.filter(|_| own.is_unseen()).cloned()).join("\n");
    let can_play = loaded.is_ok() && presence.is_here() && hints.is_empty();
    own.mark_seen();
    if !hints.is_empty() {
        saves.tell(hints);
    }
    let is_over = loaded.is_err() && session.game().outcome().is_some();
    match loaded {
        Ok((loaded, scenery)) => (*session, shown.0) = (loaded, Some(Arc::new(scenery))),
        Err(cause) => saves.tell(cause),
    }
    next.set(match (session.is_backdrop(), can_play) {
        (true, _) => Screen::Title,
        _ if is_over => Screen::Results,
        (false, true) => Screen::Playing,
        (false, false) => Screen::Paused,
    });
}
