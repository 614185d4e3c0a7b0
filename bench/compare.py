"""Times myelin beside its peers on the same data, and checks that their results agree.

The two sides take turns, and each keeps its best round of CPU time.
"""

import argparse
import importlib
import json
import os
import sys
import tempfile
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
from inputs import Compiled, Peer
from properties import PROPERTIES
from timing import Side, best_seconds, started

# The least ratio over each row's first peer, in the order of the table.
TARGETS = {
    "iir": 25,
    "iir-2ch": 5,
    "fir": 8,
    "features": 100,
    "features-sliding": 250,
    "dwt": 15,
    "fft": 1.5,
    "fft-1ch": 0.6,
    "welch": 10,
    "decision": 200,
    "tangent": 3,
    "fbcca": 10,
    "svm-fit": 2,
    "knn": 1.5,
    "forest-fit": 1.5,
    "mlp-fit": 1.5,
    "genetic": 30,
    "study": 5,
    "read-text": 3,
    "read-edf": 3,
}

# Without AVX-512, half of a target is enough, but for these: their peers are C, or they read files.
NEVER_HALVED = {"fft", "fft-1ch", "svm-fit", "read-text", "read-edf"}


def targets_here() -> dict[str, float]:
    cpu = Path("/proc/cpuinfo")
    if not cpu.exists() or "avx512f" in cpu.read_text():
        return dict(TARGETS)
    return {row: least if row in NEVER_HALVED else least / 2 for row, least in TARGETS.items()}


def find_peers() -> list[Peer]:
    files = sorted(Path(__file__).parent.glob("*_peers.py"))
    peers = [peer for file in files for peer in importlib.import_module(file.stem).PEERS]
    order = [*TARGETS, *(peer.name for peer in peers)]
    return sorted(peers, key=lambda peer: order.index(peer.name))


def difference(peer: Peer, label: str, ours: Side, theirs: Side) -> float:
    got, expected = ours.result, theirs.result
    if got.size != expected.size:
        sys.exit(f"{peer.name}: myelin gives {got.size} numbers, and {label} {expected.size}")
    share = float(np.abs(got - expected).max() / np.abs(expected).max())
    if not share <= peer.tolerance:
        sys.exit(f"{peer.name}: myelin and {label} differ by {share:.1e}")
    return share


def compare(program: str, peer: Peer, folder: Path, budget: float) -> dict[str, Any]:
    prepared = peer.prepare(folder)
    forms = prepared if isinstance(prepared, Mapping) else {"": prepared}
    labels = [f"{peer.peer} {form}".strip() for form in forms]
    with ExitStack() as stack:
        works = [*forms.values(), peer.ours or Compiled(peer.name)]
        *sides, ours = (stack.enter_context(started(program, work)) for work in works)
        differences = [difference(peer, label, ours, sides[i]) for i, label in enumerate(labels)]
        # Forms that are plainly slower leave their share of the time to the others.
        trial = best_seconds(sides, budget / 4) if len(sides) > 1 else [1.0]
        close = [i for i, seconds in enumerate(trial) if seconds < 2 * min(trial)]
        seconds, *times = best_seconds([ours, *(sides[i] for i in close)], budget)
    peer_seconds, fastest = min(zip(times, close, strict=True))
    return {
        "name": peer.name,
        "peer": labels[fastest],
        "ratio": peer_seconds / seconds,
        "seconds": seconds,
        "peer_seconds": peer_seconds,
        "difference": differences[fastest],
    }


def line(row: dict[str, Any]) -> str:
    times = f"{1e6 * row['seconds']:14.2f}{1e6 * row['peer_seconds']:14.2f}{row['ratio']:9.2f}×"
    text = f"{row['name']:18}{row['peer']:32}{times}"
    if target := row["target"]:
        text += f"{target:8g}×" + ("  missed" if row["ratio"] < target else "")
    return text


def main() -> None:
    peers = find_peers()
    names = [*dict.fromkeys(peer.name for peer in peers), *PROPERTIES]
    parser = argparse.ArgumentParser(prog="bench/compare.sh", description=__doc__)
    parser.add_argument("--program", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--seconds", type=float, default=4, help="CPU time for each row (4)")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="by default all: " + " ".join(names))
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(names):
        parser.error(f"there is no row {min(unknown)}; there are: {' '.join(names)}")
    if not 0 < arguments.seconds <= 3600:
        parser.error("--seconds must be above 0 and at most 3600")
    chosen = arguments.rows or names
    peers = [peer for peer in peers if peer.name in chosen]

    def show(text: str) -> None:
        if not arguments.json:
            print(text, flush=True)

    # Once glibc has freed a block this large, it keeps smaller ones instead of mapping them anew.
    # The peers' temporaries then cost no page faults, whichever rows ran before.
    np.empty(30 << 20, dtype=np.uint8)

    if peers:
        if targets_here() != TARGETS:
            show("This CPU has no AVX-512, so the targets over peers in Python are halved.")
        show(f"{'row':18}{'peer':32}{'myelin, µs':>14}{'peer, µs':>14}{'ratio':>10}{'target':>9}")
    report: dict[str, Any] = {"rows": [], "skipped": {}}
    targets = targets_here()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MYELIN_BENCH_FILES"] = folder
        for peer in peers:
            if peer.skipped:
                report["skipped"][peer.name] = peer.skipped
                show(f"{peer.name:18}skipped: {peer.skipped}")
                continue
            row = compare(arguments.program, peer, Path(folder), arguments.seconds)
            row["target"] = targets.pop(peer.name, None)
            report["rows"].append(row)
            show(line(row))
        for name, measure in PROPERTIES.items():
            if name in chosen:
                report[name], text = measure(arguments.program, arguments.seconds)
                show(f"\n{name}: {text}")
    if arguments.json:
        print(json.dumps(report, indent=2))


if __name__ == "__main__":
    main()
