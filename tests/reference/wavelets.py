"""Wavelets from PyWavelets. Denoising, by its formulas on PyWavelets' transform."""

import warnings

import numpy as np
import pywt
from support import noise, write

MODES = "zero constant symmetric reflect periodic smooth antisymmetric antireflect periodization"
NAMES = [
    *(f"db{n}" for n in range(1, 11)),
    *(f"sym{n}" for n in range(2, 9)),
    *(f"coif{n}" for n in range(1, 6)),
    *pywt.wavelist("bior"),
    *pywt.wavelist("rbio"),
]
warnings.filterwarnings("ignore", "Level value")


def sure(d):
    candidates = np.sort(abs(d))
    risks = [np.minimum(d**2, t**2).sum() - 2 * (abs(d) <= t).sum() for t in candidates]
    return candidates[np.argmin(risks)]


def hybrid(d):
    n, universal = len(d), np.sqrt(2 * np.log(len(d)))
    sparse = (d @ d - n) / n < np.log2(n) ** 1.5 / np.sqrt(n)
    return universal if sparse else min(universal, sure(d))


def denoise(x, rule, shrinkage, source):
    approximation, *details = pywt.wavedec(x, "db2", level=3)
    shrunk = []
    for d in details:
        sigma = np.median(abs((d, details[-1], np.concatenate(details))[source])) / 0.6745
        universal, minimax = np.sqrt(2 * np.log(len(x))), 0.3936 + 0.1829 * np.log2(len(x))
        t = sigma * (universal, sure(d / sigma), hybrid(d / sigma), minimax)[rule]
        # SURE's threshold is one of the coefficients, which must not survive by rounding.
        hard = d * (abs(d) > t * (1 + 1e-12))
        adaptive = d - t + 2 * t / (1 + np.exp(2.1 * d / t))
        shrunk.append((hard, pywt.threshold(d, t, "soft"), adaptive)[shrinkage])
    return pywt.waverec([approximation, *shrunk], "db2")[: len(x)]


values = {name: pywt.Wavelet(name).filter_bank for name in NAMES}
for i, mode in enumerate(MODES.split()):
    for name, n in (("db3", 41), ("bior2.2", 24), ("db5", 3)):
        bands = pywt.wavedec(noise(n)[:, 0], name, mode, level=2)
        values[f"dwt.{i}.{name}"] = np.concatenate(bands)
        bands[-1][:] = 0
        values[f"idwt.{i}.{name}"] = pywt.waverec(bands, name, mode)[:n]

x = noise(64, 2)
bands = pywt.swt(x, "db2", 3, axis=0, trim_approx=True)
values["swt"] = np.array(bands)
bands[-1] = 0 * bands[-1]
values["iswt"] = np.transpose([pywt.iswt([b[:, c] for b in bands], "db2") for c in range(2)])
leaves = pywt.WaveletPacket(x, "db2", axis=0).get_level(3, "freq")
values["packets"] = [leaf.data for leaf in leaves]
values["packets.paths"] = [int(leaf.path.translate({97: "0", 100: "1"}), 2) for leaf in leaves]
for name in ("morl", "mexh", "cmor1.5-1.0"):
    z, values[f"{name}.hz"] = pywt.cwt(x[:33], [1, 2.5, 7, 20], name, 1 / 250, axis=0)
    values[name] = np.stack([z.real, z.imag], axis=1)

trial = noise(896, 2)
for level in range(3, 7):
    low, high = pywt.wavedec(trial, "db3", level=level, axis=0)[:2]
    values[f"rms.cA{level}"], values[f"rms.cD{level}"] = (
        np.sqrt((b**2).mean(0)) for b in (low, high)
    )
mavs = np.array([abs(b).mean(0) for b in pywt.wavedec(trial[:250], "db4", level=4, axis=0)])
values["mav"], values["mav.pooled"] = mavs, [mavs[0], mavs[1:].mean(0)]
for n in (896, 301):
    low = pywt.wavedec(trial[:n], "bior1.3", level=3, axis=0)[0]
    values[f"ketenci.{n}"] = [low.mean(0), (np.diff(low, axis=0) ** 2).mean(0)]

spiky = noise(61)[:, 0] + 12 * (np.arange(61) % 29 == 5)
for rule, shrinkage, source in np.ndindex(4, 3, 3):
    values[f"denoise.{rule}{shrinkage}{source}"] = denoise(spiky, rule, shrinkage, source)
write("wavelets", values)
