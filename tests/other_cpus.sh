#!/usr/bin/env bash
# Runs the kernels' tests, and loads the saved models, on other instruction sets than this CPU's best.
#   tests/other_cpus.sh [SET...]    of scalar, sse2, avx2, avx512 and neon; by default all
# NEON runs under qemu-aarch64. A set that this CPU lacks is skipped, and the script says so.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=examples/setup.sh
source "$root/examples/setup.sh"

(($# > 0)) || set -- scalar sse2 avx2 avx512 neon
install_packages "$root/examples/packages.txt" "$root/tests/packages.txt"

# The folders of each unit. Those that share one have different namespaces.
units=("filter feature spectral wavelet spatial" "core promises" "classify")

for set in "$@"; do
    compiler=g++ runner=() needs=sse2
    case $set in
    scalar) flags=(-DMYELIN_NO_SIMD) ;;
    sse2) flags=(-march=x86-64) ;;
    avx2) flags=(-march=x86-64-v3) needs=avx2 ;;
    avx512) flags=(-march=x86-64-v4) needs=avx512dq ;;
    neon)
        install_packages <(printf '%s\n' g++-aarch64-linux-gnu qemu-user)
        compiler=aarch64-linux-gnu-g++ flags=(-Wno-psabi) needs=''
        runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu)
        ;;
    *) echo "There is no set called \"$set\"" >&2 && exit 2 ;;
    esac
    if [[ -n $needs ]] && ! grep -qw "$needs" /proc/cpuinfo; then
        echo "$set: skipped, since this CPU lacks it"
        continue
    fi

    folder=$root/build/cpus/$set
    mkdir -p "$folder"
    compile() {
        ccache "$compiler" -std=c++20 -Wall -Wextra -Wno-missing-field-initializers -Werror \
            -I "$root/include" -I "$root/tests" -DMYELIN_SEPARATE_LINALG -DFMT_HEADER_ONLY \
            -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS -DMYELIN_TESTS_DIR="\"$root/tests\"" -c "$@"
    }
    # Eigen holds no kernel of ours, so one build of it serves all sets of a compiler.
    echo '#include <myelin/core/linalg_definitions.hpp>' >"$folder/../linalg.cpp"
    compile -O1 -w "$folder/../linalg.cpp" -o "$folder/linalg.o"
    for file in main support allocations; do
        compile "${flags[@]}" "$root/tests/support/$file.cpp" -o "$folder/$file.o"
    done
    # run_unit TITLE OPTIMISATION FILE...
    run_unit() {
        printf '#include "%s"\n' "${@:3}" | grep -v '/real_[^/]*$' >"$folder/unit.cpp"
        compile "$2" "${flags[@]}" "$folder/unit.cpp" -o "$folder/unit.o"
        "$compiler" -pthread "$folder"/{unit,main,support,allocations,linalg}.o -o "$folder/tests"
        echo "$set: $1"
        "${runner[@]}" "$folder/tests" --no-intro
    }
    for unit in "${units[@]}"; do
        sources=()
        for name in $unit; do sources+=("$root/tests/$name"/*.cpp); done
        run_unit "$unit" -O2 "${sources[@]}"
    done
    # A model that was saved on another CPU must give what it gave there. These tests compile many
    # pipelines and compute little, so they are not optimised.
    run_unit "saved models" -O0 "$root"/tests/models/*_stages.cpp
done
