#!/usr/bin/env bash
# FetchContent, from a repository that is made of the checkout as it is now.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

needs git
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_SYSTEM=/dev/null
copy_checkout
git -C myelin init --quiet --initial-branch=main
git -C myelin add --all
git -C myelin -c user.name=test -c user.email= commit --quiet --message 'The checkout'
git clone --quiet --bare myelin myelin.git
rm -rf myelin

lines=$(manual cmake FetchContent_Declare)
write_project "${lines/\/path\/to\/myelin/$scratch/myelin.git}"
add_fitting
configure
cmake --build build --parallel 1
run build/decoder
run_fitting

fetched=$(cd build/_deps && echo *-src)
[[ $fetched == myelin-src ]] || fail "it fetched $fetched"
