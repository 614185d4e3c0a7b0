#!/usr/bin/env bash
# Fuzzes the file parsers with libFuzzer, under AddressSanitizer and UndefinedBehaviorSanitizer.
set -euo pipefail

usage() {
    cat <<'TEXT'
usage: tests/fuzz/run.sh [OPTION...] [TARGET...]

A target is the name of a .cpp file in tests/fuzz; by default, all are run, one after another.

  --seconds N   fuzz each target this long (120), and keep its corpus for the next run
  --runs N      instead, try N inputs from a fixed random seed and keep nothing
  --replay FILE run one input, such as a finding
  --folder DIR  for the program, the corpora and the findings (build/fuzz)
  --build-only  build the program and stop
  --no-build    use the program that was built last

Exits with 77 where clang++-19 or its libFuzzer is missing.
TEXT
}

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
folder=$root/build/fuzz
seconds=120 runs='' replay='' build=yes fuzz=yes
targets=()
while (($#)); do
    case $1 in
    --seconds) seconds=${2:?--seconds needs a number} && shift ;;
    --runs) runs=${2:?--runs needs a number} && shift ;;
    --replay) replay=${2:?--replay needs a file} && shift ;;
    --folder) folder=${2:?--folder needs a path} && shift ;;
    --build-only) fuzz=no ;;
    --no-build) build=no ;;
    -h | --help) usage && exit ;;
    *)
        [[ -f $here/$1.cpp ]] || { echo "unknown target or option: $1" && usage && exit 2; } >&2
        targets+=("$1")
        ;;
    esac
    shift
done
if ((${#targets[@]} == 0)); then
    for source in "$here"/*.cpp; do targets+=("$(basename "$source" .cpp)"); done
fi

compiler=clang++-19
if ! command -v $compiler >/dev/null ||
    ! compgen -G "$($compiler -print-resource-dir)/lib/*/libclang_rt.fuzzer*" >/dev/null; then
    echo "skipped: fuzzing needs clang-19 and libclang-rt-19-dev"
    exit 77
fi

if [[ $build == yes ]]; then
    mkdir -p "$folder"
    # One unit, so that the headers which the targets share are compiled once.
    for source in driver/driver "${targets[@]}"; do
        echo "#include \"$here/$source.cpp\""
    done >"$folder/targets.cpp"
    sanitizers=("-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all)
    read -ra includes <<<"$(pkg-config --cflags matio zlib pugixml)"
    read -ra libraries <<<"$(pkg-config --libs matio zlib pugixml)"
    # Without inlining it compiles sooner and runs slower, which suits a short run.
    inlining=-fno-inline
    [[ $fuzz == no || -n $runs$replay ]] || inlining=-finline-functions
    launcher=$(command -v ccache || echo env)
    "$launcher" $compiler -std=c++20 -O1 $inlining -gline-tables-only "${sanitizers[@]}" \
        -D_GLIBCXX_ASSERTIONS -DFMT_HEADER_ONLY -I"$root/include" -I"$root/hardware/include" \
        "${includes[@]}" -c "$folder/targets.cpp" -o "$folder/targets.o"
    $compiler "${sanitizers[@]}" "$folder/targets.o" "${libraries[@]}" -o "$folder/fuzzer"
fi
[[ $fuzz == yes ]] || exit 0

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$folder/findings"
for target in "${targets[@]}"; do
    export MYELIN_FUZZ_TARGET=$target MYELIN_FUZZ_SCRATCH=$scratch/$target
    mkdir -p "$MYELIN_FUZZ_SCRATCH/seeds"
    options=(-timeout=20 -rss_limit_mb=2048 -malloc_limit_mb=1024
        "-artifact_prefix=$folder/findings/$target-")
    [[ ! -f $here/$target.dict ]] || options+=("-dict=$here/$target.dict")
    if [[ -n $replay ]]; then
        "$folder/fuzzer" "${options[@]}" "$replay"
        continue
    elif [[ -n $runs ]]; then
        options+=(-seed=1 "-runs=$runs")
    else
        mkdir -p "$folder/corpus/$target"
        options+=("-max_total_time=$seconds" "$folder/corpus/$target")
    fi
    options+=("$MYELIN_FUZZ_SCRATCH/seeds")
    [[ ! -d $here/seeds/$target ]] || options+=("$here/seeds/$target")
    if ! "$folder/fuzzer" "${options[@]}" 2>"$scratch/log"; then
        grep -av '^#[0-9]' "$scratch/log" | tail -n 80 >&2
        exit 1
    fi
    echo "$target: nothing found. $(tail -n 1 "$scratch/log")"
done
