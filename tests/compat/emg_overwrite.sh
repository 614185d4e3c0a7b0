#!/usr/bin/env bash
# --overwrite lets train and export replace a file of another kind.
# shellcheck source=tests/compat/checks.bash
source "$(dirname "${BASH_SOURCE[0]}")/checks.bash"

echo '{}' >hand.json
echo 'int mine;' >hand.hpp
for verb in 'train --method hudgins -o hand.json' 'export --model hand.json -o hand.hpp'; do
    read -ra words <<<"$verb"
    exits 1 emg "${words[@]}"
    runs emg "${words[@]}" --overwrite
done
reads emg decode --model hand.json --source replay:missing.csv
