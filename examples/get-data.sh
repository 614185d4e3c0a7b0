#!/usr/bin/env bash
# Downloads the openly licensed recordings into FOLDER/SET, laid out for --dataset. See docs/data.md.
set -euo pipefail
export LC_ALL=C

usage="usage: examples/get-data.sh [--all | --people A,B] [--sources FILE] FOLDER [SET...]
       examples/get-data.sh --list
By default it gets every set, and of each only the files that have a checksum."
sources=$(dirname "${BASH_SOURCE[0]}")/data-sources.txt
everyone=false
people=
list=false

die() {
    echo "get-data.sh: $1" >&2
    exit "${2:-1}"
}

# entries KIND [SET]: the rest of the lines of the sources file that start with these words.
entries() {
    local kind name rest
    while read -r kind name rest || [[ $kind ]]; do
        if [[ $kind == "$1" && $name == "${2:-$name}" ]]; then
            if (($# > 1)); then echo "${rest%$'\r'}"; else echo "$name"; fi
        fi
    done <"$sources"
}

sha256() {
    if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -c1-64
}

files_in() { (cd "$1" && find . -type f | cut -c3- | sort); }

# digest FOLDER PATTERN: of the lines "SHA-256 path" of the files that match, in byte order.
digest() {
    local file
    files_in "$1" | { grep -Ex -e "$2" || true; } | while IFS= read -r file; do
        echo "$(sha256 <"$1/$file") $file"
    done | sha256
}

# wanted SET: of the paths on standard input, those that were asked for.
wanted() {
    if [[ $people ]]; then
        awk -F/ -v people=",$people," 'index(people, "," $1 ",")'
    elif $everyone; then
        cat
    else
        grep -Ex -f <(entries sum "$1" | cut -d' ' -f3) || true
    fi
}

# from_git SET WORK: leaves the files in WORK/files. Git checks every one against the commit.
from_git() {
    local address commit inside pattern repository=$2/repository
    read -r address commit inside pattern < <(entries git "$1")
    inside=${inside#.}
    rm -rf "$repository" "$2/files"
    git init --quiet "$repository"
    local git=(git -C "$repository" -c core.autocrlf=false -c core.symlinks=false
        -c core.sparseCheckout=true -c core.quotePath=false)
    "${git[@]}" remote add origin "$address"
    "${git[@]}" fetch --quiet --depth 1 --filter=blob:none origin "$commit" ||
        die "cannot get commit $commit from $address"
    "${git[@]}" ls-tree -r --name-only "$commit:$inside" | { grep -Ex -e "$pattern" || true; } |
        wanted "$1" >"$2/list"
    [[ -s $2/list ]] || return 0
    mkdir -p "$repository/.git/info"
    {
        echo /LICENSE
        sed -e 's/[][*?\\]/\\&/g' -e "s|^|/${inside:+$inside/}|" "$2/list"
    } >"$repository/.git/info/sparse-checkout"
    "${git[@]}" checkout --quiet --detach "$commit" || die "cannot get the files from $address"
    rm -rf "$repository/.git"
    [[ -z $inside || ! -f $repository/LICENSE ]] || mv "$repository/LICENSE" "$repository/$inside/"
    mv "$repository/$inside" "$2/files"
}

# from_web SET WORK: the same, for people S001 to SCOUNT. What a broken run left whole is kept.
from_web() {
    local address count endings number ending file
    read -r address count endings < <(entries web "$1")
    for ((number = 1; number <= count; ++number)); do
        for ending in $endings; do
            printf 'S%03d/S%03d%s\n' "$number" "$number" "$ending"
        done
    done | wanted "$1" >"$2/list"
    while IFS= read -r file; do
        [[ ! -f $2/files/$file ]] || continue
        curl --fail --silent --show-error --location --retry 3 --output "$2/part" "$address/$file" ||
            die "cannot get $address/$file; run this again to go on"
        mkdir -p "$(dirname "$2/files/$file")"
        mv "$2/part" "$2/files/$file"
    done <"$2/list"
}

# mismatches SET FOLDER: the people whose files there do not have their checksum.
mismatches() {
    local person sum pattern
    while read -r person sum pattern; do
        if [[ -z $people || ,$people, == *",$person,"* ]]; then
            [[ $(digest "$2" "$pattern") == "$sum" ]] || printf '%s ' "$person"
        fi
    done < <(entries sum "$1")
}

# Nothing reaches the set's folder until all of it has been checked.
get() {
    local target=$folder/$1 work=$folder/.$1.partial wrong person file checked
    entries credit "$1" | sed "s/^/$1: /" >&2
    if [[ -d $target && -z $people && -z $(mismatches "$1" "$target") ]] && ! $everyone; then
        echo "$1: already in $target, with the right checksums" >&2
        return
    fi
    mkdir -p "$work"
    if [[ $(entries git "$1") ]]; then from_git "$1" "$work"; else from_web "$1" "$work"; fi
    for person in ${people//,/ }; do
        if ! cut -d/ -f1 "$work/list" | grep -Fx -e "$person" >/dev/null; then
            rm -rf "$work"
            die "$1 has no person called \"$person\""
        fi
    done
    mkdir -p "$work/files"
    wrong=$(mismatches "$1" "$work/files")
    if [[ $wrong ]]; then
        rm -rf "$work"
        die "$1: the files of ${wrong% } do not have their checksum, so nothing was kept"
    fi
    entries credit "$1" >"$work/files/CREDIT"
    files_in "$work/files" >"$work/arrived"
    while IFS= read -r file; do
        mkdir -p "$(dirname "$target/$file")"
        mv "$work/files/$file" "$target/$file"
    done <"$work/arrived"
    checked=$(grep -Exc -f <(entries sum "$1" | cut -d' ' -f3) "$work/list" || true)
    echo "$1: $(grep -c '' "$work/list") files in $target, $checked of them under a checksum" >&2
    rm -rf "$work"
}

operands=()
while (($# > 0)); do
    case $1 in
    -h | --help) echo "$usage" && exit ;;
    --list) list=true ;;
    --all) everyone=true ;;
    --people | --sources)
        (($# > 1)) || die "$1 needs a value"$'\n'"$usage" 2
        if [[ $1 == --people ]]; then people=$2; else sources=$2; fi
        shift
        ;;
    -*) die "there is no option $1"$'\n'"$usage" 2 ;;
    *) operands+=("$1") ;;
    esac
    shift
done

[[ -r $sources && $(entries format | tr -d '\r') == 1 ]] ||
    die "$sources is not a list of sources in format 1"
read -r -a known <<<"$(entries credit | uniq | tr '\n' ' ')"
if $list; then
    for name in "${known[@]}"; do
        entries credit "$name" | sed "s/^/$name: /"
        echo "$name: checksums for $(entries sum "$name" | cut -d' ' -f1 | paste -sd' ' -)"
    done
    exit
fi

((${#operands[@]} > 0)) || die "name the folder to fill"$'\n'"$usage" 2
folder=${operands[0]}
if ((${#operands[@]} > 1)); then sets=("${operands[@]:1}"); else sets=("${known[@]}"); fi
[[ -z $people ]] || ((${#sets[@]} == 1)) || die "--people needs one set"$'\n'"$usage" 2
for name in "${sets[@]}"; do
    [[ " ${known[*]} " == *" $name "* ]] || die "there is no set \"$name\"; there are: ${known[*]}" 2
    if [[ $(entries git "$name") ]]; then tool=git; else tool=curl; fi
    command -v "$tool" >/dev/null || die "$name needs $tool, which is not installed"
done
for name in "${sets[@]}"; do
    get "$name"
done
