"""Summaries of the public text and NPY recordings, as NumPy and lvm_read read them.

Usage: text_recordings.py DATA_FOLDER. Each line of values/text_recordings.txt has, between tabs:
the path, the rate, the frames, the channels, the events, the CRC-32 of the samples as 64-bit
floats frame by frame, and the channel names where the file has any.
"""

import sys
import zlib
from pathlib import Path

import lvm_read
import numpy as np


def plain(path):
    return np.loadtxt(path, delimiter=",", ndmin=2), 0, 0, []


def labelled(path):
    table = np.loadtxt(path, delimiter=",")
    return table[:, :-1], 0, 1 + np.count_nonzero(np.diff(table[:, -1])), []


def trials(path):
    array = np.load(path)
    frames = np.swapaxes(array, -1, -2).reshape(-1, array.shape[-2])
    return frames, 0, len(frames) // array.shape[-1], []


def openbci(path):
    lines = path.read_text().splitlines()
    rate = next((float(line.split()[3]) for line in lines if line.startswith("%Sample Rate")), 0)
    # Neither the names, nor the zeros that stand in for them, nor a row that is cut off.
    rows = [line for line in lines if line[:1].isdigit() and line.count(",") >= 8]
    rows = [row for row in rows if set(row.split(",")) != {"0.0"}]
    return np.loadtxt(rows, delimiter=",", usecols=range(1, 9)), rate, 0, []


def brainflow(path):
    table = np.loadtxt(path)
    return table[:, 1:17], 250, np.count_nonzero(table[:, -1]), []


def lvm(path):
    # Given the path, lvm_read would drop the letters that are not UTF-8.
    content = lvm_read.read_str(path.read_text(encoding="cp1252"))
    assert content["Segments"] == 1
    segment = content[0]
    names, table = segment["Channel names"], segment["data"]
    shift = names[0] == "X_Value"
    kept = [
        i
        for i in range(table.shape[1])
        if names[i] not in ("X_Value", "Comment") and not np.isnan(table[:, i]).all()
    ]
    units = segment.get("Y_Unit_Label", [""] * len(names))
    factors = [1e6 if units[i - shift] == "Volts" else 1 for i in kept]
    comments = sum(bool(comment) for comment in segment.get("comments", []))
    return table[:, kept] * factors, 1 / segment["Delta_X"][0], comments, [names[i] for i in kept]


READERS = {
    "3dc/**/*.txt": plain,
    "myo-readings/*/*.txt": labelled,
    "oz-speller/*/eeg.npy": trials,
    "formats/openbci/*.txt": openbci,
    "formats/brainflow/*.csv": brainflow,
    "formats/lvm/*.lvm": lvm,
}


def main():
    folder = Path(sys.argv[1])
    lines = []
    for pattern, reader in READERS.items():
        for path in sorted(folder.glob(pattern)):
            samples, rate, events, names = reader(path)
            checksum = zlib.crc32(np.ascontiguousarray(samples, "<f8").tobytes())
            name = path.relative_to(folder).as_posix()
            fields = [name, f"{rate:.13g}", *samples.shape, events, checksum, *names]
            lines.append("\t".join(map(str, fields)) + "\n")
    target = Path(__file__).parent / "values" / "text_recordings.txt"
    target.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
