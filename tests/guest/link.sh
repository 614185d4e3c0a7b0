#!/usr/bin/env bash
# link.sh COMPILER [FLAG...]: all the headers compile together without a warning, and two files that
# include them link into one program. The two would be the same, so one is compiled and linked twice.
# Eigen's part is slow to compile: headers.sh checks it.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

include_all_but linalg_definitions >"$folder/all.cpp"
echo 'int main() {}' >"$folder/main.cpp"
"$@" "${strict[@]}" -DMYELIN_SEPARATE_LINALG -DFMT_HEADER_ONLY -c "$folder/all.cpp" -o "$folder/all.o"
"$@" -pthread "$folder"/{main.cpp,all.o,all.o} -o "$folder/program"
"$folder/program"
