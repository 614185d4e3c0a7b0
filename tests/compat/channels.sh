#!/usr/bin/env bash
# myelin-channels, on simulated epochs in which only channel b tells the classes apart.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

has_basics channels
exits 2 channels
exits 2 channels rank
for verb in rank evaluate; do
    chooses channels "$verb"
    knows_sets channels "$verb" bci2-ia
done

awk 'BEGIN {
    print "a,b,label"
    for (t = 0; t < 12 * 64; ++t) {
        up = int(t / 64) % 2
        printf "%d,%d,%s\n", t * t % 17, t * t * t % 13 + 100 * up, up ? "up" : "down"
    }
}' >epochs.csv
common=(epochs.csv --rate 64 --wavelet db2 --level 2 --seed 2 --jobs 1)

runs channels rank "${common[@]}" --top 3 --protocol default --permute-labels
runs channels rank "${common[@]}" --protocol published --report rank.html --json
is_evaluation
keys '.cells[0]' channel band statistic k correct total
holds '.cells[0] | .channel == "b" and .correct == 12 and .total == 12'
is_page rank.html

runs channels evaluate "${common[@]}" --method ozerdem --protocol published --json
holds '.accuracy == 1'
runs channels evaluate "${common[@]}" --method best --highest 20 --report best.html --json
is_evaluation
is_page best.html
runs channels evaluate "${common[@]}" --permute-labels
exits 2 channels evaluate "${common[@]}" --method best --protocol published
