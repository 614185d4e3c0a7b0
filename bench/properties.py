"""What is measured without a peer. Each function gives its figures, and the same as text."""

import os
import resource
import subprocess
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from inputs import Compiled
from timing import best_seconds, started

Measured = tuple[dict[str, float], str]

# Arithmetic on one channel; a multiply-add, a sum, a difference and a product each count as one.
OPERATIONS = {
    # Four for each section, and the gain.
    "iir": 4096 * (8 * 4 + 1),
    # MAV, ZC, the first difference, SSC, WL and five lags.
    "features": 250 * 10,
    # Two filters of 8 taps for each pair of coefficients.
    "dwt": (128 + 67 + 37 + 22) * 2 * 8,
}

# What the CMake target myelin::compiled defines.
COMPILED_ONCE = ("-DMYELIN_SEPARATE_LINALG", "-DMYELIN_SEPARATE_COMPILATION")

ONLY_FILTERING = """
#include <myelin/filter/iir.hpp>
using namespace myelin::literals;
myelin::frame_buffer<float> clean(myelin::frames<const float> x) {
    return myelin::filter::apply(x, 1000_Hz, myelin::filter::bandpass<4>(20_Hz, 450_Hz));
}
"""


def times(program: str, names: Iterable[str], budget: float, alike: bool = False) -> list[float]:
    with ExitStack() as stack:
        sides = [stack.enter_context(started(program, Compiled(name))) for name in names]
        if alike and not all(np.allclose(sides[0].result, side.result, 1e-4) for side in sides):
            sys.exit(f"{' and '.join(names)} give different results")
        return best_seconds(sides, budget)


def listed(title: str, figures: dict[str, float], form: str) -> Measured:
    lines = (f"  {name:32}{value:10{form}}" for name, value in figures.items())
    return figures, "\n".join([title, *lines])


def peak(program: str, budget: float) -> Measured:
    with started(program, Compiled("peak")) as side:
        count = float(side.result[0])
    fastest, *kernels = times(program, ["peak", *(f"{name}/usual" for name in OPERATIONS)], budget)
    rate = count / fastest
    shares = {
        name: 16 * operations / seconds / rate
        for (name, operations), seconds in zip(OPERATIONS.items(), kernels, strict=True)
    }
    _, text = listed(f"shares of {rate / 1e9:.1f} billion multiply-adds a second", shares, ".0%")
    return {"multiply_adds_per_second": rate, **shares}, text


def scaling(program: str, budget: float) -> Measured:
    figures: dict[str, float] = {}
    for kernel in OPERATIONS:
        names = [f"{kernel}/{size}" for size in ("usual", "frames-x10", "channels-x10")]
        usual, *larger = times(program, names, budget / 2)
        figures |= {name: each / usual for name, each in zip(names[1:], larger, strict=True)}
    return listed("time over that at the usual size; 10 is linear", figures, ".1f")


def tails(program: str, budget: float) -> Measured:
    figures = {}
    for name in ("iir", "iir-2ch"):
        noise, tail = times(program, [name, f"{name}/tail"], budget / 2)
        figures[name] = tail / noise
    return listed("time on an impulse's decaying tail over that on noise", figures, ".2f")


def composition(program: str, budget: float) -> Measured:
    names = ["pipeline/composed", "pipeline/by-hand", "pipeline/by-hand-unchecked"]
    composed, checked, unchecked = times(program, names, budget, alike=True)
    figures = {"same checks for NaN": composed / checked, "no checks": composed / unchecked}
    return listed("a pipeline's time over that of its stages called by hand", figures, ".2f")


def latency(program: str, _budget: float) -> Measured:
    done = subprocess.run([program, "--latency", "decision"], stdout=subprocess.PIPE, check=True)
    seconds = dict(zip(("median", "p99.9", "worst"), map(float, done.stdout.split()), strict=True))
    micro = {name: 1e6 * value for name, value in seconds.items()}
    return seconds, listed("µs by the wall clock, over 100 000 live decisions", micro, ".2f")[1]


def compiling(_program: str, _budget: float) -> Measured:
    root = Path(__file__).parent.parent

    def example(page: str) -> str:
        return (root / page).read_text().split("```cpp\n")[1].split("```")[0]

    def seconds(source: str, *flags: str) -> float:
        command = ["g++", "-std=c++20", "-O2", "-march=native", f"-I{root / 'include'}", *flags]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(
            [*command, "-xc++", "-c", "-o", os.devnull, "-"], input=source.encode(), check=True
        )
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    files = {
        "xsimd": ("#include <xsimd/xsimd.hpp>",),
        "only filtering": (ONLY_FILTERING,),
        "README, fitting compiled once": (example("README.md"), *COMPILED_ONCE),
        "README, header-only": (example("README.md"),),
    }
    rounds = [{name: seconds(*file) for name, file in files.items()} for _ in range(3)]
    best = {name: min(each[name] for each in rounds) for name in files}
    unit = best.pop("xsimd")
    figures = {name: value / unit for name, value in best.items()}
    return listed(f"time over the {unit:.1f} s of a file that only includes xsimd", figures, ".1f")


PROPERTIES: dict[str, Callable[[str, float], Measured]] = {
    each.__name__: each for each in (peak, scaling, tails, composition, latency, compiling)
}
