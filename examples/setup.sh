# shellcheck shell=bash
# What the run scripts share. They set `root`, and source this file.

# Installs whichever Debian packages in the given lists are missing. On other systems it says what
# is needed, and leaves CMake to find out whether it is there.
install_packages() {
    local wanted missing=() package as_root=()
    mapfile -t wanted < <(sort -u "$@")
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "myelin needs these packages (by their Debian names): ${wanted[*]}" >&2
        return 0
    fi
    for package in "${wanted[@]}"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Run this as root first: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
        --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# packages_for PROGRAM: those of examples/packages.txt that it needs.
packages_for() {
    local others='xtensor'
    [[ $1 == speller ]] || others+='|sdl|fonts'
    [[ $1 != inspect && $1 != channels ]] || others+='|asio'
    grep -vE "$others" "${root:?}/examples/packages.txt"
}

# configure PRESET [OPTION...]
configure() {
    local log
    if ! log=$(cd "${root:?}" && cmake --preset "$@" --log-level=WARNING 2>&1); then
        echo "$log" >&2
        rm -f "$root/build/$1/build.ninja" # So that the next run does not go on from these options.
        return 1
    fi
}

# cached PRESET VARIABLE: its value in that build, or nothing.
cached() {
    local folder=${root:?}/build/$1
    [[ ! -f $folder/build.ninja ]] || sed -n "s/^$2:[A-Z]*=//p" "$folder/CMakeCache.txt"
}

# build PRESET [TARGET...]: configures once, then builds. Says nothing when there is nothing to do.
build() {
    local preset=$1 folder=${root:?}/build/$1
    shift
    [[ -f $folder/build.ninja ]] || configure "$preset"
    # One job for each core: Ninja's default is more, and each job can take a gigabyte.
    # ccache takes the headers from the compiler, instead of preprocessing each file once more.
    CCACHE_DEPEND=1 cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" \
        --target "${@:-all}" </dev/null |
        { grep --line-buffered -v -e 'no work to do' -e 'Re-checking globbed' || true; } >&2
}

# python_environment FOLDER REQUIREMENTS: a virtual environment with these packages.
python_environment() {
    if ! cmp -s "$2" "$1/requirements.txt"; then
        python3 -m venv "$1" >&2
        "$1/bin/pip" install --quiet --disable-pip-version-check -r "$2" >&2
        cp "$2" "$1/requirements.txt"
    fi
}
