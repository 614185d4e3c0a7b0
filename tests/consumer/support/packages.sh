# shellcheck shell=bash
# What the tests of the two packages share.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# pack GENERATOR: packs the programs that have been built already, into ./packed.
pack() {
    [[ -n ${MYELIN_BUILD_DIR:-} ]] || skip "this build's programs are instrumented, or not installed"
    cpack --config "$MYELIN_BUILD_DIR/CPackConfig.cmake" -G "$1" -B "$scratch/packed"
}

# check_contents PREFIX VERSION
check_contents() {
    local documents=$1/share/doc/myelin file
    for file in README.md LICENSE docs/installing.md docs/speller.md; do
        cmp "$root/$file" "$documents/$file"
    done
    for file in 'BSD 3-Clause' 'CC BY-SA 4.0' 'Robyn Speer'; do
        grep -qF "$file" "$documents/copyright" || fail "the copyright file lacks \"$file\""
    done
    if grep -rlF -e "$root/include" -e "$root/examples" -e "$root/hardware" -e "$MYELIN_BUILD_DIR" "$1"; then
        fail "those files name the checkout or the build"
    fi

    local main name count=0
    for main in "$root"/examples/*/main.cpp; do
        name=myelin-$(basename "$(dirname "$main")")
        [[ $(cd / && "$1/bin/$name" --version) == "$name $2 "* ]] || fail "$name is not version $2"
        count=$((count + 1))
    done
    (($(find "$1/bin" -type f | wc -l) == count)) || fail "bin holds more than the programs"
}

# use_programs PREFIX: some real work, in a folder and with a home that hold nothing.
use_programs() (
    mkdir elsewhere
    cd elsewhere || exit
    export HOME=$PWD MYELIN_PROFILES=$PWD/profiles PATH=$1/bin:$PATH
    myelin-stream record --source simulator --seconds 0.3 -o take.vhdr
    myelin-inspect take.vhdr --report take.html
    grep -q '<svg' take.html || fail "the report has no plot"
    # It needs the Turkish keys and words.
    myelin-speller simulate --paradigm ssvep --language tr --seconds 1
)
