#!/usr/bin/env bash
# check.sh COMPILER FILE: the first error must hold the sentence in the file's first line.
set -euo pipefail
include=$(dirname "${BASH_SOURCE[0]}")/../../include
expected=$(sed -n '1s|^// ||p' "$2")

if output=$("$1" -std=c++20 -fsyntax-only -Wfatal-errors -DMYELIN_NO_SIMD -DMYELIN_SEPARATE_LINALG \
    -I "$include" "$2" 2>&1); then
    echo "$2 compiled, but must not"
    exit 1
fi
first=$(grep -m 1 'error:' <<<"$output")
echo "$first"
# Before C++26 clang cannot print a composed sentence. It names the stage beside a general one.
if [[ $first == *"myelin: the stage named here does not fit"* ]]; then
    stage=${expected%% *}
    [[ $first == *"allowed<"*"${stage##*::}"* ]]
    exit
fi
if [[ -z $expected || $first != *"myelin: $expected"* ]]; then
    echo "The first error does not say: $expected"
    exit 1
fi
