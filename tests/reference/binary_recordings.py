"""Summaries of the public sets' binary recordings, as their reference readers read them.

tests/io_binary/real_recordings.cpp computes the same summaries. Where docs/binary-formats.md lists
a difference from a reference reader, the reference's result is adjusted here, with a comment.
"""

import os
from pathlib import Path

import h5py
import mne
import numpy as np
import pyedflib
import pyxdf
import scipy.io
from support import write

MICROVOLTS = {"V": 1e6, "mV": 1e3, "uV": 1, "µV": 1, "nV": 1e-3}

# The folders under MYELIN_DATA whose files are summarised.
SETS = """
    bci2-ia bci2-iib bci2-iv biopatrec bnci2015-003 eegmmidb eegmmidb-more exoskeleton ninapro-db1
    unibo-inail formats/bdf formats/brainvision formats/edf formats/mat5 formats/mat73 formats/xdf
"""


def text_hash(texts):
    value = 0
    for byte in "".join(f"{text}\n" for text in texts).encode():
        value = (value * 257 + byte) % 1_000_000_007
    return value


def checksum(values):
    """The mean with weights that depend on the position, and the mean magnitude."""
    values = np.asarray(values, dtype=float)
    weights = np.arange(len(values)) * 7919 % 1009 / 1009 - 0.5
    return [np.mean(values * weights), np.mean(np.abs(values))] if len(values) else [0, 0]


def nearest(x):
    return int(np.sign(x) * np.floor(abs(x) + 0.5))


def group(rate, names, signals, events, gaps=(), start=0):
    """`events` are (frame, length, label), and `gaps` (frame, seconds)."""
    events = sorted(events, key=lambda event: event[0])
    return {
        "shape": [len(signals[0]) if names else 0, len(names), text_hash(names), len(events)],
        "events": [text_hash(f"{frame} {length} {label}" for frame, length, label in events)],
        "times": [rate, start, *np.ravel(gaps)],
        "samples": [checksum(signal) for signal in signals],
    }


def in_frames(annotations, rate):
    return [
        (nearest(onset * rate), nearest(max(duration, 0) * rate), label)
        for onset, duration, label in annotations
    ]


def by_rate(names, rates, signals, annotations):
    groups = []
    for rate in dict.fromkeys(rates):
        members = [i for i, each in enumerate(rates) if each == rate]
        chosen = [signals[i] for i in members]
        groups.append(
            group(rate, [names[i] for i in members], chosen, in_frames(annotations, rate))
        )
    # Events get a group of their own where no signal is fast enough to place them.
    if annotations and max(rates, default=0) <= 1:
        groups.append(group(1000, [], [], in_frames(annotations, 1000)))
    main = max(range(len(groups)), key=lambda i: np.prod(groups[i]["shape"][:2]))
    return [groups.pop(main), *groups]


def with_pyedflib(path):
    with pyedflib.EdfReader(str(path)) as file:
        names = file.getSignalLabels()
        signals = [
            file.readSignal(i, digital=True) & 0xFFFF  # The trigger bits, unscaled.
            if name == "Status" and path.suffix == ".bdf"
            else file.readSignal(i) * MICROVOLTS.get(file.getPhysicalDimension(i), 1)
            for i, name in enumerate(names)
        ]
        annotations = list(zip(*file.readAnnotations(), strict=True))
        return by_rate(names, list(file.getSampleFrequencies()), signals, annotations)


def mne_signals(raw):
    """Voltages in microvolts, and everything else in the unit that the file names."""
    units = [raw._orig_units.get(name, "uV") for name in raw.ch_names]
    return [
        signal * (1e6 if unit in MICROVOLTS else 1 / channel["range"])
        for signal, unit, channel in zip(raw.get_data(), units, raw.info["chs"], strict=True)
    ]


def mne_annotations(raw):
    notes = raw.annotations
    return list(zip(notes.onset, notes.duration, notes.description, strict=True))


def edf_with_mne(path):
    """One channel at a time, since MNE resamples all that it reads to the highest rate."""
    read = mne.io.read_raw_bdf if path.suffix == ".bdf" else mne.io.read_raw_edf
    whole = read(path, stim_channel=None)
    parts = [read(path, include=[name], stim_channel=None) for name in whole.ch_names]
    rates = [part.info["sfreq"] for part in parts]
    signals = [mne_signals(part)[0] for part in parts]
    if path.suffix == ".bdf" and whole.ch_names[-1] == "Status":
        signals[-1] = signals[-1].astype(int) & 0xFFFF
    if path.name != "derived_gaps_plus_d.edf":
        return by_rate(whole.ch_names, rates, signals, mne_annotations(whole))
    # MNE closes the gaps. The file is seconds 0-4, 7-9 and 20-22 of test_generator.edf, whose
    # last annotation is at 600 s.
    events = [(0, 0, "Recording starts"), ((600 - 14) * 200, 0, "Recording ends")]
    return [group(200, whole.ch_names, signals, events, [(800, 3), (1200, 11)])]


def edf(path):
    try:
        return with_pyedflib(path)
    except OSError:
        print(f"pyEDFlib refuses {path.name}; MNE is the reference")
        return edf_with_mne(path)


