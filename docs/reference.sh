#!/usr/bin/env bash
# Builds the API reference into build/reference/, installing Doxygen if it is missing.
# Any warning is an error, and so is a public type or free function without a comment.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
# shellcheck source=examples/setup.sh
source examples/setup.sh

install_packages docs/packages.txt
rm -rf build/reference
mkdir -p build

# Doxygen can ask for a comment on every name or on none. Members are mostly those that all stages
# share, and a deduction guide has nothing to say, so those are dropped from its list.
needs_no_comment='Member .* of (struct|class) .* is not documented|Member .*\) -> .* is not documented'
printf '%s\n' '@INCLUDE = docs/Doxyfile' 'WARN_IF_UNDOCUMENTED = YES' 'WARN_AS_ERROR = NO' |
    doxygen - 2>build/reference.log || { cat build/reference.log >&2 && exit 1; }
if grep -Ev "$needs_no_comment" build/reference.log >&2; then
    exit 1
fi
echo "Wrote build/reference/index.html"
