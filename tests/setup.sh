# shellcheck shell=bash
# Set-up that the example, the tests and the linters share. Source it from the project's root.

# shellcheck disable=SC2034  # used by the scripts that source this one
library_packages=(g++ make cmake pkg-config libboost-dev nlohmann-json3-dev libabsl-dev libpugixml-dev libzip-dev
    libutf8proc-dev libsqlite3-dev libcli11-dev tzdata)
# CBC's pkg-config file names libraries that its package does not bring.
# shellcheck disable=SC2034
cbc_packages=(coinor-libcbc-dev zlib1g-dev libbz2-dev liblapack-dev)
# shellcheck disable=SC2034
site_packages=(doxygen python3-sphinx python3-myst-parser)

# Installs those of the named Debian packages that are missing, through sudo unless it runs as root.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. The build needs the likes of: $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # apt fails instead of waiting for its turn, and CI runs two stages at a time.
    local in_turn=(flock --close "${BASH_SOURCE[0]}" "${as_root[@]}")
    "${in_turn[@]}" apt-get update -qq
    "${in_turn[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# build_in FOLDER [CMAKE OPTION...]
build_in() {
    local folder=$1
    shift
    cmake -S . -B "$folder" --log-level=WARNING "$@"
    cmake --build "$folder" --parallel "$(nproc)"
}

# The version of what bindings/build-packages builds.
packaged_version() {
    build/linux-x64/bin/swo --version | cut -d' ' -f2
}

# has_sdk COMMAND WHAT: says what is skipped if the command is missing. CI must not skip anything.
has_sdk() {
    command -v "$1" >/dev/null && return
    echo "There is no $1 here, so this skips $2." >&2
    [[ -z ${CI:-} ]] || exit 1
    return 1
}

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1
export MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false
