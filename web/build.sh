#!/usr/bin/env bash
# Builds the game as a static site.
set -euo pipefail

usage() {
    cat <<'END'
Usage: web/build.sh

Writes dist/web, which works from any folder of any static server, and installs the tools that it lacks.
To try it: python3 -m http.server --directory dist/web
END
}

case "$#:${1:-}" in
0:) ;;
1:-h | 1:--help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac

cd "$(dirname "$0")/.."
source scripts/lib/phones.sh

TRIPLE=wasm32-unknown-unknown
# Bytes, with every file gzipped.
LARGEST_SITE=8000000
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the path of the wasm-bindgen that matches the library in Cargo.lock, as it must exactly.
find_bindgen() {
    local version folder
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]]; then
        command -v wasm-bindgen
        return
    fi
    folder=${XDG_CACHE_HOME:-$HOME/.cache}/breakwater/wasm-bindgen-$version
    if [[ ! -x $folder/bin/wasm-bindgen ]]; then
        say "installing wasm-bindgen $version into $folder"
        cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen --root "$folder" --target-dir "$work/bindgen" >&2
    fi
    echo "$folder/bin/wasm-bindgen"
}

need_command cc build-essential
need_rust
bindgen=$(find_bindgen)
if ! has_rust_target $TRIPLE; then
    # Debian's Rust brings no linker for it.
    need_command wasm-ld lld
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld
fi
say "building the game for $TRIPLE"
# Rust's usual megabyte of stack is too little for baking a large level. wasm-bindgen does the stripping.
phone_cargo rustc $TRIPLE -p breakwater-web --crate-type cdylib -- -Clink-arg=-zstack-size=4194304 -Cstrip=debuginfo

"$bindgen" --target web --no-typescript --remove-name-section --remove-producers-section \
    --out-name engine --out-dir "$work/build" "$TARGET_DIR/$TRIPLE/phone/breakwater_web.wasm"
cp web/site/*.{js,css} "$work/build"
for file in assets/data/locales/*/page.ftl; do
    echo "  \"$(basename "$(dirname "$file")")\": \`$(sed -e '/^#/d' -e 's/[`$\\]/\\&/g' "$file")\`,"
done | cat <(echo 'export const FILES = {') - <(echo '};') >"$work/build/messages.js"
mkdir "$work/site"
cp web/site/manifest.webmanifest "$work/site"
cp ios/Breakwater/Assets.xcassets/AppIcon.appiconset/icon.png "$work/site"

# The release's folder is named for its contents, so that no cache can mix two releases.
build=game-$(find "$work" web/site/index.html web/worker/worker.js -type f -not -path "$work/bindgen/*" | sort | xargs cat | cksum | cut -d ' ' -f 1)
mv "$work/build" "$work/site/$build"
sed -e "s/@BUILD@/$build/" -e "s/@ENGINE_BYTES@/$(($(wc -c <"$work/site/$build/engine_bg.wasm")))/" \
    web/site/index.html >"$work/site/index.html"
files=$(cd "$work/site" && find . -type f | cut -c 3- | sort | xargs)
sed -e "s/@BUILD@/$build/" -e "s|@FILES@|$files|" web/worker/worker.js >"$work/site/worker.js"

size=$(($(find "$work/site" -type f -exec gzip -c {} + | wc -c)))
((size <= LARGEST_SITE)) || fail "the site is $size bytes gzipped, over the limit of $LARGEST_SITE"
rm -rf dist/web
mkdir -p dist
mv "$work/site" dist/web
say "wrote dist/web, $size bytes gzipped"
