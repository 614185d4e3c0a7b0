#!/usr/bin/env bash
# Times myelin beside its peers, one thread each:  bench/compare.sh [--json] [ROW...]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=examples/setup.sh
source "$root/examples/setup.sh"

install_packages "$root/examples/packages.txt" "$root/bench/packages.txt"
python_environment "$root/build/bench-peers" "$root/bench/requirements.txt"
build bench myelin-bench

export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1
exec "$root/build/bench-peers/bin/python" "$root/bench/compare.py" \
    --program "$root/build/bench/bin/myelin-bench" "$@"
