# shellcheck shell=bash disable=SC2034,SC2154 # all.sh joins these files, which share variables
# Builds the game's shared library, against the NDK where there is one and against stubs elsewhere.

TRIPLE=aarch64-linux-android

# newest PATH...: of those that exist, the one with the highest version in its name.
newest() {
    local path
    for path; do [[ ! -e $path ]] || echo "$path"; done | sort -V | tail -n 1
}

# Sets LINKER, LINK_ARGUMENTS, READELF and SYSTEM_LIBRARIES, the folder of libraries that export
# just what the oldest supported phone offers.
choose_linker() {
    local ndk=${ANDROID_NDK_HOME:-${ANDROID_NDK_ROOT:-}}
    [[ -n $ndk || -z $SDK ]] || ndk=$(newest "$SDK"/ndk/*)
    LINK_ARGUMENTS=(
        "--target=$TRIPLE$minSdk"
        "-Wl,-soname,libbreakwater.so"
        "-Wl,-z,max-page-size=16384,-z,common-page-size=16384"
        "-Wl,--no-undefined"
        "-Wl,--icf=all"
        "-Wl,--pack-dyn-relocs=android"
    )
    if [[ -n $ndk ]]; then
        local toolchain
        toolchain=$(newest "$ndk"/toolchains/llvm/prebuilt/*)
        [[ -n $toolchain && -x $toolchain/bin/clang ]] || fail "$ndk is not an Android NDK: it has no toolchains/llvm"
        say "linking with the NDK in $ndk"
        LINKER=$toolchain/bin/clang
        READELF=$toolchain/bin/llvm-readelf
        SYSTEM_LIBRARIES=$toolchain/sysroot/usr/lib/$TRIPLE/$minSdk
    else
        say "no NDK, so linking against the lists of API $minSdk's symbols in android/stubs"
        need_command clang clang
        need_command ld.lld lld
        need_command readelf binutils
        LINKER=clang
        READELF=readelf
        make_stubs
        LINK_ARGUMENTS+=(-fuse-ld=lld -nostdlib "-L$SYSTEM_LIBRARIES" "-Wl,--error-limit=0")
    fi
}

# A stub must define its symbols: against an empty one the linker would record no dependency, and the
# library could not load. The folder is named for its sources, so that cargo links again when they change.
make_stubs() {
    local list name clang=(clang "--target=$TRIPLE$minSdk" -w -fno-builtin -fPIC)
    SYSTEM_LIBRARIES=$TARGET_DIR/android/stubs-$(cat android/stubs/*.{txt,c} | cksum | cut -d ' ' -f 1)
    [[ ! -f $SYSTEM_LIBRARIES/libunwind.a ]] || return 0
    mkdir -p "$SYSTEM_LIBRARIES"
    for list in android/stubs/*.txt; do
        name=$(basename "$list" .txt).so
        sed -e '/^#/d' -e '/^$/d' -e 's/.*/void &(void) {}/' "$list" |
            "${clang[@]}" -x c - -shared -nostdlib -fuse-ld=lld "-Wl,-soname,$name" -o "$SYSTEM_LIBRARIES/$name"
    done
    "${clang[@]}" -fvisibility=hidden -c android/stubs/unwind.c -o "$SYSTEM_LIBRARIES/unwind.o"
    ar rcs "$SYSTEM_LIBRARIES/libunwind.a" "$SYSTEM_LIBRARIES/unwind.o"
}

# build_library OUTPUT. The link arguments go to the last crate alone, so changing them rebuilds nothing else.
build_library() {
    say "building the game for $TRIPLE"
    phone_cargo rustc "$TRIPLE" -p breakwater-android --crate-type cdylib -- \
        "-Clinker=$LINKER" "${LINK_ARGUMENTS[@]/#/-Clink-arg=}" ||
        fail "the library did not build. If a symbol is undefined, see 'A new system call' in docs/releasing.md"
    mkdir -p "$(dirname "$1")"
    cp "$TARGET_DIR/$TRIPLE/phone/libbreakwater_android.so" "$1"
}
