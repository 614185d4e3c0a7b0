#!/usr/bin/env bash
# Checks who includes whom against the Layout section of docs/architecture.md.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# From the bottom up. "myelin" is the umbrella of all that needs no files.
layers=(
    "core"
    "filter spatial segment spectral wavelet feature"
    "select classify decide evaluate"
    "simulate speller io myelin definitions"
    "hardware"
)

# The headers that their folder's umbrella leaves out, as patterns.
opt_in=(
    'core/(linalg|linalg_definitions|xtensor)' 'evaluate/summary' # Each needs a library,
    'io/(all_readers|kaya|mat|mat_file|mat_value|xdf)'            # as these do.
    'core/parallel'                                               # Firmware has no threads.
    'core/archive'                                                # For those who write a format.
    'io/detail/exported_bank'                                     # For exported headers.
)

# Each dependency's row in the page's table, and what gives it away in code.
declare -A dependencies=(
    [xsimd]='\bxsimd\b|\bXSIMD_'
    [Eigen]='\bEigen\b|\bEIGEN_'
    [xtensor]='<xtensor/|<xtl/|\bxt::'
    [fmt]='<fmt/|\bfmt::'
    [nlohmann/json]='\bnlohmann\b'
    [matio]='<matio\.h>|\bMat_[A-Z]|\bmatvar_t\b'
    [zlib]='<zlib\.h>|\bz_stream\b'
    [pugixml]='<pugixml|\bpugi::'
    [Asio]='\basio\b|\bASIO_'
)
system='dlfcn\.h|fcntl\.h|io\.h|share\.h|sys/file\.h|sys/ioctl\.h|sys/mman\.h|sys/stat\.h|termios\.h|unistd\.h|winsock2\.h'

folder_edges() { edges | sed -E 's|[/.][^ ]*||g' | sort -u; }

upward_includes() {
    { printf '%s\n' "${layers[@]}" && echo && edges && printf '%s\n' "${headers[@]}"; } | awk '
        function folder(header) { sub(/[\/.].*/, "", header); return header }
        !listed { listed = NF == 0; for (i = 1; i <= NF; i++) layer[$i] = NR; next }
        !(folder($1) in layer) { print $1 " is in no layer"; next }
        NF == 2 && layer[folder($2)] > layer[folder($1)] { print $1 " includes " $2 }'
}

cycles() {
    # A header and the file of its function bodies include each other, and count as one.
    edges | grep -vE '/([a-z_]+)_definitions\.hpp .*/\1\.hpp$' | tsort >/dev/null
    folder_edges | tsort >/dev/null
}

unknown_includes() {
    local IFS='|'
    code "${files[@]}" | grep -E ': +# *include' |
        grep -vE "<(myelin/.*|[a-z_]+|$system)>|${dependencies[*]}"
    edges | cut -d ' ' -f 2 | sort -u | grep -vxFf <(printf '%s\n' "${headers[@]}")
}

misplaced_dependencies() {
    local name allowed all
    all=$(code "${files[@]}" | grep -v __has_include) # To ask whether it is there is not to use it.
    for name in "${!dependencies[@]}"; do
        allowed=$(awk -F ' *[|] *' -v name="$name" '$2 == name { print $4 }' docs/architecture.md |
            grep -oE '[a-z_/]+\.hpp') || echo "The page's table has no row for $name"
        diff <(grep -E "${dependencies[$name]}" <<<"$all" | sed -E 's|:.*||; s|.*include/myelin/||' |
            sort -u) <(sort <<<"$allowed") |
            sed -n "s|^<|$name is named in|p; s|^>|$name is not named in|p"
    done
}

unreached_headers() {
    local IFS='|'
    closures edges | awk -v opt_in="^(${opt_in[*]})[.]hpp$" '
        function umbrella(header) { sub(/\/.*/, ".hpp", header); return header }
        { all[$1]; for (i = 2; i <= NF; i++) { reaches[$1, $i]; used[$i] } }
        END {
            for (h in all) {
                if (h ~ opt_in) continue
                if (h ~ /\/detail\//) { if (!(h in used)) print h " is included nowhere" }
                else if (h !~ /\//) {
                    if (h !~ /^(myelin|definitions|io|hardware)[.]/ && !(("myelin.hpp", h) in reaches))
                        print h " is not in myelin.hpp"
                }
                else if (!((umbrella(h), h) in reaches)) print h " is not in " umbrella(h)
            }
        }'
}

forgotten_definitions() {
    printf '%s\n' "${headers[@]}" | grep '/detail/.*_definitions\.hpp$' |
        grep -vxFf <(edges | sed -n 's/^definitions\.hpp //p')
}

examples_in_detail() {
    local sources
    mapfile -t sources < <(find examples -name '*.[ch]pp')
    code "${sources[@]}" | grep -E '\bdetail *(::|/|;)|::detail\b'
}

rule "Includes point one way" upward_includes
rule "No headers, and no folders, include each other in a ring" cycles
rule "Each include is ours, standard, the system's, or a listed dependency's" unknown_includes
rule "Each dependency is named just where the page says" misplaced_dependencies
rule "Each public header is reached from its umbrella, or is opt-in" unreached_headers
rule "definitions.hpp includes each file of definitions" forgotten_definitions
rule "The examples use nothing from a detail namespace or folder" examples_in_detail
all_held
