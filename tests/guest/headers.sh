#!/usr/bin/env bash
# Checks that each header compiles with nothing but its own includes, twice over, without a warning.
#   [JOBS=1] [SINGLY=1] tests/guest/headers.sh [COMPILER...]    by default g++ and clang++-19
#
# To save time, a header may follow others in one file, or a precompiled one, but only those that it
# includes anyway, so they hide no missing include. They could hide a template whose argument only a
# later header completes: SINGLY=1 gives each header a file of its own. A file that has passed is
# not compiled again until one of its headers, the compiler or a Debian package changes.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=examples/setup.sh
source examples/setup.sh

(($# > 0)) || set -- g++ clang++-19
install_packages examples/packages.txt <(printf '%s\n' xtensor-dev clang-19)
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}

# plan BASES HEADER...: prints a line for each file to compile, with the last of the BASES that
# its headers all include (or -), and then those headers, each of which includes the one before.
plan() {
    closures separate_edges | awk '{ print NF, $0 }' | sort -k 1,1nr -k 2,2 |
        awk -v bases="$1" -v wanted=" ${*:2} " -v singly="${SINGLY:-}" '
        { all[NR] = $2; for (i = 3; i <= NF; i++) includes[$2, $i] }
        END {
            for (i = 1; i <= NR; i++) {
                top = all[i]
                if (top in planned || !index(wanted, " " top " ")) continue
                base = "-"
                for (j = 1; j <= split(bases, list); j++) if ((top, list[j]) in includes) base = list[j]
                chain = top
                for (j = i + 1; j <= NR && !singly; j++) {
                    h = all[j]
                    if (!(h in planned) && index(wanted, " " h " ") && (top, h) in includes &&
                        (base == "-" || (h, base) in includes)) {
                        planned[top = h]
                        chain = h " " chain
                    }
                }
                print base, chain
            }
        }'
}

declare -A path closure
for i in "${!files[@]}"; do path[${headers[i]}]=${files[i]}; done
while read -r header rest; do closure[$header]="$header $rest"; done < <(closures edges)

# stamp HEADER WORDS...: the file that marks a pass of these words, with this header's content.
stamp() {
    local each paths=()
    for each in ${closure[$1]}; do paths+=("${path[$each]}"); done
    echo "$folder/passed/$({ echo "$tools $*" && cat "${paths[@]}"; } | sha256sum | cut -c 1-32)"
}

# Runs a command in the background, once fewer than $jobs are running.
start() {
    while (($(jobs -pr | wc -l) >= jobs)); do wait -n || true; done
    { "$@" || echo "$compiler failed: $1 ${*:3}" >>"$folder/failed"; } &
}

# check STAMP BASE HEADER...: with $flags.
check() {
    local from=()
    [[ $2 == - ]] || from=(-Winvalid-pch -include "$folder/${2//\//-}")
    printf '#include <myelin/%s>\n' "${@:3}" "${@:3}" |
        "$compiler" "${flags[@]}" "${from[@]}" -fsyntax-only -x c++ - && touch "$1"
}

precompile() {
    local file=$folder/${1//\//-} eager=()
    [[ $compiler != *clang* ]] || eager=(-fpch-instantiate-templates)
    echo "#include <myelin/$1>" >"$file"
    "$compiler" "${flags[@]}" "${eager[@]}" -x c++-header "$file" -o "$file.gch"
}

# check_all BASES HEADER...
check_all() {
    local line words mark due=() base
    while read -ra words; do
        mark=$(stamp "${words[-1]}" "${flags[@]}" "${words[@]}")
        [[ -f $mark ]] || due+=("$mark ${words[*]}")
    done < <(plan "$@")
    echo "$compiler ${flags[-1]}: $(($# - 1)) headers; files to compile: ${#due[@]}"
    for base in $1; do
        [[ "${due[*]}" != *" $base "* ]] || start precompile "$base"
    done
    wait
    for line in "${due[@]}"; do
        read -ra words <<<"${line#"$folder"/}"
        start check "$folder/${words[0]}" "${words[@]:1}"
    done
    wait
    rm -f "$folder"/*.gch
}

# Eigen's part, as a user gets it by default: inline, so that it links from two files.
check_inline_linalg() {
    echo '#include <myelin/core/linalg.hpp>' |
        "$compiler" "${strict[@]}" -c -x c++ - -o "$folder/linalg.o" &&
        ld -r "$folder"/{linalg,linalg}.o -o /dev/null && touch "$1"
}

# Each header is checked with the least that it can count on: no xsimd, and no function bodies that
# can be compiled apart. The umbrellas get both, and so do the headers that ask about xsimd.
vector=() scalar=()
for header in "${headers[@]}"; do
    if [[ $header != */* ]] || grep -q MYELIN_HAS_SIMD "${path[$header]}"; then vector+=("$header"); fi
    if [[ $header == */* && $header != core/linalg_definitions.hpp ]]; then scalar+=("$header"); fi
done

status=0
for compiler in "$@"; do
    folder=$root/build/headers/${compiler##*/}
    mkdir -p "$folder/passed"
    rm -f "$folder/failed"
    tools=$({ "$compiler" --version && { dpkg-query -W '*-dev' || true; }; } | sha256sum)
    mark=$(stamp core/linalg_definitions.hpp "${strict[@]}")
    [[ -f $mark ]] || start check_inline_linalg "$mark"

    flags=("${strict[@]}" -DMYELIN_SEPARATE_LINALG -DMYELIN_SEPARATE_COMPILATION -DMYELIN_NO_SIMD)
    check_all "core/error.hpp core/frame_buffer.hpp core/steps.hpp io/file.hpp" "${scalar[@]}"
    flags=("${strict[@]}" -DMYELIN_SEPARATE_LINALG -march=native)
    check_all core/lanes.hpp "${vector[@]}"

    if [[ -f $folder/failed ]]; then
        cat "$folder/failed"
        status=1
    else
        echo "$compiler: every header passes"
    fi
done
((status == 0))
