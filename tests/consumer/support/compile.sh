#!/usr/bin/env bash
# compile.sh COMPILER ARGS...: the compiler at -O0, but the same code is compiled only once.
#
# The source is preprocessed with the caller's own flags, so a wrong include path or definition still
# fails, and each caller links for itself. ccache sees only the text that results, without its paths.
set -euo pipefail
compiler=$1
shift

source='' output='' links=true reading=() generating=() linking=()
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
while (($# > 0)); do
    case $1 in
    *.cpp) source=$1 linking+=("$work/unit.o") ;;
    -o) output=$2 && shift ;;
    -c) links=false ;;
    -O* | -march=*) ;;
    -std=* | -f*) reading+=("$1") generating+=("$1") ;;
    -l* | -L* | -pthread) linking+=("$1") ;;
    # g++ spells __FILE__ differently in a system folder, so all are made system folders.
    -I) reading+=(-isystem) ;;
    -I*) reading+=(-isystem "${1#-I}") ;;
    *) reading+=("$1") ;;
    esac
    shift
done

if ! "$compiler" "${reading[@]}" -E -P -H "$source" -o "$work/unit.ii" 2>"$work/headers"; then
    grep -v '^\.\+ ' "$work/headers" >&2
    exit 1
fi
if sed -n 's|^\.\+ \(/.*/myelin/.*\.hpp\)$|\1|p' "$work/headers" | grep -vF "${MYELIN_SCRATCH:?}/" >&2; then
    echo "Those headers are not the ones that this test took in" >&2
    exit 1
fi
(cd "$work" && ccache "$compiler" "${generating[@]}" -w -c unit.ii -o unit.o)
if $links; then
    "$compiler" "${linking[@]}" -o "$output"
else
    mv "$work/unit.o" "$output"
fi
