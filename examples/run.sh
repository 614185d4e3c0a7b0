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

install_packages <(packages_for "$name")
# The tests use the same folder, so nothing is compiled twice. It grows by each program that is run.
only=$(cached native MYELIN_ONLY)
if [[ ! -f $root/build/native/build.ninja || (-n $only && ";$only;" != *";$name;"*) ]]; then
    configure native -DMYELIN_TESTS=OFF -DMYELIN_ONLY="${only:+$only;}$name"
fi
build native "myelin-$name"
# The manual's scripts look for it where the preset "programs" puts it.
if [[ ! -f $root/build/programs/build.ninja && ! -L $root/build/programs/bin/myelin-$name ]]; then
    mkdir -p "$root/build/programs/bin"
    ln -sf "../../native/bin/myelin-$name" "$root/build/programs/bin"
fi
exec "$root/build/native/bin/myelin-$name" "$@"
