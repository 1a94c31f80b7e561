# shellcheck shell=bash
# Sourced by the other scripts: installs what they need and this machine lacks.

# need_packages PACKAGE...: installs the Debian packages that are missing, and says which.
need_packages() {
    [ "$(uname -s)" = Linux ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "No apt here. If the next step fails, install your distribution's form of: $*" >&2
        return 0
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get -qq -o DPkg::Lock::Timeout=300 update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install "${missing[@]}" >&2
}

# need_rust: puts cargo on the PATH, installing Rust with rustup if there is none.
need_rust() {
    command -v cargo >/dev/null || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    command -v cargo >/dev/null && return 0
    echo "Installing Rust with rustup" >&2
    need_packages curl ca-certificates
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path >&2
}

# need_game: all that it takes to build the game and open its window.
need_game() {
    need_packages build-essential pkg-config libasound2-dev libudev-dev \
        libvulkan1 mesa-vulkan-drivers libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri \
        libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2 libx11-xcb1
    need_rust
}
