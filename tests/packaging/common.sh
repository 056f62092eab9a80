# shellcheck shell=bash
# What the packaging tests share. Source it from the project's root.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C.UTF-8

# expect PATTERN TEXT
expect() {
    grep -q -- "$1" <<<"$2" && return
    echo "expected \"$1\" in: $2" >&2
    exit 1
}

# two_nights_in_cpp PROGRAM, where that is built from docs/examples/nightly.cpp
two_nights_in_cpp() {
    local store
    store=$(mktemp -d -p "$scratch")/plant.db
    expect '"status": "feasible"' "$("$1" docs/examples/cable-plant.json "$store" 0)"
    expect '"kept": 297' "$("$1" docs/examples/cable-plant.json "$store" 0)"
}

# two_nights COMMAND..., where that runs the C# or the Java example
two_nights() {
    local store
    store=$(mktemp -d -p "$scratch")/Größe.db
    expect "A-2 on L1 until 10:00" "$("$@" "$store")"
    expect "Kept from last night: 2" "$("$@" "$store")"
}

# Fills the folder that the bindings' tests read. plan.json is what the C API makes of a seed and a work budget.
make_fixtures() {
    export SWO_FIXTURES=$scratch/fixtures
    mkdir "$SWO_FIXTURES"
    cp docs/examples/cable-plant.json tests/packaging/whole-format.json "$SWO_FIXTURES"
    build/bin/swo solve docs/examples/cable-plant.json --seed 7 --threads 2 --iterations 1000 --quiet --out "$SWO_FIXTURES/plan.json"
    echo 'int swo_version_number(void) { return 1; }' | cc -shared -x c - -o "$SWO_FIXTURES/libold.so"
}
