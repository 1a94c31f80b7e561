# shellcheck shell=bash
# What the scripts for Android, iOS and the web share. Source it from the repository's root.

# shellcheck source=scripts/lib/packages.sh
source scripts/lib/packages.sh

TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
[[ $TARGET_DIR == /* ]] || TARGET_DIR=$PWD/$TARGET_DIR

say() { echo "==> $*" >&2; }

fail() {
    echo "error: $*" >&2
    exit 1
}

# need_command COMMAND PACKAGE...: installs Debian's packages only if the command is missing.
need_command() {
    command -v "$1" >/dev/null && return
    command -v apt-get >/dev/null || fail "$1 is not on the PATH; docs/releasing.md lists what is needed"
    need_packages "${@:2}"
}

# python_packages NAME PIP_ARGUMENT...: prints the folder of a virtual environment that holds them.
python_packages() {
    local folder=${XDG_CACHE_HOME:-$HOME/.cache}/breakwater/$1
    shift
    if ! [[ -f $folder/installed && $(<"$folder/installed") == "$*" ]]; then
        say "installing from PyPI into $folder: $*"
        python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
        python3 -m venv "$folder" || fail "cannot make a Python environment in $folder"
        "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2 || fail "pip could not install: $*"
        echo "$*" >"$folder/installed"
    fi
    echo "$folder"
}

game_version() {
    sed -n '/^\[workspace\.package\]/,/^\[/s/^version = "\(.*\)"/\1/p' Cargo.toml
}

# build_number VERSION: both stores want a number that grows with every release. 1.2.3 is 1002003.
build_number() {
    [[ $1 =~ ^([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})$ ]] ||
        fail "Cargo.toml: a phone's version must be three numbers under 1000, as in 1.2.3, not '$1'"
    echo $((10#${BASH_REMATCH[1]} * 1000000 + 10#${BASH_REMATCH[2]} * 1000 + 10#${BASH_REMATCH[3]}))
}

has_rust_target() {
    command -v rustc >/dev/null && [[ -d $(rustc --print sysroot)/lib/rustlib/$1 ]]
}

# cross_cargo COMMAND TARGET LIBRARIES ARGUMENT...: cargo for another target. Where rustup has no standard
# library for it, Debian's compiler builds those of its crates from source.
cross_cargo() {
    local command=$1 target=$2 libraries=$3
    local arguments=(--locked --target "$target" "${@:4}")
    need_command cc build-essential
    if has_rust_target "$target"; then
        cargo "$command" "${arguments[@]}"
        return
    fi
    grep -qsx ID=debian /etc/os-release ||
        fail "Rust has no standard library for $target; run: rustup target add $target"
    say "rustup has no $target, so Debian's Rust builds the standard library"
    need_packages rustc-web cargo-web rust-web-src
    RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc /usr/bin/cargo "$command" "-Zbuild-std=$libraries" "${arguments[@]}"
}

# phone_cargo COMMAND TARGET ARGUMENT...: the same, with the phone profile.
phone_cargo() {
    cross_cargo "$1" "$2" std,panic_abort --profile phone "${@:3}"
}
