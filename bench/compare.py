"""Times myelin beside its peers on the same data, and checks that their results agree.

The two sides take turns, and each keeps its best round of CPU time.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import emg_peers
import file_peers
import numpy as np
from inputs import Peer, Work

PEERS = [*emg_peers.PEERS, *file_peers.PEERS]
ROUNDS = 9
ROUND_SECONDS = 0.2


def our_seconds(program: str, name: str) -> float:
    flags = [f"filter=^{name}$", "format=json", f"min_time={ROUND_SECONDS}"]
    done = subprocess.run(
        [program, *(f"--benchmark_{flag}" for flag in flags)], capture_output=True, check=True
    )
    return float(json.loads(done.stdout)["benchmarks"][0]["cpu_time"]) * 1e-6


def peer_seconds(work: Work) -> float:
    runs = 0
    start = time.process_time()
    while (spent := time.process_time() - start) < ROUND_SECONDS:
        # Several runs between two looks at the clock, which is not free.
        count = runs // 4 + 1
        for _ in range(count):
            work.run()
        runs += count
    return spent / runs / work.batch


def compare(program: str, peer: Peer, folder: Path) -> dict[str, Any]:
    work = peer.prepare(folder)
    expected = np.ravel(work.comparable(work.run()))
    done = subprocess.run([program, "--result", peer.name], stdout=subprocess.PIPE, check=True)
    got = np.frombuffer(done.stdout, dtype=np.float32)
    if got.size != expected.size:
        sys.exit(f"{peer.name}: myelin gives {got.size} numbers, and {peer.peer} {expected.size}")
    difference = float(np.abs(got - expected).max() / np.abs(expected).max())
    if not difference <= peer.tolerance:
        sys.exit(f"{peer.name}: myelin and {peer.peer} differ by {difference:.1e}")

    rounds = [(our_seconds(program, peer.name), peer_seconds(work)) for _ in range(ROUNDS)]
    ours, theirs = (min(side) for side in zip(*rounds, strict=True))
    return {
        "name": peer.name,
        "peer": peer.peer,
        "ratio": theirs / ours,
        "seconds": ours,
        "peer_seconds": theirs,
        "difference": difference,
    }


def main() -> None:
    names = list(dict.fromkeys(peer.name for peer in PEERS))
    parser = argparse.ArgumentParser(prog="bench/compare.sh", description=__doc__)
    parser.add_argument("--program", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="by default all: " + " ".join(names))
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(names):
        parser.error(f"there is no row {min(unknown)}; there are: {' '.join(names)}")

    if not arguments.json:
        print(f"{'row':18}{'peer':20}{'myelin, µs':>12}{'peer, µs':>14}{'ratio':>9}")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MYELIN_BENCH_FILES"] = folder
        for peer in PEERS:
            if peer.name in (arguments.rows or names):
                rows.append(row := compare(arguments.program, peer, Path(folder)))
                if not arguments.json:
                    times = f"{1e6 * row['seconds']:12.2f}{1e6 * row['peer_seconds']:14.2f}"
                    print(f"{peer.name:18}{peer.peer:20}{times}{row['ratio']:8.1f}×", flush=True)
    if arguments.json:
        print(json.dumps({"rows": rows}, indent=2))


if __name__ == "__main__":
    main()
