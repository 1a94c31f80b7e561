#!/usr/bin/env bash
# Builds, signs and checks the Android packages.
set -euo pipefail

usage() {
    cat <<'END'
Usage: android/build.sh [--abi ABI,...] [--install | --unsigned | --library FOLDER]

Writes an APK for each ABI and dist/breakwater.aab with them all, and installs the tools that it lacks.
The APK for arm64-v8a is dist/breakwater.apk; the others are dist/breakwater-ABI.apk.

  --abi ABI,...     arm64-v8a (the default), armeabi-v7a for 32-bit phones, x86_64 for emulators, or all
  --install         then put the first APK on the phone that adb sees, and start it
  --unsigned        use no key and make no AAB; each APK's name ends in -unsigned.apk
  --library FOLDER  build only FOLDER/ABI/libbreakwater.so, for Gradle

To sign with a release key, set BREAKWATER_KEYSTORE, BREAKWATER_KEYSTORE_PASSWORD and
BREAKWATER_KEY_ALIAS. Without them a debug key is used. See docs/releasing.md.
END
}

absolute() { if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi; }

misuse() {
    echo "error: $*" >&2
    usage >&2
    exit 2
}

install=false
unsigned=false
library_folder=
wanted=
while (($# > 0)); do
    case $1 in
    --abi | --library) [[ -n ${2:-} ]] || misuse "$1 needs a value" ;;
    esac
    case $1 in
    --abi) wanted+=" ${2//,/ }" && shift ;;
    --abi=*) wanted+=" ${1#*=}" && wanted=${wanted//,/ } ;;
    --install) install=true ;;
    --unsigned) unsigned=true ;;
    --library) library_folder=$(absolute "$2") && shift ;;
    -h | --help) usage && exit ;;
    *) misuse "cannot make sense of: $1" ;;
    esac
    shift
done
if $install && $unsigned; then misuse "a phone installs no unsigned APK"; fi
[[ -z ${BREAKWATER_KEYSTORE:-} ]] || BREAKWATER_KEYSTORE=$(absolute "$BREAKWATER_KEYSTORE")

cd "$(dirname "$0")/.."
source android/tools/all.sh

abis=()
wanted=${wanted:-arm64-v8a}
for abi in ${wanted/ all/ ${ALL_ABIS[*]}}; do
    [[ " ${ALL_ABIS[*]} " == *" $abi "* ]] || misuse "there is no ABI '$abi'"
    [[ " ${abis[*]:-} " == *" $abi "* ]] || abis+=("$abi")
done

# apk_name ABI
apk_name() {
    local name=breakwater
    [[ $1 == arm64-v8a ]] || name+=-$1
    if $unsigned; then echo "$name-unsigned.apk"; else echo "$name.apk"; fi
}

install_on_phone() {
    [[ -z $SDK ]] || PATH=$SDK/platform-tools:$PATH
    need_command adb adb
    adb install -r "$1" || fail "adb could not install $1; docs/installing.md has the usual causes"
    adb shell am start -n "$applicationId/android.app.NativeActivity"
}

if [[ -n $library_folder ]]; then
    for abi in "${abis[@]}"; do
        choose_abi "$abi"
        build_library "$library_folder"
        check_library "$library_folder/$ABI/$LIBRARY"
    done
    exit
fi

# A missing tool or a wrong password should show before the long build.
find_packaging_tools
if ! $unsigned; then
    find_bundletool
    choose_key
fi
# Only packages that pass reach dist/.
mkdir "$WORK/dist"
for abi in "${abis[@]}"; do
    choose_abi "$abi"
    build_library "$WORK/lib"
    make_apk "$WORK/dist/$(apk_name "$abi")"
    check_apk "$WORK/dist/$(apk_name "$abi")"
done
if ! $unsigned; then
    make_aab "$WORK/dist/breakwater.aab"
    check_aab "$WORK/dist/breakwater.aab" "${abis[@]}"
fi
mkdir -p dist
say "writing to dist: $(cd "$WORK/dist" && echo *)"
mv "$WORK"/dist/* dist

if $install; then install_on_phone "dist/$(apk_name "${abis[0]}")"; fi
