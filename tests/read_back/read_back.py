"""Has myelin-inspect write each format, and reads the files with MNE, pyEDFlib and NumPy.

The source is an EDF+ file from pyEDFlib, so it also checks our reader on every way that it decodes:
whole groups of eight signals and the rest, with an even or an odd number of samples in a record.
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
import pyedflib
from numpy.testing import assert_allclose, assert_equal

EVENTS = [(0.4, 0.0, "rest"), (1.0, 1.2, "fist, tight"), (2.6, 0.2, "işaret")]
SECONDS = 4


def write_source(path, rate, names):
    spans = 100 * np.arange(1, len(names) + 1)
    headers = [
        pyedflib.highlevel.make_signal_header(name, "uV", rate, -int(span), int(2 * span))
        for name, span in zip(names, spans, strict=True)
    ]
    noise = np.random.default_rng(rate).uniform(-1, 1, (len(names), SECONDS * rate))
    header = {**pyedflib.highlevel.make_header(), "annotations": EVENTS}
    pyedflib.highlevel.write_edf(str(path), noise * spans[:, None], headers, header)
    return pyedflib.highlevel.read_edf(str(path))[0]


def check_events(onsets, durations, labels, rate):
    for onset, duration, label, event in zip(onsets, durations, labels, EVENTS, strict=True):
        assert_allclose(onset, event[0], atol=1e-6)
        # BrainVision gives an instant the length of one frame, and pyEDFlib gives it -1.
        assert_allclose(max(duration, 0), event[1], atol=1.001 / rate * (event[1] == 0) + 1e-6)
        assert_equal(label.removeprefix("Label/"), event[2])


def check(program, folder, rate, channels):
    names = [f"EMG {c + 1}" for c in range(channels)]
    source = folder / "source.edf"
    microvolts = write_source(source, rate, names)
    step = np.ptp(microvolts, axis=1, keepdims=True) / 65535

    def written(ending):
        path = folder / f"written.{ending}"
        subprocess.run([program, source, "-o", path], check=True, capture_output=True)
        return path

    edf = written("edf")
    for path, bound in ((edf, step), (written("vhdr"), 1e-7 * abs(microvolts) + 1e-9)):
        raw = mne.io.read_raw(path, verbose="error")
        assert_equal(raw.ch_names, names)
        assert_allclose(raw.info["sfreq"], rate, rtol=1e-9)
        assert np.all(abs(1e6 * raw.get_data() - microvolts) <= bound), path
        marks = raw.annotations
        check_events(marks.onset, marks.duration, marks.description, rate)

    with pyedflib.EdfReader(str(edf)) as reader:
        assert_equal(reader.getSignalLabels(), names)
        assert_equal(reader.getSampleFrequencies(), [rate] * channels)
        assert_equal(reader.getPhysicalDimension(0), "uV")
        assert np.all(abs([reader.readSignal(c) for c in range(channels)] - microvolts) <= step)
        check_events(*reader.readAnnotations(), rate)

    assert_allclose(np.load(written("npy")).T, microvolts, atol=1e-9)

    with written("csv").open(encoding="utf-8-sig", newline="") as file:
        title, *rows = csv.reader(file)
    assert_equal([cell.split(" [")[0] for cell in title[1 : 1 + channels]], names)
    table = np.array([row[: 1 + channels] for row in rows], dtype=float)
    assert_allclose(table[:, 0], np.arange(SECONDS * rate) / rate, atol=1e-9)
    assert_allclose(table[:, 1:].T, microvolts, atol=1e-9)


for rate, channels in ((250, 3), (500, 16), (125, 19)):
    with tempfile.TemporaryDirectory() as folder:
        check(sys.argv[1], Path(folder), rate, channels)
