#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. Arguments go to CTest:
#   tests/run.sh -L signal
# Tests labelled realdata are skipped unless MYELIN_DATA names the folder of public recordings.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=examples/setup.sh
source "$root/examples/setup.sh"

if [[ -n ${MYELIN_DATA:-} ]]; then
    if [[ ! -d $MYELIN_DATA ]]; then
        echo "MYELIN_DATA is \"$MYELIN_DATA\", which is not a folder" >&2
        exit 1
    fi
    MYELIN_DATA=$(cd "$MYELIN_DATA" && pwd)
fi

install_packages "$root/examples/packages.txt" "$root/tests/packages.txt"
# The real liblsl and BrainFlow, and the readers of what we write. Their tests are skipped without them.
python_environment "$root/build/peers" "$root/tests/requirements.txt"
# examples/run.sh may have begun this build, with one program and no tests.
[[ $(cached native MYELIN_TESTS) == ON ]] || configure native
build native
exec ctest --test-dir "$root/build/native" --output-on-failure --no-tests=error \
    --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
