# shellcheck shell=bash
# Sourced by scripts that run the game: builds it as $game, and makes a $scratch folder for its saves.

# shellcheck source=scripts/lib/packages.sh
source scripts/lib/packages.sh

# BREAKWATER names a binary to use in place of a fresh build.
game=${BREAKWATER:-${CARGO_TARGET_DIR:-target}/release/breakwater}
if [ -z "${BREAKWATER:-}" ]; then
    need_game
    cargo build --release --locked
fi
[ -x "$game" ] || { echo "$game is not a program" >&2 && exit 2; }

scratch=$(mktemp -d)
export BREAKWATER_HOME=$scratch XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-$scratch}
trap 'rm -rf "$scratch"; jobs -p | xargs -r kill' EXIT

# open_display: starts an X server with no screen, and points DISPLAY at it.
open_display() {
    [ ! -e "$scratch/display" ] || return 0
    need_packages xvfb
    mkfifo "$scratch/display"
    Xvfb -displayfd 3 -screen 0 1920x1080x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
    DISPLAY=:$(head -n 1 "$scratch/display")
    export DISPLAY
    # The game would prefer it.
    unset WAYLAND_DISPLAY
}
