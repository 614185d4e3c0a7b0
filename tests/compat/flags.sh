#!/usr/bin/env bash
# Every verb and flag that a program's help prints stands in one of its scripts, PROGRAM*.sh, or in
# what they share. So a new flag needs a new script.
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tests/compat/checks.bash
source "$here/checks.bash"

found=0
for path in "$bin"/myelin-{emg,finger,channels,speller,inspect,stream}; do
    program=${path##*/myelin-}
    grep -hv '^ *#' "$here/$program"*.sh "$here/checks.bash" >scripts
    runs "$program" --help
    cp out help
    mapfile -t verbs < <(awk 'listed && /^  [a-z]/ { print $1 } tolower($0) ~ /^subcommands:/ { listed = 1 }' out)
    for verb in "${verbs[@]}"; do
        grep -qw -e "$verb" scripts || fail "no script runs myelin-$program $verb"
        runs "$program" "$verb" --help
        cat out >>help
    done
    while read -r flag; do
        grep -qE -e "[ (]$flag( |\)|$)" scripts || fail "no script gives myelin-$program $flag"
        found=$((found + 1))
    done < <(grep -oE '(^ +|,|, )--?[a-z][a-z0-9-]*' help | tr -d ' ,' | sort -u)
done
((found >= 200)) || fail "only $found flags were found, so the help was not understood"
