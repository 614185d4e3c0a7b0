#!/usr/bin/env bash
# myelin-emg, on a simulated person.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics emg
runs emg
grep -qi simulated out || fail "the first run does not say that it is simulated"
exits 2 emg no-such-verb
chooses emg evaluate
chooses emg study
chooses emg train -o none.json
knows_sets emg evaluate 3dc myo-readings biopatrec

source='simulator?speed=0&rate=500&channels=3'
pipeline=(--window 0.2 --hop 0.1 --mains 60 --network-outputs softmax --seed 2 --jobs 1)
calibrate=(emg calibrate --source "$source" --gestures 'rest,flexion' --hold 1.5 --rest 0.5
    --skip 0.5 --repetitions 3 --runs 1 --give-up 60 --method hudgins "${pipeline[@]}")
runs "${calibrate[@]}" --report calibration.html --json
is_evaluation
holds .simulated
wrote model.json
wrote model.vhdr
is_page calibration.html
exits 1 "${calibrate[@]}"
runs "${calibrate[@]}" --output model.json --recording run.vhdr --overwrite

for method in hudgins guvenc best; do
    runs emg evaluate run.vhdr --method "$method" --skip 0.5 "${pipeline[@]}" --json
    is_evaluation
    runs emg train run.vhdr --method "$method" "${pipeline[@]}" -o "$method.json" --json
    holds '.simulated and .classes == ["flexion", "rest"]'
    runs emg export --model "$method.json" -o "$method.hpp"
    wrote "$method.hpp"
done
printf '%s\n' file,label,group,subject run.vhdr,,,ann >manifest.csv
runs emg evaluate manifest.csv --subjects ann --channels ch1,ch2 --classes rest,flexion \
    --trial-length 1 --method hudgins --protocol default --permute-labels --report run.html --json
holds '.subjects[0].name == "ann"'
is_page run.html
runs emg evaluate run.vhdr --method hudgins --protocol published
runs emg evaluate run.vhdr --model best.json --json
is_evaluation
exits 2 emg evaluate run.vhdr --model best.json --method best
exits 2 emg train run.vhdr -o run.vhdr

# Runs of one gesture, which are named after it.
cp run.vhdr flexion-1.vhdr
runs emg train flexion-1.vhdr --hold 1.5 --rest 1.5 --start 0.5 --skip 0.25 --method hudgins \
    -o holds.json --json
holds '.classes == ["flexion", "rest"]'
for verb in evaluate study; do
    accepts emg "$verb" missing-1.csv --hold 6 --rest 4 --start 1
    accepts emg "$verb" missing-1.csv --detect
done
accepts emg train missing-1.csv --detect -o none.json

decode=(emg decode --model hudgins.json --source "$source" --seconds 1)
runs "${decode[@]}"
runs "${decode[@]}" --json
runs "${decode[@]}" --reject 0 --vote 1 --give-up 60 --json-lines
lines_hold 'all(has("time") and has("frame") and has("confidence") and .simulated)'
lines_hold '(.[0] | .signal and .label != null) and (.[-1] | .signal == false and .label == null)'
exits 1 emg decode --model hudgins.json --source 'simulator?speed=0'
accepts emg decode --model missing.json --source "$source" --lsl hand --lsl-network

runs emg export --model hudgins.json --output hand.h --name hand --reject 0.5 --vote 3 --json
grep -q 'namespace hand' hand.h || fail "--name names no namespace"

study=(emg study run.vhdr --tables 'groups,thresholds' --windows 0.4 --subset 'rest,flexion'
    --thresholds 0.5 --wavelet-mav bands --protocol published --window 0.4 --hop 0.4 --mains 60
    --network-outputs binary --parts parts)
runs "${study[@]}" --shard 1/2
exits 1 "${study[@]}" --merge
runs "${study[@]}" --shard 2/2
runs "${study[@]}" --merge --report study.html --json
holds '[.tables[].kind] | unique == ["groups", "thresholds"]'
is_page study.html
jq -e '.format == "myelin study cell" and has("version")' parts/cell-0.json >/dev/null ||
    fail "a cell names no format"
runs emg study run.vhdr --tables ar,wavelets --rule minimax --snr 5 --json
holds '[.tables[].kind] == ["ar", "wavelets"]'
