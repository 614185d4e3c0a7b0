"""Timing pieces of work in turns: in this process, in the benchmark program or as programs."""

import math
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import numpy as np
from inputs import Array, Compiled, Program, Work

SHORTEST_ROUND = 0.004
LONGEST_ROUND = 0.1
# Work so slow that it has taken this many seconds gets no further round.
PATIENCE = 15


@dataclass(frozen=True)
class Side:
    """Work that has run once, with what it gave. `spend` gives the CPU seconds of more runs."""

    result: Array
    spend: Callable[[int], float]
    batch: int


def seconds_of(run: Callable[[], object], clock: Callable[[], float], runs: int) -> float:
    start = clock()
    for _ in range(runs):
        run()
    return clock() - start


def whole_runs(program: Program) -> Side:
    def run() -> bytes:
        command = [program.name, *program.arguments]
        return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout

    def clock() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    return Side(np.ravel(program.comparable(run())), partial(seconds_of, run, clock), 1)


@contextmanager
def started(program: str, work: Work | Compiled | Program) -> Iterator[Side]:
    if isinstance(work, Program):
        yield whole_runs(work)
        return
    if isinstance(work, Work):
        spend = partial(seconds_of, work.run, time.process_time)
        yield Side(np.ravel(work.comparable(work.run())), spend, work.batch)
        return

    command = [program, "--serve", work.name]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        requests, replies = server.stdin, server.stdout
        assert requests and replies

        def reply() -> float:
            return float(replies.readline() or sys.exit(f"{work.name}: the program has stopped"))

        def ask(runs: int) -> float:
            requests.write(b"%d\n" % runs)
            requests.flush()
            return reply()

        result = np.frombuffer(replies.read(4 * int(reply())), dtype=np.float32)
        yield Side(np.ravel(work.comparable(result)), ask, work.batch)


def roughly(side: Side) -> float:
    runs = 1
    while (spent := side.spend(runs)) < SHORTEST_ROUND / 4:
        runs *= 4
    return spent / runs


def best_seconds(sides: Sequence[Side], budget: float) -> list[float]:
    """Each side's best round, for one run. They take turns for `budget` seconds, or five rounds.

    All get rounds of the same length, since a shorter one is likelier to be undisturbed.
    """
    best = [roughly(side) for side in sides]
    spent, rounds = sum(best), 0
    while spent < (PATIENCE if rounds < 5 else budget):
        length = min(max(SHORTEST_ROUND, *best), LONGEST_ROUND)
        for i, side in enumerate(sides):
            runs = math.ceil(length / best[i])
            seconds = side.spend(runs)
            best[i] = min(best[i], seconds / runs) if rounds else seconds / runs
            spent += seconds
        rounds += 1
    return [seconds / side.batch for seconds, side in zip(best, sides, strict=True)]
