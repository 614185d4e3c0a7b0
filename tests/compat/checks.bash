# shellcheck shell=bash
# What the scripts share. Each sources this file, and then runs in an empty folder of its own.
set -euo pipefail
bin=$(cd "${1:?usage: SCRIPT BIN_DIR}" && pwd)
if ! command -v jq >/dev/null; then
    echo "skipped: jq is not installed"
    exit 77
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Nothing is left in the user's folders, no window opens, and LSL stays on this machine.
export MYELIN_PROFILES=$scratch/profiles SDL_VIDEODRIVER=dummy LSLAPICFG=$scratch/lsl.cfg
printf '%s\n' '[ports]' 'IPv6 = disable' '[multicast]' 'ResolveScope = machine' \
    'ListenAddress = 127.0.0.1' 'MachineAddresses = {127.0.0.1}' '[lab]' \
    'KnownPeers = {127.0.0.1}' >"$LSLAPICFG"

last=
fail() {
    echo "failed: $1"
    echo "after:  $last"
    head -c 2000 out err
    exit 1
}

# exits STATUS PROGRAM ARGUMENT...: runs myelin-PROGRAM, and keeps its output in the file `out`.
exits() {
    local status=0
    last="myelin-${*:2}"
    "$bin/myelin-$2" "${@:3}" >out 2>err </dev/null || status=$?
    ((status == $1)) || fail "the status is $status, not $1"
}

runs() { exits 0 "$@"; }

# For flags that need equipment or a public set: the run fails on its input, not as wrong usage.
accepts() { exits 1 "$@"; }

# holds FILTER: the output is one JSON object, for which the jq filter is true.
holds() { jq -es "length == 1 and (.[0] | $1)" out >/dev/null || fail "$1"; }

# lines_hold FILTER: the same for the array of all its lines.
lines_hold() { jq -es "$1" out >/dev/null || fail "$1"; }

# keys PATH KEY...: the object at that jq path has these keys.
keys() {
    local key filter=true
    for key in "${@:2}"; do
        filter+=" and has(\"$key\")"
    done
    holds "$1 | $filter"
}

# The output is that of `evaluate`.
is_evaluation() {
    holds '.accuracy >= 0 and .accuracy <= 1 and .total > 0 and .correct <= .total'
    holds '.protocol | type == "string"'
    keys '.subjects[0]' name accuracy
}

wrote() { [[ -s $1 ]] || fail "$1 was not written"; }
is_page() { grep -q '</html>' "$1" || fail "$1 is no page"; }

# What every program does alike.
has_basics() {
    runs "$1" --help
    runs "$1" -h
    runs "$1" --version
    grep -q "^myelin-$1 [0-9]" out || fail "it names no version"
    exits 2 "$1" --no-such-flag
}

# reads PROGRAM ARGUMENT...: it takes every flag for reading. The arguments name a missing file.
reads() {
    accepts "$@" --rate 100 --label-column last --time-column none --time-unit ms --unit mV \
        --delimiter tab --decimal-mark comma --encoding windows-1254 --header yes --variable x \
        --mat-layout kaya2018 --channel-axis 1 --time-axis 0
}

# chooses PROGRAM VERB ARGUMENT...: it takes those, and every flag that chooses among trials.
chooses() {
    reads "$@" missing.csv --channels a,b --classes x,y --subjects s --skip 0 --trial-length 1 \
        --seed 2 --jobs 1
}

# knows_sets PROGRAM VERB NAME...
knows_sets() {
    local name
    for name in "${@:3}"; do
        accepts "$1" "$2" --dataset "$name" missing
    done
    exits 2 "$1" "$2" --dataset no-such-set missing
}
