# shellcheck shell=bash
# The settings and steps of the Android build, for build.sh and its tests. Source it from the
# repository's root.

source scripts/lib/phones.sh
source android/app.properties
source android/tools/link.sh
source android/tools/package.sh
source android/tools/check.sh

SDK=${ANDROID_HOME:-${ANDROID_SDK_ROOT:-$(newest "$HOME/Android/Sdk" "$HOME/Library/Android/sdk")}}
VERSION=$(game_version)
BUILD_NUMBER=$(build_number "$VERSION")
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
