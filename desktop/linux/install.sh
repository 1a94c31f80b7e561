#!/bin/sh
# Puts Breakwater in this user's menu of applications. With --remove, takes it out again. Saves are left alone.
set -eu
cd "$(dirname "$0")"
program=$HOME/.local/bin/breakwater
share=${XDG_DATA_HOME:-$HOME/.local/share}
entry=applications/org.breakwater.game.desktop
others="icons/hicolor/256x256/apps/org.breakwater.game.png metainfo/org.breakwater.game.metainfo.xml"

case "$*" in
'')
    install -D breakwater "$program"
    for file in $others; do install -Dm644 "share/$file" "$share/$file"; done
    mkdir -p "$share/applications"
    # A desktop's PATH may lack the folder.
    { grep -v '^Exec=' "share/$entry" && printf 'Exec="%s"\n' "$program"; } >"$share/$entry"
    echo "Installed as $program"
    ;;
--remove)
    rm -f "$program"
    for file in $entry $others; do rm -f "$share/$file"; done
    ;;
*) echo "Usage: $0 [--remove]" >&2 && exit 2 ;;
esac
