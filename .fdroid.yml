# F-Droid's recipe, for `fdroid build` in this folder. Everything comes from Debian and from source.
Categories:
  - Games
License: MIT
AutoName: Breakwater

Builds:
  - versionName: 0.1.1
    versionCode: 1001
    commit: v0.1.1
    sudo:
      - apt-get update
      - apt-get install -y build-essential clang lld binutils zip unzip aapt zipalign apksigner android-framework-res
        default-jdk-headless rustc-web cargo-web rust-web-src
    output: dist/breakwater-unsigned.apk
    build: android/build.sh --unsigned

AutoUpdateMode: None
UpdateCheckMode: None
CurrentVersion: 0.1.1
CurrentVersionCode: 1001
