#!/usr/bin/env bash
# Checks that the headers neither disturb a user's program nor are disturbed by it. It reads their
# text, and so sees the branches for every system.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
all=$(code "${files[@]}")

foreign_macros() {
    # ports.hpp hides one include guard from <winsock2.h>, which at once defines it again.
    grep -E ': +# *(define|undef)\b' <<<"$all" | grep -vE '# *(define|undef) +MYELIN_' |
        grep -vE '/ports\.hpp:[0-9]+: #undef _WINSOCKAPI_ *$'
}

# MinGW's <windows.h> lacks some of these, so that tests/guest/windows.sh cannot find them.
windows_macros() {
    grep -E '\b(min|max) *\(|\b(small|near|far|hyper|interface|pascal|cdecl)\b' <<<"$all"
}

# MSVC has none of these. The few headers that use one ask first whether the compiler has it.
gnu_extensions() {
    local file
    grep -E '\b(__builtin_[a-z]+|__attribute__|__int128|__restrict__|__PRETTY_FUNCTION__|typeof|asm)' <<<"$all" |
        cut -d : -f 1 | sort -u | while read -r file; do
        grep -qE '^# *(if|elif).*(__GNUC__|__has_builtin)' "$file" || echo "$file"
    done
}

unguarded_headers() { grep -Lx '#pragma once' "${files[@]}"; }

leaked_names() { grep -E '^[^ ]* using namespace' <<<"$all"; }

# `{.cost = 1}` warns at -Wextra of each other field that has no initialiser.
bare_options() {
    awk '$2 == "struct" && $3 ~ /options$/ && /\{ *$/ { within = 1; next }
         /^[^ ]* }/ { within = 0 }
         !within { next }
         { field = field substr($0, length($1) + 1) }
         /; *$/ { if (field !~ /[={}]|\)( const)?; *$|^ *(using|return) /) print; field = "" }' <<<"$all"
}

rule "Every macro that the headers define or undefine starts with MYELIN_" foreign_macros
rule "No name is one that <windows.h> makes a macro of" windows_macros
rule "No extension of g++ is used without asking for it" gnu_extensions
rule "Every header has #pragma once" unguarded_headers
rule "No header opens a namespace to those who include it" leaked_names
rule "Every field of an options aggregate has an initialiser" bare_options
all_held