def with_mne(path):
    raw = mne.io.read_raw(path)
    rate = raw.info["sfreq"]
    events = in_frames(mne_annotations(raw), rate)
    # A new segment is a gap rather than an event.
    gaps = [(frame, 0) for frame, _, label in events if label == "New Segment/"]
    events = [event for event in events if event[2] != "New Segment/"]
    return [group(rate, raw.ch_names, mne_signals(raw), events, gaps)]


def xdf_frame(time, stamps, period):
    beyond = time - np.clip(time, stamps[0], stamps[-1])
    return int(np.argmin(np.abs(stamps - time))) + nearest(beyond / period)


def xdf(path):
    streams = [stream for stream in pyxdf.load_xdf(path)[0] if len(stream["time_stamps"])]
    (signal,) = [each for each in streams if each["info"]["channel_format"] != ["string"]]
    info, stamps = signal["info"], signal["time_stamps"]
    nominal, effective = float(info["nominal_srate"][0]), info["effective_srate"]
    # Markers keep their own stamps.
    markers = [
        (time, "/".join(sample))
        for stream in pyxdf.load_xdf(path, dejitter_timestamps=False)[0]
        if stream["info"]["channel_format"] == ["string"]
        for time, sample in zip(stream["time_stamps"], stream["time_series"], strict=True)
    ]
    events = [(xdf_frame(time, stamps, 1 / effective), 0, label) for time, label in markers]
    gaps = [(i, stamps[i] - 2 * stamps[i - 1] + stamps[i - 2]) for i, _ in info["segments"][1:]]
    described = (info["desc"][0] or {}).get("channels")
    names = (
        [channel["label"][0] for channel in described[0]["channel"]]
        if described
        else [f"ch{i + 1}" for i in range(signal["time_series"].shape[1])]
    )
    rate = nominal if abs(effective / nominal - 1) <= 0.01 else effective
    return [group(rate, names, signal["time_series"].T, events, gaps)]


def scipy_leaves(path, value):
    if type(value) is not np.ndarray or np.iscomplexobj(value):
        return
    flat = value.ravel(order="F")
    for i, item in enumerate(flat if value.dtype.kind in "OV" else []):
        if value.dtype.names is None:
            yield from scipy_leaves(f"{path}{{{i + 1}}}", item)
        for field in value.dtype.names or []:
            element = f"({i + 1})" if value.size > 1 else ""
            yield from scipy_leaves(f"{path}{element}.{field}", item[field])
    if value.dtype.kind not in "OV" and value.size:
        yield path, list(flat) if value.dtype.kind == "U" else value


def hdf5_leaves(file, path, node):
    def referred(dataset):
        return enumerate((file[reference] for reference in dataset[()].ravel()), 1)

    if isinstance(node, h5py.Group):
        for field, child in node.items():
            if "MATLAB_class" in child.attrs:
                yield from hdf5_leaves(file, f"{path}.{field}", child)
            else:
                for i, element in referred(child):
                    yield from hdf5_leaves(file, f"{path}({i}).{field}", element)
    elif node.attrs.get("MATLAB_empty") or node.dtype.names:
        return
    elif node.attrs["MATLAB_class"] == b"cell":
        for i, cell in referred(node):
            yield from hdf5_leaves(file, f"{path}{{{i}}}", cell)
    elif node.attrs["MATLAB_class"] == b"char":
        yield path, [row.tobytes().decode("utf-16-le") for row in node[()].T]
    else:
        yield path, node[()].T


def mat(path):
    """Every array of real numbers and every text, by its path."""
    if h5py.is_hdf5(path):
        with h5py.File(path) as file:
            names = [name for name in file if name[0] != "#"]
            leaves = [leaf for name in names for leaf in hdf5_leaves(file, name, file[name])]
    else:
        variables = scipy.io.loadmat(path)
        leaves = [leaf for name in variables for leaf in scipy_leaves(name, variables[name])]
    lines, sums = [], []
    for name, value in sorted(leaves, key=lambda leaf: leaf[0]):
        if isinstance(value, list):
            lines += [name, *(row.rstrip(" ") for row in value)]
        else:
            lines += [name, *map(str, value.shape)]
            sums.append(checksum(value.ravel(order="F")))
    return {"shape": [len(leaves), text_hash(lines)], "samples": sums}


def main():
    mne.set_log_level("ERROR")
    readers = {".edf": edf, ".bdf": edf, ".vhdr": with_mne, ".gdf": with_mne, ".xdf": xdf}
    root = Path(os.environ["MYELIN_DATA"])
    values = {}
    for path in sorted(path for each in SETS.split() for path in (root / each).rglob("*")):
        name = path.relative_to(root).as_posix()
        if path.suffix in readers:
            groups = readers[path.suffix](path)
            values[f"{name}:groups"] = [len(groups)]
            for i, summary in enumerate(groups):
                values |= {f"{name}:{i}:{key}": numbers for key, numbers in summary.items()}
        elif path.suffix == ".mat" and "4.2c" not in name:
            values |= {f"{name}:{key}": numbers for key, numbers in mat(path).items()}
    write("binary_recordings", values)


if __name__ == "__main__":
    main()
