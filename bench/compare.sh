#!/usr/bin/env bash
# Times myelin beside its peers, one thread each:  bench/compare.sh [--json] [--seconds S] [ROW...]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=examples/setup.sh
source "$root/examples/setup.sh"

install_packages "$root/examples/packages.txt" "$root/bench/packages.txt"
python_environment "$root/build/bench-peers" "$root/bench/requirements.txt"
# LibEMG's feature extractor runs without the package's many dependencies.
"$root/build/bench-peers/bin/pip" install --quiet --disable-pip-version-check --no-deps libemg==2.0.3 >&2
build bench myelin-bench

# The row `study` times a whole program, on recordings that may not be there.
if [[ -d ${MYELIN_DATA:-}/3dc && ($* == *study* || " $*" != *" "[a-z]*) ]]; then
    "$root/examples/run.sh" emg --version >&2
    export PATH=$root/build/native/bin:$root/build/programs/bin:$PATH
fi

export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1
exec "$root/build/bench-peers/bin/python" "$root/bench/compare.py" \
    --program "$root/build/bench/bin/myelin-bench" "$@"
