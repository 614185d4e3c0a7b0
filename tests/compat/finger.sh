#!/usr/bin/env bash
# myelin-finger, on a simulated person.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics finger
chooses finger evaluate
chooses finger study
chooses finger train -o none.json
knows_sets finger evaluate eegmmidb bci2-iv
for task in executed-left-right imagined-left-right; do
    accepts finger evaluate --dataset eegmmidb missing --task "$task"
done

runs finger simulate -o a.vhdr --task executed --repetitions 6 --rate 125 --seed 1 --run 1
runs finger simulate --output b.vhdr --repetitions 6 --rate 125 --run 2
exits 1 finger simulate -o a.vhdr
printf '%s\n' file,subject a.vhdr,ann b.vhdr,bob >manifest.csv

emg=(--emg EMG --emg-window 0.1 --emg-threshold 3 --emg-shortest 0.15 --emg-merge 0.3
    --emg-isolated 0)
few=(--classes 'thumb,little' --channels 'C3,C4,Cz,F3')
trials=(--task executed --cues 'thumb,little' --trials-per-class 6 "${emg[@]}" "${few[@]}")
for method in best csp tangent; do
    runs finger evaluate a.vhdr --method "$method" "${few[@]}" --window 0.2,1.2 --json
    is_evaluation
done
runs finger evaluate a.vhdr --method ketenci --features all --classifier lda --laplacian none \
    "${trials[@]}" --scope each --protocol default --permute-labels --report a.html --json
is_evaluation
holds '.simulated and .total == 12'
is_page a.html
runs finger evaluate a.vhdr --method degirmenci --features pca --classifier linear-svm "${few[@]}" \
    --protocol published --emg none --trial-length 2 --skip 0.5
runs finger evaluate manifest.csv --method csp "${few[@]}" --scope leave-one-out --json
holds '[.subjects[].name] == ["ann", "bob"]'
exits 1 finger evaluate a.vhdr --method csp --classifier lda

runs finger train manifest.csv --method csp --scope pooled --window 0.2,1.2 "${trials[@]}" \
    -o both.json --json
holds '.trials == 24'
runs finger train a.vhdr --method ketenci --features all --classifier lda --laplacian none \
    "${few[@]}" --output ketenci.json
wrote ketenci.json

study=(finger study a.vhdr --method ketenci --features all --classifiers 'lda,knn' --laplacian none
    "${trials[@]}" --scope each --protocol published --permute-labels --parts parts)
runs "${study[@]}" --shard 1/1
runs "${study[@]}" --merge --report study.html --json
holds '[.cells[].classifier] == ["lda", "knn"]'
is_page study.html
accepts finger study missing.csv --method degirmenci --window 0,1

source='simulator?speed=0&rate=125&seed=1'
calibrate=(finger calibrate --source "$source&pick=C3,C4,Cz,F3,EMG" --fingers 'thumb,little'
    --repetitions 5 --task executed "${emg[@]}" --give-up 60 --seed 2 --jobs 1)
runs "${calibrate[@]}" --method csp -o live.json --report live.html --json
is_evaluation
wrote live.json
wrote live.vhdr
is_page live.html
exits 1 "${calibrate[@]}" --method csp -o live.json
# A method that could not be trained is refused before anything is recorded.
exits 1 "${calibrate[@]}" --method ketenci --features all --classifier no-such-one \
    --output live.json --recording other.vhdr --overwrite
[[ ! -e other.vhdr ]] || fail "it recorded in vain"

decided='[.[] | select(.label != null)] | length'
runs finger decode --model ketenci.json --source "$source&run=2&seconds=17" --cues thumb,index \
    "${emg[@]}" --reject 0 --vote 1 --give-up 60 --json-lines
lines_hold "$decided == 2"
lines_hold 'all(has("time") and has("frame") and has("confidence") and has("signal") and .simulated)'
runs finger decode --model live.json --source "$source" --cue-every 5 --seconds 14 --json
lines_hold "$decided == 2"
accepts finger decode --model missing.json --source "$source" --lsl fingers --lsl-network
