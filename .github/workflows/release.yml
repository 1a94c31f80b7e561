# Pushing a tag such as v1.2.3 builds every package and attaches them to a draft release. Run by hand, it only
# keeps them as artifacts.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # The oldest compiler that Cargo.toml allows.
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - name: Compare the tag with Cargo.toml
        if: github.ref_type == 'tag'
        run: |
          source scripts/lib/phones.sh
          [[ $GITHUB_REF_NAME == "v$(game_version)" ]] ||
            fail "the tag is $GITHUB_REF_NAME, but Cargo.toml says $(game_version)"

  android:
    needs: version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          --target aarch64-linux-android,armv7-linux-androideabi,x86_64-linux-android
      - name: Build, sign and check
        env:
          KEYSTORE_BASE64: ${{ secrets.BREAKWATER_KEYSTORE_BASE64 }}
          BREAKWATER_KEYSTORE: ${{ runner.temp }}/release.keystore
          BREAKWATER_KEYSTORE_PASSWORD: ${{ secrets.BREAKWATER_KEYSTORE_PASSWORD }}
          BREAKWATER_KEY_ALIAS: ${{ secrets.BREAKWATER_KEY_ALIAS }}
          BREAKWATER_KEY_PASSWORD: ${{ secrets.BREAKWATER_KEY_PASSWORD }}
        # With no key the APKs are left unsigned: a throwaway key would make a release that no later one could update.
        run: |
          if [[ -n $KEYSTORE_BASE64 ]]; then
            base64 --decode <<<"$KEYSTORE_BASE64" >"$BREAKWATER_KEYSTORE"
            android/build.sh --abi all
          else
            echo "::warning::BREAKWATER_KEYSTORE_BASE64 is not set, so the APKs are unsigned; see docs/releasing.md"
            android/build.sh --abi all --unsigned
          fi
      - uses: actions/upload-artifact@v6
        with:
          name: package-android
          path: |
            dist/*.apk
            dist/breakwater.aab
          if-no-files-found: error

  web:
    needs: version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown
      - run: web/build.sh && cd dist/web && zip -r ../breakwater-web.zip .
      - uses: actions/upload-artifact@v6
        with:
          name: package-web
          path: dist/breakwater-web.zip
          if-no-files-found: error

  ios:
    needs: version
    runs-on: macos-26
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target aarch64-apple-ios
      - name: Archive with Xcode 26
        run: |
          DEVELOPER_DIR=$(printf '%s\n' /Applications/Xcode_26*.app | grep -vi beta | sort -V | tail -n 1)
          export DEVELOPER_DIR
          ios/build.sh
          ditto -c -k --keepParent dist/Breakwater.xcarchive dist/breakwater-ios.xcarchive.zip
      - uses: actions/upload-artifact@v6
        with:
          name: package-ios
          path: dist/breakwater-ios.xcarchive.zip
          if-no-files-found: error

  desktop:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        include:
          # A program needs a glibc no older than the one it was built with.
          - { os: ubuntu-24.04, container: "ubuntu:22.04" }
          - { os: macos-26 }
          - { os: windows-2025 }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v5
      - name: Build, pack and check
        env:
          BREAKWATER_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
        run: |
          source scripts/lib/packages.sh
          need_rust
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          desktop/build.sh
      - uses: actions/upload-artifact@v6
        with:
          name: package-${{ matrix.os }}
          path: dist/*
          if-no-files-found: error

  launch-android:
    needs: version
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target x86_64-linux-android
      - run: android/build.sh --abi x86_64
      - name: Let the emulator use KVM
        run: sudo chmod a+rw /dev/kvm
      - uses: reactivecircus/android-emulator-runner@v2
        with:
          api-level: 34
          arch: x86_64
          script: scripts/launch-phone dist/breakwater-x86_64.apk dist/launch
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: launch-android
          path: dist/launch

  launch-ios:
    needs: version
    runs-on: macos-26
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target aarch64-apple-ios-sim
      - run: ios/build.sh --simulator
      - name: Boot an iPhone of the newest system, and launch
        run: |
          phone=$(xcrun simctl list devices available --json |
            jq -r '.devices | to_entries | sort_by(.key) | map(.value[] | select(.name | startswith("iPhone"))) | last.udid')
          xcrun simctl bootstatus "$phone" -b
          scripts/launch-phone dist/simulator/Breakwater.app dist/launch
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: launch-ios
          path: dist/launch

  publish:
    needs: [android, web, ios, desktop]
    # A phone's package that failed does not hold the others up. The draft shows what is missing.
    if: ${{ !cancelled() && github.event_name == 'push' && needs.desktop.result == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: package-*
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          (cd dist && sha256sum -- *) >SHA256SUMS
          awk '/^## / { sections++; next } sections == 1' CHANGELOG.md >notes.md
          gh release create "$GITHUB_REF_NAME" --draft --notes-file notes.md --verify-tag dist/* SHA256SUMS
