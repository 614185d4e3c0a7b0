"""Runs clang-tidy over the tracked C++ files: tidy.py BUILD_FOLDER [UNIT...]

Reading the headers is most of clang-tidy's work, so the files are joined into a few units.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# The slowest first. A file goes into the first unit that matches it, and else stands alone.
# No unit may hold two `main` functions.
UNITS = {
    "speller": "examples/speller/",
    "finger": "examples/finger/",
    "emg": "examples/emg/",
    "compat": "tests/compat/",
    "program-tests": "tests/(common|evoked|finger|hardware|programs|speller)/",
    "learning-tests": "tests/(classify|decide|embedded|evaluate|models|select)/",
    "signal-tests": "tests/(core|feature|filter|promises|segment|spatial|spectral|wavelet)/",
    "shared": "examples/(common|live)/",
    "io-tests": "tests/(fuzz|io|io_binary)/",
    "bench": "bench/",
    "channels": "examples/channels/",
    "inspect": "examples/inspect/",
    "stream": "examples/stream/",
    "support": r"tests/support/|\.cmake/",
}

# Files that must not compile, that need generated headers, or that are for another system.
LEFT_OUT = r"tests/mistakes/|tests/embedded/bits/compare|examples/firmware/|tests/guest/windows"


def all_flags(build: Path) -> list[str]:
    """The include folders, definitions and warnings of all targets together."""
    flags: dict[str, None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for flag in shlex.split(entry["command"].replace("-isystem ", "-isystem")):
            if flag.startswith(("-I", "-isystem", "-D", "-W", "-std=")):
                flags[flag] = None
    # Only the preset "package" defines the level.
    return ["-march=native", "-O2", '-DMYELIN_CPU_LEVEL="x86-64-v3"', *flags]


def all_units() -> dict[str, list[Path]]:
    units: dict[str, list[Path]] = {name: [] for name in UNITS}
    for file in subprocess.check_output(["git", "ls-files", "*.cpp"], text=True).splitlines():
        if not re.match(LEFT_OUT, file):
            names = (name for name, pattern in UNITS.items() if re.match(pattern, file))
            units.setdefault(next(names, file.replace("/", "-")), []).append(Path(file).resolve())
    return units


def main() -> int:
    build = Path(sys.argv[1])
    flags = all_flags(build)
    units = all_units()

    def is_clean(name: str) -> bool:
        # doctest's implementation has to be the first to include its header.
        files = sorted(units[name], key=lambda file: not file.match("support/main.cpp"))
        source = build / f"unit-{name}.cpp"
        source.write_text("".join(f'#include "{file}"\n' for file in files))
        command = ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", str(source), "--"]
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
        if done.returncode != 0:
            print(f"In the unit {name}:\n{done.stdout}{done.stderr}", flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = list(pool.map(is_clean, sys.argv[2:] or units))
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
