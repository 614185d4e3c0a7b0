#!/usr/bin/env bash
# run.sh PYTHON_ENVIRONMENT MYELIN_INSPECT
set -euo pipefail
if [[ ! -x $1/bin/python ]]; then
    echo "skipped: $1 is not a Python environment; tests/run.sh makes it"
    exit 77
fi
exec "$1/bin/python" "$(dirname "$0")/read_back.py" "$2"
