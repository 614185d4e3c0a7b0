# shellcheck shell=bash
# What the checks of the headers share. It moves to the top of the checkout.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root" || exit
export LC_ALL=C

# Every header: `files` by its path, and `headers` as it is included, less the leading myelin/.
mapfile -t files < <(find include hardware/include -type f | sort)
headers=("${files[@]#*include/myelin/}")

# What a careful user compiles with.
strict=(-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror
    -I include -I hardware/include)
export strict

# Prints "HEADER INCLUDED" for each include of one of our headers by another.
edges() {
    grep -HE '^ *# *include *<myelin/' "${files[@]}" |
        sed -E 's|^[^:]*include/myelin/([^:]*):[^<]*<myelin/([^>]*)>.*|\1 \2|'
}

# The same, where function bodies are compiled apart.
separate_edges() { edges | grep -vE '/([a-z_]+)\.hpp .*/\1_definitions\.hpp$'; }

# closures EDGES: a line for each header, with its name and all of ours that it leads to.
closures() {
    { printf '%s\n' "${headers[@]}" && "$1"; } | awk '
        function visit(header,    list, count, i) {
            if (header in seen) return
            seen[header]
            printf "%s ", header
            count = split(includes[header], list)
            for (i = 1; i <= count; i++) visit(list[i])
        }
        NF == 1 { all[++total] = $1 }
        NF == 2 { includes[$1] = includes[$1] " " $2 }
        END { for (h = 1; h <= total; h++) { split("", seen); visit(all[h]); print "" } }'
}

# Prints an #include for each header, but for those that match the pattern.
include_all_but() {
    printf '#include <myelin/%s>\n' "${headers[@]}" | grep -vE "$1"
}

# code FILE...: prints "FILE:LINE: CODE" for each line, without its comment and its literals.
code() {
    grep -Hn '' "$@" | sed -E "s/'(\\\\?\")'//g"'; s/"([^"\\]|\\.)*"/""/g; s|//.*||; s/:([0-9]+):/:\1: /'
}

# rule SENTENCE COMMAND...: the rule holds if the command prints nothing. `all_held` gives the verdict.
broken=0
rule() {
    local offences
    offences=$("${@:2}" 2>&1) || true
    if [[ -n $offences ]]; then
        printf 'BROKEN: %s\n%s\n' "$1" "$offences"
        broken=1
    else
        echo "holds: $1"
    fi
}
all_held() { ((broken == 0)); }
