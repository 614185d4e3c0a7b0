#!/usr/bin/env bash
# A speller's profile in format 1 still opens: a simulated person writes with its calibration.
stored=$(cd "$(dirname "${BASH_SOURCE[0]}")/stored" && pwd)
# shellcheck source=tests/compat/checks.bash
source "$stored/../checks.bash"

mkdir people
cp -r "$stored/profile-1" people/kept
runs speller simulate --profiles people --profile kept --copy hi --source 'simulator?run=2' --json
holds '(has("calibration") | not) and .text == "hi"'
jq -e '.learned | index("myelin")' people/kept/text-en.json >/dev/null || fail "a learned word is lost"
