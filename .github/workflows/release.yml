# Pushing a tag such as v1.2.3 builds every package and attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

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
        # A throwaway debug key would make a release that no later one could update.
        run: |
          : "${KEYSTORE_BASE64:?the secret BREAKWATER_KEYSTORE_BASE64 is not set; see docs/releasing.md}"
          base64 --decode <<<"$KEYSTORE_BASE64" >"$BREAKWATER_KEYSTORE"
          android/build.sh --abi all
      - uses: actions/upload-artifact@v4
        with:
          name: android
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
      - uses: actions/upload-artifact@v4
        with:
          name: web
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
      - uses: actions/upload-artifact@v4
        with:
          name: ios
          path: dist/breakwater-ios.xcarchive.zip
          if-no-files-found: error

  desktop:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, name: linux-x86_64 }
          - { os: macos-26, name: macos-arm64 }
          - { os: windows-2025, name: windows-x86_64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libasound2-dev libudev-dev pkg-config
      - run: cargo build --locked --release -p breakwater
      - name: Pack
        env:
          NAME: breakwater-${{ matrix.name }}
        run: |
          mkdir -p dist "$NAME"
          cp README.md LICENSE* "$NAME"
          if [[ $RUNNER_OS == Windows ]]; then
            cp target/release/breakwater.exe "$NAME"
            7z a "dist/$NAME.zip" "$NAME"
          else
            cp target/release/breakwater "$NAME"
            tar -czf "dist/$NAME.tar.gz" "$NAME"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist/*
          if-no-files-found: error

  publish:
    needs: [android, web, ios, desktop]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          (cd dist && sha256sum -- *) >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --generate-notes --verify-tag dist/* SHA256SUMS
