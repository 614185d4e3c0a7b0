#!/usr/bin/env bash
# A profile for each paradigm and method, as version 0.1.0 calibrated it for a simulated person,
# still opens. The run that was recorded with it still replays to the same selections.
stored=$(cd "$(dirname "${BASH_SOURCE[0]}")/stored" && pwd)
# shellcheck source=tests/compat/checks.bash
source "$stored/../checks.bash"
cp -r "$stored/spellers-1" people

# A profile is named PARADIGM-METHOD, with the classifier after that if the method has one.
checked=0
for folder in people/*; do
    name=${folder#*/}
    IFS=- read -r paradigm method classifier <<<"$name"
    runs speller evaluate "$folder/recordings/run.vhdr" --json
    holds ".identical and [.selections[].key] == $(<"$folder/recordings/run.decisions")"

    flicker=12
    [[ $method != *cca ]] || flicker=30 # These methods need a stronger answer to calibrate.
    runs speller simulate --profiles people --profile "$name" --paradigm "$paradigm" \
        --method "${method/+/,}" --classifier "${classifier:-lda}" --window 2 --copy hi \
        --source "simulator?p300=30&ssvep=$flicker&rate=200&pick=Cz,Pz,Oz&run=3" --json
    holds '(has("calibration") | not) and .text == "hi"'
    checked=$((checked + 1))
done
((checked == 15)) || fail "$checked profiles were checked, not 15"
