"""A pylsl program on the other end of a stream.

send FILE CHANNELS RATE  streams a file of float32 frames flat out, and waits to be killed.
receive NAME COUNT FILE  writes a stream's channel names and its first samples as JSON.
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


if __name__ == "__main__":
    if "LSLAPICFG" not in os.environ:
        sys.exit("LSLAPICFG must keep this program to loopback")
    {"send": send, "receive": receive}[sys.argv[1]](*sys.argv[2:])
