"""Prints each folder's line coverage, and lists the missed lines: coverage.py LCOV_FILE LIST

A template that no test instantiates has no code, and so counts as neither reached nor missed.
"""

import sys
from collections import Counter
from pathlib import Path


def counts(report: Path) -> dict[Path, dict[int, int]]:
    """How often each line of each file ran."""
    files: dict[Path, dict[int, int]] = {}
    lines: dict[int, int] = {}
    for entry in report.read_text().splitlines():
        if entry.startswith("SF:"):
            lines = files.setdefault(Path(entry[3:]), {})
        elif entry.startswith("DA:"):
            number, count = map(int, entry[3:].split(","))
            lines[number] = lines.get(number, 0) + count
    return files


def main() -> None:
    reached: Counter[str] = Counter()
    total: Counter[str] = Counter()
    missed = []
    for file, lines in sorted(counts(Path(sys.argv[1])).items()):
        name = file.as_posix().rpartition("include/myelin/")[2]
        for group in (name.partition("/")[0], "all"):
            total[group] += len(lines)
            reached[group] += sum(count > 0 for count in lines.values())
        text = file.read_text().splitlines()
        missed += [f"{name}:{n}: {text[n - 1].strip()}\n" for n in sorted(lines) if lines[n] == 0]
    for group in sorted(total, key=lambda group: (group == "all", group)):
        if total[group] > 0:
            print(
                f"{group:10} {100 * reached[group] / total[group]:5.1f} % of {total[group]} lines"
            )
    Path(sys.argv[2]).write_text("".join(missed))
    print(f"The missed lines are in {sys.argv[2]}")


if __name__ == "__main__":
    main()
