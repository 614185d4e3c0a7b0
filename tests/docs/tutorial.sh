#!/usr/bin/env bash
# Follows docs/tutorial.md: saves its program, runs its sh blocks in one shell, and checks that each
# line of its text blocks was printed by the block before, but for the values of numbers.
#   tutorial.sh PROGRAMS [COMPILER [FLAGS...]]
# PROGRAMS is the folder of the built programs. With COMPILER, the page's g++ is that compiler, with
# FLAGS in place of -O2 and -march, to make the test short. Without it, every word is the page's.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
programs=$(cd "$1" && pwd)
compiler=("${@:2}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A checkout in which the programs are built already.
mkdir -p "$scratch"/{blocks,checkout/{examples,build/programs}}
cd "$scratch/checkout"
ln -s "$root/include" "$root/hardware" .
ln -s "$programs" build/programs/bin
cat >examples/run.sh <<'END'
#!/usr/bin/env bash
exec "build/programs/bin/myelin-$1" "${@:2}"
END
chmod +x examples/run.sh
if ((${#compiler[@]} > 0)); then
    # shellcheck disable=SC2317 # The page calls it.
    g++() {
        local word kept=()
        for word; do
            [[ $word == -O2 || $word == -march=* ]] || kept+=("$word")
        done
        command "${compiler[0]}" "${kept[@]}" "${compiler[@]:1}"
    }
fi

awk -v folder="$scratch/blocks" '
    /^```$/ { file = ""; next }
    /^```/ { file = sprintf("%s/%02d.%s", folder, ++count, substr($0, 4)); next }
    file { print >file }' "$root/docs/tutorial.md"

wording() { sed -E 's/[0-9]+(\.[0-9]+)?/N/g; s/ +/ /g; s/^ //; /^$/d' "$1"; }

for block in "$scratch"/blocks/*; do
    case $block in
    *.cpp) cp "$block" decoder.cpp ;;
    *.sh)
        sed 's/^/$ /' "$block"
        # shellcheck source=/dev/null
        source "$block" >"$scratch/printed"
        cat "$scratch/printed"
        ;;
    *.text)
        if wording "$block" | grep -vxFf <(wording "$scratch/printed"); then
            echo "The page shows the lines above, but they were not printed." >&2
            exit 1
        fi
        ;;
    esac
done

# The last block trained the page's program, and decoded four rounds of the gestures.
grep -Eq '^Accuracy +(9[5-9]|100)\.' "$scratch/printed"
for gesture in rest flexion extension open close pronation supination; do
    (($(grep -c "^frame [0-9]*: $gesture$" "$scratch/printed") >= 4))
done
[[ -s session.html && -s result.html ]]
echo "The tutorial works."
