#!/usr/bin/env bash
# Builds and packs the game for the desktop that this runs on.
set -euo pipefail

usage() {
    cat <<'END'
Usage: desktop/build.sh [--pack linux|macos|windows FOLDER]

Writes dist/breakwater-SYSTEM-PROCESSOR.tar.gz on Linux, and .zip on macOS and, from Git Bash, on Windows.

  --pack SYSTEM FOLDER  build nothing, and pack the programs that are in FOLDER

  BREAKWATER_DIST       a folder to write to in place of dist
  BREAKWATER_HOMEPAGE   the project's address, for Linux software centres
END
}

case "$#:${1:-}:${2:-}" in
0::) ;;
3:--pack:linux | 3:--pack:macos | 3:--pack:windows) system=$2 programs=$(cd "$3" && pwd) ;;
1:-h: | 1:--help:) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac

cd "$(dirname "$0")/.."
source scripts/lib/phones.sh

ID=org.breakwater.game
dist=${BREAKWATER_DIST:-dist}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if (($# == 0)); then
    case $(uname -s) in
    Linux) system=linux ;;
    Darwin) system=macos ;;
    *) system=windows ;;
    esac
    need_game
    cargo build --release --locked
    [[ $system != windows ]] || cargo build --release --locked -p breakwater-console --examples
    programs=$TARGET_DIR/release
fi
name=breakwater-$system-$(uname -m)
folder=$work/$name

# fill TEMPLATE: prints it with this release's facts.
fill() {
    local homepage='/@HOMEPAGE@/d'
    [[ -z ${BREAKWATER_HOMEPAGE:-} ]] || homepage="s|@HOMEPAGE@|$BREAKWATER_HOMEPAGE|"
    sed -e "s/@VERSION@/$(game_version)/" -e "s/@DATE@/$(git log -1 --format=%cs 2>/dev/null || date +%F)/" -e "$homepage" "$1"
}

pack_linux() {
    local listing language metainfo=$folder/share/metainfo/$ID.metainfo.xml
    need_command desktop-file-validate desktop-file-utils
    need_command appstreamcli appstream
    install -s "$programs/breakwater" "$folder"
    install desktop/linux/install.sh "$folder"
    install -Dm644 -t "$folder/share/applications" "desktop/linux/$ID.desktop"
    for listing in fastlane/metadata/android/*; do
        language=${listing##*/}
        [[ $language == en-US ]] || echo "Comment[${language%-*}]=$(<"$listing/short_description.txt")"
    done >>"$folder/share/applications/$ID.desktop"
    install -Dm644 desktop/linux/icon.png "$folder/share/icons/hicolor/256x256/apps/$ID.png"
    fill "desktop/linux/$ID.metainfo.xml" | install -Dm644 /dev/stdin "$metainfo"
    desktop-file-validate "$folder/share/applications/$ID.desktop"
    appstreamcli validate --no-net "$metainfo" >&2
    tar -czf "$work/$name.tar.gz" --owner=0 --group=0 -C "$work" "$name"
    mv "$work/$name.tar.gz" "$dist"
}

pack_macos() {
    local contents=$folder/Breakwater.app/Contents
    mkdir -p "$contents/MacOS" "$contents/Resources"
    cp "$programs/breakwater" "$contents/MacOS"
    cp desktop/macos/breakwater.icns "$contents/Resources"
    fill desktop/macos/Info.plist >"$contents/Info.plist"
    # Without a seal, even one with no identity, macOS calls a downloaded bundle damaged.
    [[ $(uname -s) != Darwin ]] || codesign --force --sign - "$folder/Breakwater.app"
    zip_it
}

pack_windows() {
    cp "$programs/breakwater.exe" "$folder"
    cp "$programs/examples/breakwater-console.exe" "$folder/breakwater.com"
    ! grep -qai 'vcruntime[0-9]*\.dll' "$folder"/breakwater.{exe,com} ||
        fail "the programs need Visual C++'s runtime; does RUSTFLAGS hide the setting in .cargo/config.toml?"
    zip_it
}

# Git Bash has no zip.
zip_it() {
    if command -v 7z >/dev/null && [[ $system == windows ]]; then
        (cd "$work" && 7z a -bso0 "$name.zip" "$name")
    else
        need_command zip zip
        (cd "$work" && zip -qr "$name.zip" "$name")
    fi
    mv "$work/$name.zip" "$dist"
}

mkdir -p "$dist" "$folder"
cp CHANGELOG.md PRIVACY.md LICENSE-* "$folder"
cp assets/data/credits.txt "$folder/CREDITS.txt"
"pack_$system"
say "wrote $(echo "$dist/$name".*)"
