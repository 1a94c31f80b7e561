#!/usr/bin/env bash
# Xcode's first build phase: builds the game as a static library for the device or the simulator.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/lib/phones.sh
[[ -n ${PLATFORM_NAME:-} ]] || fail "Xcode runs this script; use ios/build.sh, or open ios/Breakwater.xcodeproj"

# Xcode's PATH lacks rustup, and its own linker and library paths would send the build scripts,
# which run on the Mac, to the phone's SDK.
export PATH=/usr/bin:/bin:$PATH:$HOME/.cargo/bin
unset SDKROOT LIBRARY_PATH

libraries=()
for architecture in ${ARCHS:?}; do
    case $PLATFORM_NAME/$architecture in
    iphoneos/arm64) target=aarch64-apple-ios ;;
    iphonesimulator/arm64) target=aarch64-apple-ios-sim ;;
    iphonesimulator/x86_64) target=x86_64-apple-ios ;;
    *) fail "the game has no Rust target for $architecture on $PLATFORM_NAME" ;;
    esac
    has_rust_target "$target" || rustup target add "$target"
    phone_cargo rustc "$target" -p breakwater-ios --crate-type staticlib
    libraries+=("$TARGET_DIR/$target/phone/libbreakwater_ios.a")
done
mkdir -p "${DERIVED_FILE_DIR:?}"
lipo -create "${libraries[@]}" -output "$DERIVED_FILE_DIR/libbreakwater.a"
