"""Filters, wavelets and spectra in other libraries, each in the layout that suits it best."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pywt
from brainflow.data_filter import DataFilter, FilterTypes
from inputs import Array, Compiled, Peer, Work, noise
from scipy import ndimage, signal

LENGTH = 4096


def by_channel(length: int, channels: int) -> Array:
    return np.ascontiguousarray(noise(length, channels).T)


def sosfilt(channels: int) -> Work:
    sections = signal.butter(8, [20, 450], "bandpass", fs=1000, output="sos").astype(np.float32)
    x = by_channel(LENGTH, channels)
    return Work(lambda: signal.sosfilt(sections, x), np.transpose)


def brainflow() -> Work:
    """It has only double, works in place, and designs the filter anew in each call."""
    x = by_channel(LENGTH, 16).astype(np.float64)

    def run() -> Array:
        y = x.copy()
        for channel in y:
            DataFilter.perform_bandpass(channel, 1000, 20, 450, 8, FilterTypes.BUTTERWORTH, 0)
        return y

    return Work(run, np.transpose)


def fir() -> dict[str, Work]:
    taps = signal.firwin(101, 100, fs=1000).astype(np.float32)
    x = by_channel(LENGTH, 16)
    forms: dict[str, Callable[[], Array]] = {
        "lfilter": partial(signal.lfilter, taps, np.float32(1), x),
        "oaconvolve": partial(signal.oaconvolve, x, taps[None], axes=1),
        "fftconvolve": partial(signal.fftconvolve, x, taps[None], axes=1),
        "convolve1d": partial(ndimage.convolve1d, x, taps, mode="constant", origin=-50),
    }
    return {name: Work(run, lambda y: y[:, :LENGTH].T) for name, run in forms.items()}


def dwt(batch: int) -> Work:
    x = np.ascontiguousarray(noise(250 * batch, 16).reshape(batch, 250, 16).transpose(0, 2, 1))
    run = partial(pywt.wavedec, x, pywt.Wavelet("db4"), level=4)
    return Work(run, lambda bands: np.concatenate(bands, axis=-1)[0].T, batch)


def fftw(row: str, size: int, channels: int) -> dict[str, Compiled]:
    bins = size // 2 + 1

    def runs(values: Array) -> Array:
        return values.reshape(channels, -1, 2)[:, :bins].T

    def frames(values: Array) -> Array:
        return values.reshape(bins, channels, 2).transpose(2, 0, 1)

    layouts = {"runs": runs, "padded": runs, "frames": frames} if channels > 1 else {"runs": runs}
    return {f"({name})": Compiled(f"{row}/fftw-{name}", order) for name, order in layouts.items()}


def welch() -> dict[str, Work]:
    x = by_channel(LENGTH, 16)
    window = signal.get_window("hann", 256).astype(np.float32)
    # `welch` loops over its segments in Python; `spectrogram` takes all at once.
    return {
        "welch": Work(lambda: signal.welch(x, 1000, window)[1], np.transpose),
        "spectrogram": Work(
            lambda: signal.spectrogram(x, 1000, window, noverlap=128)[2].mean(-1), np.transpose
        ),
    }


PEERS = [
    Peer("iir", "SciPy sosfilt", lambda _: sosfilt(16)),
    Peer("iir", "liquid-dsp", lambda _: Compiled("iir/liquid", lambda y: y.reshape(16, -1).T)),
    Peer("iir", "BrainFlow", lambda _: brainflow()),
    Peer("iir-2ch", "SciPy sosfilt", lambda _: sosfilt(2)),
    Peer("fir", "SciPy", lambda _: fir(), 1e-5),
    Peer("dwt", "PyWavelets,", lambda _: {f"{n} at once": dwt(n) for n in (8, 32, 128)}, 1e-5),
    Peer("fft", "FFTW", lambda _: fftw("fft", 256, 16), 1e-5),
    Peer("fft-1ch", "FFTW", lambda _: fftw("fft-1ch", 1024, 1), 1e-5),
    Peer("welch", "SciPy", lambda _: welch(), 1e-5),
]
