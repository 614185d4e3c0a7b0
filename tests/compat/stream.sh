#!/usr/bin/env bash
# myelin-stream, on the simulator and a replay.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics stream
exits 2 stream
exits 2 stream record -o run.vhdr

runs stream list --wait 0.01
runs stream list --wait 0.01 --lsl-network --json # LSLAPICFG overrules the flag.
holds '[.sources[].url] | index("simulator")'

source='simulator?speed=0&rate=500&channels=3&seed=2&hold=0.5'
runs stream record --source "$source" --seconds 2 --give-up 60 -o run.vhdr --json
holds '.simulated and .rate == 500 and .frames == 1000 and .lost == 0 and .file == "run.vhdr"'
wrote run.eeg
wrote run.vmrk
exits 1 stream record --source "$source" --seconds 1 -o run.vhdr
runs stream record --source "$source&seconds=1&pick=ch2,ch1" --output run.vhdr --overwrite

runs stream monitor --source 'replay:run.vhdr?speed=0'
runs stream monitor --source 'replay:run.vhdr?speed=0&loop=yes' --seconds 1.5 --give-up 60 \
    --mains 60 --json
holds '.simulated and [.channels[].name] == ["ch2", "ch1"]'
keys '.channels[0]' name unit quality mean std hum

exits 1 stream monitor --source no-such-scheme:
exits 1 stream monitor --source 'simulator?no-such-option=1'
reads stream monitor --source replay:missing.csv
reads stream record --source replay:missing.csv -o none.vhdr
