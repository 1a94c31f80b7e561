#!/usr/bin/env bash
# Archives the iOS app and exports it.
set -euo pipefail

usage() {
    cat <<'END'
Usage: ios/build.sh [--simulator | --check]

On a Mac with Xcode 26 or later, writes dist/Breakwater.xcarchive. With BREAKWATER_APPLE_TEAM set it signs
the archive and exports dist/Breakwater.ipa; without, the archive is unsigned.

  --simulator  build dist/simulator/Breakwater.app instead
  --check      only compile the game for aarch64-apple-ios, which Linux can do too

  BREAKWATER_APPLE_TEAM    the ten-character team ID
  BREAKWATER_APPLE_METHOD  debugging (the default), release-testing or app-store-connect
  BREAKWATER_BUNDLE_ID     a bundle identifier that the team owns
END
}

case "$#:${1:-}" in
0:) action=archive ;;
1:--simulator) action=build_for_simulator ;;
1:--check) action=check ;;
1:-h | 1:--help) usage && exit ;;
*)
    echo "error: cannot make sense of: $*" >&2
    usage >&2
    exit 2
    ;;
esac

cd "$(dirname "$0")/.."
source scripts/lib/phones.sh

check() {
    # This makes tracing-oslog skip its C, which needs Apple's SDK.
    [[ $(uname) == Darwin ]] || export DOCS_RS=1
    phone_cargo check aarch64-apple-ios -p breakwater-ios
    say "the game compiles for aarch64-apple-ios"
}

# xcode ARGUMENT...: xcodebuild on the project, with the version from Cargo.toml.
xcode() {
    command -v xcodebuild >/dev/null || fail "linking an iOS app needs a Mac with Xcode; here, try --check"
    local sdk version number
    sdk=$(xcrun --sdk iphoneos --show-sdk-version)
    ((${sdk%%.*} >= 26)) || fail "the iOS SDK is $sdk, and the App Store needs 26 or later: point DEVELOPER_DIR at a newer Xcode"
    version=$(game_version)
    number=$(build_number "$version")
    xcodebuild -project ios/Breakwater.xcodeproj -scheme Breakwater -configuration Release \
        -derivedDataPath "$TARGET_DIR/xcode" "MARKETING_VERSION=$version" "CURRENT_PROJECT_VERSION=$number" \
        ${BREAKWATER_BUNDLE_ID:+"PRODUCT_BUNDLE_IDENTIFIER=$BREAKWATER_BUNDLE_ID"} "$@"
}

build_for_simulator() {
    xcode -destination "generic/platform=iOS Simulator" "ARCHS=$(uname -m)" \
        "CONFIGURATION_BUILD_DIR=$PWD/dist/simulator" build
    say "wrote dist/simulator/Breakwater.app"
}

archive() {
    local archive=dist/Breakwater.xcarchive team=${BREAKWATER_APPLE_TEAM:-} options=$TARGET_DIR/ExportOptions.plist
    local signing=(CODE_SIGNING_ALLOWED=NO)
    [[ -z $team ]] || signing=(-allowProvisioningUpdates "DEVELOPMENT_TEAM=$team")
    xcode -destination generic/platform=iOS -archivePath "$archive" "${signing[@]}" archive
    if [[ -z $team ]]; then
        say "wrote $archive, unsigned. Set BREAKWATER_APPLE_TEAM to sign it and export an .ipa"
        return
    fi
    cp ios/ExportOptions.plist "$options"
    plutil -replace teamID -string "$team" "$options"
    [[ -z ${BREAKWATER_APPLE_METHOD:-} ]] || plutil -replace method -string "$BREAKWATER_APPLE_METHOD" "$options"
    xcodebuild -exportArchive -archivePath "$archive" -exportOptionsPlist "$options" -exportPath dist \
        -allowProvisioningUpdates
    say "wrote $archive and dist/Breakwater.ipa"
}

$action
