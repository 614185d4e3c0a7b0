#!/usr/bin/env bash
# A model of each method, as version 0.1.0 trained it on a simulated person, still opens, and makes
# the decisions that it made then on another recording of that person.
stored=$(cd "$(dirname "${BASH_SOURCE[0]}")/stored" && pwd)
# shellcheck source=tests/compat/checks.bash
source "$stored/../checks.bash"
cp -r "$stored"/{emg,finger}-1 .

# The file NAME.decisions has a line for each run: the flags, and each decision's frame and label.
checked=0
for decisions in {emg,finger}-1/*.decisions; do
    program=${decisions%%-*}
    while read -r line; do
        mapfile -t flags < <(jq -r '.flags[]' <<<"$line")
        runs "$program" decode --model "${decisions%.*}.json" \
            --source "replay:$program-1/input.vhdr?speed=0" "${flags[@]}" --json-lines
        lines_hold "map(select(.signal) | [.frame, .label]) == $(jq -c .decisions <<<"$line")"
        checked=$((checked + 1))
    done <"$decisions"
done
((checked == 38)) || fail "$checked runs were checked, not 38"

for model in emg-1/*.json; do
    runs emg export --model "$model" -o "${model%.*}.hpp"
    wrote "${model%.*}.hpp"
done
