"""A pylsl program on the other end of a stream.

send FILE CHANNELS RATE  streams a file of float32 frames flat out, and waits to be killed.
receive NAME COUNT FILE  writes a stream's channel names and its first samples as JSON.
leave NAME ID FILE       once the file exists, sends five frames and a marker, and ends.
units TYPE:UNIT...       sends a frame of twos on channels of these kinds, and waits to be killed.
"""

import json
import os
import sys
import time
from pathlib import Path

import numpy as np
import pylsl

PATIENCE = 120


def send(path, channels, rate):
    frames = np.fromfile(path, np.float32).reshape(-1, int(channels))
    info = pylsl.StreamInfo("peer", "EMG", int(channels), float(rate), "float32", "peer")
    outlet = pylsl.StreamOutlet(info)
    if not outlet.wait_for_consumers(PATIENCE):
        sys.exit("nobody listened")
    start = pylsl.local_clock()
    for first in range(0, len(frames), 37):
        chunk = frames[first : first + 37]
        outlet.push_chunk(chunk, start + (first + len(chunk) - 1) / float(rate))
    time.sleep(PATIENCE)


def receive(name, count, path):
    inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", name, timeout=PATIENCE)[0])
    info = inlet.info(PATIENCE)
    samples = [inlet.pull_sample(PATIENCE)[0] for _ in range(int(count))]
    found = {"type": info.type(), "names": info.get_channel_labels(), "samples": samples}
    Path(path).write_text(json.dumps(found))


def leave(name, source_id, path):
    samples = pylsl.StreamOutlet(pylsl.StreamInfo(name, "EEG", 1, 100, "float32", source_id))
    cues = pylsl.StreamInfo(name + "-cues", "Markers", 1, 0, "string", source_id)
    markers = pylsl.StreamOutlet(cues)
    deadline = time.monotonic() + PATIENCE
    while not (Path(path).exists() and samples.have_consumers() and markers.have_consumers()):
        if time.monotonic() > deadline:
            sys.exit("nobody listened")
        time.sleep(0.01)
    samples.push_chunk([[value] for value in range(5)])
    markers.push_sample(["end"])
    time.sleep(1)  # liblsl drops what it has not sent.


def units(*channels):
    info = pylsl.StreamInfo("units", "EEG", len(channels), 100, "float32", "units")
    described = info.desc().append_child("channels")
    for each in channels:
        kind, unit = each.split(":")
        node = described.append_child("channel")
        node.append_child_value("type", kind)
        node.append_child_value("unit", unit)
    outlet = pylsl.StreamOutlet(info)
    if not outlet.wait_for_consumers(PATIENCE):
        sys.exit("nobody listened")
    outlet.push_sample([2] * len(channels))
    time.sleep(PATIENCE)


if __name__ == "__main__":
    if "LSLAPICFG" not in os.environ:
        sys.exit("LSLAPICFG must keep this program to loopback")
    globals()[sys.argv[1]](*sys.argv[2:])
