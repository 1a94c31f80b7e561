# shellcheck shell=bash disable=SC2034,SC2154 # all.sh joins these files, which share variables
# Builds the game's shared library, against the NDK where there is one and against stubs elsewhere.

ALL_ABIS=(arm64-v8a armeabi-v7a x86_64)

# choose_abi ABI: sets ABI, Rust's TRIPLE for it, the NDK's two names for it, and the MACHINE that readelf shows.
choose_abi() {
    ABI=$1
    case $ABI in
    arm64-v8a) TRIPLE=aarch64-linux-android CLANG_TRIPLE=$TRIPLE NDK_FOLDER=$TRIPLE MACHINE=AArch64 ;;
    armeabi-v7a)
        TRIPLE=armv7-linux-androideabi CLANG_TRIPLE=armv7a-linux-androideabi NDK_FOLDER=arm-linux-androideabi MACHINE=ARM
        ;;
    x86_64) TRIPLE=x86_64-linux-android CLANG_TRIPLE=$TRIPLE NDK_FOLDER=$TRIPLE MACHINE='Advanced Micro Devices X86-64' ;;
    *) fail "there is no ABI '$ABI'; there are ${ALL_ABIS[*]}" ;;
    esac
    choose_linker
}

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
        "--target=$CLANG_TRIPLE$minSdk"
        "-Wl,-soname,libbreakwater.so"
        "-Wl,-z,max-page-size=16384,-z,common-page-size=16384"
        "-Wl,--no-undefined"
        "-Wl,--icf=all"
        # See android/src/gamepads.rs.
        "-Wl,--wrap=AInputQueue_getEvent"
        "-Wl,--pack-dyn-relocs=android"
    )
    if [[ -n $ndk ]]; then
        local toolchain
        toolchain=$(newest "$ndk"/toolchains/llvm/prebuilt/*)
        [[ -n $toolchain && -x $toolchain/bin/clang ]] || fail "$ndk is not an Android NDK: it has no toolchains/llvm"
        LINKED_WITH="the NDK in $ndk"
        LINKER=$toolchain/bin/clang
        READELF=$toolchain/bin/llvm-readelf
        SYSTEM_LIBRARIES=$toolchain/sysroot/usr/lib/$NDK_FOLDER/$minSdk
    else
        LINKED_WITH="the lists of API $minSdk's symbols in android/stubs, since there is no NDK"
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
    local list name clang=(clang "--target=$CLANG_TRIPLE$minSdk" -w -fno-builtin -fPIC)
    SYSTEM_LIBRARIES=$TARGET_DIR/android/stubs-$ABI-$(cat android/stubs/*.{txt,c} | cksum | cut -d ' ' -f 1)
    [[ ! -f $SYSTEM_LIBRARIES/libunwind.a ]] || return 0
    mkdir -p "$SYSTEM_LIBRARIES"
    for list in android/stubs/*.txt; do
        name=$(basename "$list" .txt).so
        # A name that is followed by an ABI is for that one alone.
        sed -e '/^#/d' -e '/^$/d' -e "s/ $ABI\$//" -e '/ /d' -e 's/.*/void &(void) {}/' "$list" |
            "${clang[@]}" -x c - -shared -nostdlib -fuse-ld=lld "-Wl,-soname,$name" -o "$SYSTEM_LIBRARIES/$name"
    done
    "${clang[@]}" -fvisibility=hidden -c android/stubs/unwind.c -o "$SYSTEM_LIBRARIES/unwind.o"
    ar rcs "$SYSTEM_LIBRARIES/libunwind.a" "$SYSTEM_LIBRARIES/unwind.o"
}

# build_library FOLDER: writes FOLDER/ABI/libbreakwater.so.
# The link arguments go to the last crate alone, so changing them rebuilds nothing else.
build_library() {
    say "building the game for $ABI, against $LINKED_WITH"
    phone_cargo rustc "$TRIPLE" -p breakwater-android --crate-type cdylib -- \
        "-Clinker=$LINKER" "${LINK_ARGUMENTS[@]/#/-Clink-arg=}" ||
        fail "the library did not build. If a symbol is undefined, see 'A new system call' in docs/releasing.md"
    mkdir -p "$1/$ABI"
    cp "$TARGET_DIR/$TRIPLE/phone/libbreakwater_android.so" "$1/$ABI/$LIBRARY"
}
