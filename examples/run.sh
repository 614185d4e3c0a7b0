#!/usr/bin/env bash
# Installs what is missing, builds one program for this CPU, and runs it.
#   examples/run.sh                  trains on simulated EMG and decodes a stream
#   examples/run.sh NAME [ARGS...]   runs myelin-NAME; try `examples/run.sh emg --help`
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=examples/setup.sh
source "$root/examples/setup.sh"

programs=()
for main in "$root"/examples/*/main.cpp; do
    programs+=("$(basename "$(dirname "$main")")")
done
usage="usage: examples/run.sh [NAME [ARGS...]], where NAME is one of: ${programs[*]}"

name=${1:-emg}
if [[ $name == -h || $name == --help ]]; then
    echo "$usage"
    exit 0
elif [[ " ${programs[*]} " != *" $name "* ]]; then
    echo "There is no program called \"$name\"; $usage" >&2
    exit 2
fi
(($# == 0)) || shift

install_packages "$root/examples/packages.txt"
# Where the tests have been built, their build holds the programs already.
preset=programs
[[ ! -f $root/build/native/build.ninja ]] || preset=native
build "$preset" "myelin-$name"
exec "$root/build/$preset/bin/myelin-$name" "$@"
