# shellcheck shell=bash
# What the packaging tests share. Source it from the project's root.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C.UTF-8
fixed_work=(--seed 7 --threads 2 --iterations 1000 --quiet)
offline_pip=(--isolated --quiet --no-index --find-links "$PWD/build/packages" --disable-pip-version-check --root-user-action ignore)
# Python's arguments for the tests of its package. A pattern of their files follows.
# shellcheck disable=SC2034  # used by the scripts that source this one
python_tests=(-B -m unittest discover --start-directory tests/packaging/python --pattern)

# expect PATTERN TEXT
expect() {
    grep -q -- "$1" <<<"$2" && return
    echo "expected \"$1\" in: $2" >&2
    exit 1
}

# exports_the_header LIBRARY: it exports exactly the calls that the header declares.
exports_the_header() {
    diff <(grep -o '\bswo_[a-z_]*(' <(grep '^SWO_API' include/swo/swo.h) | tr -d '(' | sort) \
        <(nm -D --defined-only "$1" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort)
}

# unpack_tarball PLATFORM FOLDER
unpack_tarball() {
    mkdir -p "$2"
    tar -xzf build/packages/libswo-*-"$1".tar.gz --strip-components 1 -C "$2"
}

# plans_as_on_x64 COMMAND...: that command makes the plan of make_fixtures from the same seed and work budget.
plans_as_on_x64() {
    diff <(sed '/"stats"/,$d' "$SWO_FIXTURES/plan.json") \
        <("$@" solve - "${fixed_work[@]}" --out - <docs/examples/cable-plant.json | sed '/"stats"/,$d')
}

# start_in ZONE COMMAND...: a plan there, on a day for which the zone data of 2025 has wrong offsets.
start_in() {
    "${@:2}" solve - --quiet --out - <<<"{\"time\": {\"origin\": \"2026-12-21T06:00\", \"zone\": \"$1\"},
        \"lines\": [{\"id\": \"L\"}], \"jobs\": [{\"id\": \"J\", \"duration\": 1}]}"
}

# test_tarball PLATFORM COMPILER RUNNER: the command, and the tests of the C API, which are linked as the command is.
test_tarball() {
    local prefix=$scratch/$1 gtest=/usr/src/googletest/googletest
    unpack_tarball "$1" "$prefix"
    plans_as_on_x64 "$3" "$prefix/bin/swo"
    expect '"start_at": "2026-12-21T06:00:00-07:00"' "$(start_in America/Vancouver "$3" "$prefix/bin/swo")"
    printf '#include "%s"\n' "$PWD"/tests/capi/*.cpp src/gtest-all.cc src/gtest_main.cc >"$prefix/tests.cpp"
    "$2" -std=c++20 -Iinclude -Itests -I$gtest -I$gtest/include -DSWO_SOURCE_DIR="\"$PWD\"" "$prefix/tests.cpp" \
        "build/$1"/src/bundled/CMakeFiles/swo_old_*.dir/old_glibc/*.o -Wl,--wrap=__libc_start_main -static-libstdc++ \
        -static-libgcc -L"build/$1/old_glibc" -L"$prefix/lib" -lswo -Wl,-rpath,"$prefix/lib" -o "$prefix/tests"
    # Those systems have no German locale.
    TMPDIR=$scratch "$3" "$prefix/tests" --gtest_brief=1 '--gtest_filter=-*Locale*'
}

# two_nights_in_cpp COMMAND..., where that runs docs/examples/nightly.cpp
two_nights_in_cpp() {
    local store
    store=$(mktemp -d -p "$scratch")/plant.db
    expect '"status": "feasible"' "$("$@" docs/examples/cable-plant.json "$store" 0)"
    expect '"kept": 297' "$("$@" docs/examples/cable-plant.json "$store" 0)"
}

# two_nights COMMAND..., where that runs the C# or the Java example
two_nights() {
    local store
    store=$(mktemp -d -p "$scratch")/Größe.db
    expect "A-2 on L1 until 10:00" "$("$@" "$store")"
    expect "Kept from last night: 2" "$("$@" "$store")"
}

# terminate_at PATTERN COMMAND...: sends SIGTERM once the command has printed that, and prints all of its output.
terminate_at() {
    local log process
    log=$(mktemp -p "$scratch")
    "${@:2}" >"$log" 2>&1 &
    process=$!
    while ! grep -q -- "$1" "$log" && kill -0 $process 2>/dev/null; do sleep 0.1; done
    kill -TERM $process
    wait $process || true
    cat "$log"
}

# nightly_service COMMAND..., where that runs the C# or the Java service
nightly_service() {
    local plant
    plant=$(mktemp -d -p "$scratch")
    cp -r docs/examples/cable-plant "$plant/export"
    expect "^Saved run 1: " "$("$@" "$plant" 0 now)"
    expect "^0 jobs changed their line" "$("$@" "$plant" 0 now)"
    expect WO00001 "$(<"$plant/dispatch.csv")"
    expect "^The next run is at .*T03:30" "$(terminate_at "^The next run" "$@" "$plant" 0 03:30)"
    rm "$plant/backup.db"
    expect "^Saved run 3, cut short" "$(terminate_at ^Planning "$@" "$plant" 600 now)"
    test -s "$plant/backup.db"
    sed -i '2,$d' "$plant"/export/{jobs,durations}.csv
    expect "^The night failed: run 4 was saved, but is held back" "$("$@" "$plant" 0 now 2>&1 || true)"
    expect WO00001 "$(<"$plant/dispatch.csv")"
    rm "$plant/plant.db"
    expect "^The night failed: .*plant.db is gone" "$("$@" "$plant" 0 now 2>&1 || true)"
    rm "$plant"/{backup.db,plant.db*}
    echo "a,b" >"$plant/export/jobs.csv"
    expect "^The night failed: .*jobs.csv" "$("$@" "$plant" 0 now 2>&1 || true)"
}

# plant_service COMMAND..., where that runs the C# or the Java service for a day of events
plant_service() {
    local day
    day=$("$@" docs/examples/service/plant.json "$(mktemp -d -p "$scratch")/plant.db" <docs/examples/service/day.csv)
    expect '^2026-03-02T08:30 start is refused: job "C-1" is still running' "$day"
    expect "^1$" "$(grep -c refused <<<"$day")"
    expect "^2026-03-02T22:00 publish: run " "$day"
    expect "^W-3 stays locked on F2$" "$day"
    expect "^The store has 3 observations" "$day"
}

# unpack_wheel TAG FOLDER: installs the wheel that pip chooses for that platform.
unpack_wheel() {
    /usr/bin/python3 -m pip install "${offline_pip[@]}" --platform "$1" --only-binary :all: --no-compile --target "$2" swo
}

# Fills the folder that the bindings' tests read. plan.json is what the C API makes of a seed and a work budget.
make_fixtures() {
    export SWO_FIXTURES=$scratch/fixtures
    mkdir "$SWO_FIXTURES"
    cp docs/examples/cable-plant.json tests/packaging/{whole-format,odd-forms,further-rules,further-rules-plan}.json "$SWO_FIXTURES"
    build/linux-x64/bin/swo solve docs/examples/cable-plant.json "${fixed_work[@]}" --out "$SWO_FIXTURES/plan.json"
    echo 'int swo_version_number(void) { return 1; }' | cc -shared -x c - -o "$SWO_FIXTURES/libold.so"
    # The bindings know musl by the name of its loader.
    cp "$SWO_FIXTURES/libold.so" "$SWO_FIXTURES/ld-musl-fake.so"
}
