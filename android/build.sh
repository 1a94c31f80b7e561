#!/usr/bin/env bash
# Builds, signs and checks the Android packages.
set -euo pipefail

usage() {
    cat <<'END'
Usage: android/build.sh [--install | --library FOLDER]

Writes dist/breakwater.apk and dist/breakwater.aab, and installs the tools that it lacks.

  --install         then put the APK on the phone that adb sees, and start it
  --library FOLDER  build only FOLDER/arm64-v8a/libbreakwater.so, for Gradle

To sign with a release key, set BREAKWATER_KEYSTORE, BREAKWATER_KEYSTORE_PASSWORD and
BREAKWATER_KEY_ALIAS. Without them a debug key is used. See docs/releasing.md.
END
}

absolute() { if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi; }

install=false
library_folder=
case "$#:${1:-}" in
0:) ;;
1:--install) install=true ;;
2:--library) library_folder=$(absolute "$2") ;;
1:-h | 1:--help) usage && exit ;;
*)
    echo "error: cannot make sense of: $*" >&2
    usage >&2
    exit 2
    ;;
esac
[[ -z ${BREAKWATER_KEYSTORE:-} ]] || BREAKWATER_KEYSTORE=$(absolute "$BREAKWATER_KEYSTORE")

cd "$(dirname "$0")/.."
source android/tools/all.sh

install_on_phone() {
    [[ -z $SDK ]] || PATH=$SDK/platform-tools:$PATH
    need_command adb adb
    adb install -r dist/breakwater.apk ||
        fail "adb could not install dist/breakwater.apk; docs/installing.md has the usual causes"
    adb shell am start -n "$applicationId/android.app.NativeActivity"
}

choose_linker
if [[ -n $library_folder ]]; then
    build_library "$library_folder/arm64-v8a/libbreakwater.so"
    check_library "$library_folder/arm64-v8a/libbreakwater.so"
    exit
fi

# A missing tool or a wrong password should show before the long build.
find_packaging_tools
choose_key
build_library "$WORK/libbreakwater.so"

# Only packages that pass reach dist/.
make_apk "$WORK/libbreakwater.so" "$WORK/breakwater.apk"
make_aab "$WORK/libbreakwater.so" "$WORK/breakwater.aab"
check_apk "$WORK/breakwater.apk"
check_aab "$WORK/breakwater.aab" "$WORK/breakwater.apk"
mkdir -p dist
mv "$WORK"/breakwater.{apk,aab} dist
say "wrote dist/breakwater.apk and dist/breakwater.aab"

if $install; then install_on_phone; fi
