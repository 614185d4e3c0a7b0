#!/usr/bin/env bash
# myelin-speller, with a simulated person and SDL's dummy display.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics speller
exits 2 speller
exits 2 speller run
exits 2 speller simulate --paradigm p300 --method cca
chooses speller evaluate
knows_sets speller evaluate bci2-iib bnci2015-003 exoskeleton
accepts speller study missing --word-count 10 --seed 2 --jobs 1 --report study.html --json

printf '%s\n' 'H/h I/i A/a' '<word> <delete> <commit>' >own.layout
printf '%s\n' 'hi 10' 'ha 5' >own.words
person='simulator?p300=40&ssvep=15&rate=200&away=0&slip=0'
session=(--mains 50 --flash 0.1 --dark 0.05 --rest 0.5 --window 2 --calibration-keys 6
    --calibration-rounds 3 --calibration-cues 3 --gaze-share 0.5 --seed 2 --refresh 60
    --language en --profiles people --profile ann)
spelling=(--calibrate --rounds 5 --confidence 0.95 --no-word-prior --selections 2)

runs speller simulate --source "$person" --paradigm p300 --method best --classifier lda \
    "${session[@]}" "${spelling[@]}" --copy hi --seconds 600 --recording p300.vhdr --json
holds '.simulated and .paradigm == "p300" and (.selections | length) == 2'
keys . text accuracy correct total itr
wrote p300.speller.json
jq -e 'has("format") and has("version")' people/ann/profile.json >/dev/null ||
    fail "a profile names no format"

runs speller evaluate p300.vhdr --report replay.html --json
holds '.identical and has("accuracy")'
is_page replay.html
for method in aygun best; do
    runs speller evaluate p300.vhdr --method "$method" --classifier lda --confidence 0.9 \
        --marker-delay 0 --mains 50 --json
    is_evaluation
    keys . auc
    keys '.by_repetitions[0]' repetitions correct total seconds itr
    keys .dynamic correct total mean_repetitions looked_away seconds itr
done

cp p300.vhdr flicker.vhdr
runs speller simulate --source "$person" --paradigm ssvep --method best "${session[@]}" --calibrate \
    --frequencies 6,7.5,8.57,10,12,15,20 --text h --selections 1 --recording flicker.vhdr --overwrite
runs speller evaluate flicker.vhdr --paradigm ssvep --method fbcca --window 1 --rest 2 --json
is_evaluation
keys . itr by_window dynamic
for method in cca msetcca trca; do
    accepts speller evaluate missing.csv --method "$method" --frequencies left=13,idle=rest
done

runs speller simulate --source "$person" --paradigm p300 --method aygun --layout own.layout \
    --words own.words --calibration-keys 6 --calibration-rounds 3 --seconds 1 --json
holds .simulated

for verb in run calibrate; do
    runs speller "$verb" --source "$person" --paradigm hybrid --method aygun,msetcca \
        --classifier lda "${session[@]}" --recording "$verb.vhdr" --overwrite --gaze pointer \
        --marker-delay 0.01 --give-up 60 --fullscreen --accept-warning --unattended \
        --seconds 0.5 --json
    holds '.simulated and .paradigm == "hybrid"'
    # These need equipment. None of the names is one that could be opened.
    accepts speller "$verb" --source replay:missing.vhdr --profile ann --stimulator led:missing \
        --recorder rcs://:0 --markers triggerbox:missing --markers rcs://:0 --font missing.ttf \
        --pick --layout own.layout --words own.words --frequencies 6,7,8
done
accepts speller run --source replay:missing.vhdr --profile ann "${spelling[@]}" --copy hi --fixed
