#!/usr/bin/env bash
# standard.sh COMPILER: below C++20, the first error is one sentence that says so, whichever header
# is included, and no flood follows it.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
compiler=$1

unclear_headers() {
    local header errors
    for header in "${headers[@]}"; do
        [[ $header != */detail/* ]] || continue
        errors=$("$compiler" -std=c++17 -fsyntax-only -I include -I hardware/include -x c++ - \
            <<<"#include <myelin/$header>" 2>&1 | grep 'error:') || true
        if [[ $(head -n 1 <<<"$errors") != *"myelin needs C++20"* || $(wc -l <<<"$errors") -gt 2 ]]; then
            echo "$header: $(head -n 1 <<<"$errors")"
        fi
    done
}

rule "Below C++20, each public header says what it needs" unclear_headers
all_held
