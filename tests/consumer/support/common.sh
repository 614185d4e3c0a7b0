# shellcheck shell=bash
# What the consumer tests share. Sourcing it enters an empty folder with the README's program in it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
here=$root/tests/consumer
scratch=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export CXX=${CXX:-c++} MYELIN_SCRATCH=$scratch CMAKE_GENERATOR=Ninja
unset CXXFLAGS CMAKE_BUILD_TYPE CMAKE_PREFIX_PATH DESTDIR GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

skip() {
    echo "Skipped: $*"
    exit 77
}

needs() {
    local tool
    for tool in "$@"; do
        command -v "$tool" >/dev/null || skip "$tool is not installed"
    done
}

# block PAGE LANGUAGE TEXT: the first block of code in that language that holds the text.
block() {
    awk -v fence='```' -v language="$2" -v text="$3" '
        $0 == fence language { inside = 1; code = ""; next }
        inside && $0 == fence { inside = 0; if (index(code, text)) { printf "%s", code; found = 1; exit } }
        inside { code = code $0 "\n" }
        END { exit !found }' "$root/$1" || fail "$1 has no $2 block with \"$3\""
}

# manual LANGUAGE TEXT: that block of the manual's page.
manual() { block docs/installing.md "$@"; }

# follow TEXT: runs the manual's commands that hold the text.
follow() {
    local commands
    commands=$(manual sh "$1")
    eval "$commands"
}

c++() { "$here/support/compile.sh" "$(type -P "$CXX")" "$@"; }

# Copies the checkout as it is now, committed or not, to ./myelin.
copy_checkout() {
    mkdir myelin
    tar -C "$root" -c CMakeLists.txt CMakePresets.json LICENSE README.md .cmake bench docs examples \
        hardware include tests | tar -C myelin -x
}

# Installs the library as the manual says, moves it to $prefix, and removes what it came from.
install_and_move() {
    copy_checkout
    prefix=$scratch/first
    follow 'cmake --install'
    prefix=$scratch/moved/prefix
    mkdir moved
    mv first "$prefix"
    rm -r myelin myelin-build
}

# write_project LINES: the manual's CMakeLists.txt, with these lines in place of add_subdirectory.
write_project() {
    local project
    project=$(manual cmake 'add_subdirectory(myelin)')
    echo "${project/'add_subdirectory(myelin)'/"$1"}" >CMakeLists.txt
}

# Adds the program `fitting` to the project. It links myelin::compiled.
add_fitting() {
    cp "$here/support/fitting.cpp" .
    cat >>CMakeLists.txt <<'END'
add_executable(fitting fitting.cpp)
target_link_libraries(fitting PRIVATE myelin::compiled)
END
}

# Runs it, and sees that the program's own file has left the work to the library.
run_fitting() {
    run build/fitting
    [[ $(nm --demangle build/CMakeFiles/fitting.dir/fitting.cpp.o) != *Eigen::* ]] ||
        fail "myelin::compiled has compiled Eigen in the user's file"
}

# Without extensions, the code is the same as on the routes that use no CMake, and is compiled once.
configure() {
    cmake -S . -B build -DCMAKE_CXX_EXTENSIONS=OFF \
        -DCMAKE_CXX_COMPILER_LAUNCHER="$here/support/compile.sh" "$@"
}

build() {
    configure "$@"
    cmake --build build --parallel 1
}

# run PROGRAM: in an empty folder. It must succeed, and print something.
run() {
    local program output
    program=$(realpath "$1")
    output=$(cd "$(mktemp -d -p "$scratch")" && "$program") || fail "$1 ended with status $?"
    [[ -n $output ]] || fail "$1 printed nothing"
    head -n 3 <<<"$output"
}

# refused TEXT COMMAND...: the command must fail, and say the text, however it wraps its lines.
refused() {
    local text=$1 output
    shift
    if output=$("$@" 2>&1 >/dev/null); then
        fail "$* succeeded, but should have said: $text"
    fi
    [[ $(tr -s ' \n' ' ' <<<"$output") == *"$text"* ]] || fail "$* did not say \"$text\", but: $output"
}

needs ccache ninja
block README.md cpp 'int main' >main.cpp
