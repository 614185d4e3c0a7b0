#!/usr/bin/env bash
# myelin-inspect, on small files of known content.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics inspect
exits 2 inspect
exits 1 inspect missing.csv
reads inspect missing.csv

printf '%s\n' 'when;a;b;what' '0;1,5;2;rest' '5;2,5;2;rest' '10;3,5;2;fist' '15;4,5;2;fist' >grip.txt
runs inspect grip.txt --json --delimiter semicolon --decimal-mark comma --header yes \
    --encoding utf-8 --time-column when --time-unit ms --label-column what --unit mV
keys . file format simulated rate frames mains channels events gaps warnings groups
keys '.channels[0]' name unit mean std min max railed_share hum_share missing_share flags
holds '.rate == 200 and .frames == 4 and .simulated == false'
holds '.channels[0] | .name == "a" and .unit == "µV" and .mean == 3000'
holds '.channels[1].flags | index("flat")'
holds '[.events[] | [.frame, .label]] == [[0, "rest"], [2, "fist"]]'

runs stream record --source 'simulator?speed=0&channels=3&rate=500' --seconds 2 -o run.vhdr
runs inspect run.vhdr
runs inspect run.vhdr --group 1 --channels ch3,ch1 --mains 60 --report run.html --from 0.5 \
    --seconds 1 --json
holds '.simulated and .mains == 60 and [.channels[].name] == ["ch3", "ch1"]'
is_page run.html
exits 1 inspect run.vhdr --group 2
exits 2 inspect run.vhdr --report run.vhdr

for ending in vhdr edf csv; do
    runs inspect run.vhdr -o "copy.$ending"
    runs inspect "copy.$ending" --json
    holds '.rate == 500 and .frames == 1000 and (.channels | length) == 3'
done
runs inspect run.vhdr --output copy.npy
runs inspect copy.npy --rate 250 --channel-axis 0 --time-axis 1 --json
holds '.rate == 250 and .frames == 3'

runs finger simulate -o kaya.mat --repetitions 1 --rate 100
runs inspect kaya.mat --mat-layout kaya2018 --json
holds '.rate == 100 and .channels[0].name == "Fp1"'
runs inspect kaya.mat --variable o.data --json
holds '.channels | length == 22'
