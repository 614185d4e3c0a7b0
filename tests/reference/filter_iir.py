"""Recursive filters from SciPy: designs, outputs and responses."""

import numpy as np
from scipy import signal
from support import noise, write

RATE = 1000
FAMILIES = ["butter", "cheby1", "cheby2", "bessel", "ellip"]
BANDS = {"lowpass": 40, "highpass": 70, "bandpass": [20, 450], "bandstop": [45, 130]}


def main() -> None:
    values = {}
    for family in FAMILIES:
        for band, edges in BANDS.items():
            for order in (1, 2, 5, 8):
                values[f"{family}.{band}.{order}"] = signal.iirfilter(
                    order, edges, rp=0.5, rs=50, btype=band, ftype=family, output="sos", fs=RATE
                )
    values["bessel.16"] = signal.bessel(16, 40, output="sos", fs=RATE)
    values["butter.32"] = signal.butter(32, 40, output="sos", fs=RATE)
    notch = np.array([np.concatenate(signal.iirnotch(f, 25, RATE)) for f in (50, 100, 150)])
    values["notch"] = notch

    x = noise(300, 2) + 3
    filters = {
        "band": signal.butter(4, [20, 450], "bandpass", output="sos", fs=RATE),
        "low": signal.ellip(5, 1, 40, 60, output="sos", fs=RATE),
        "narrow": signal.butter(3, [1, 4], "bandpass", output="sos", fs=RATE),
        "hum": notch,
    }
    for name, sos in filters.items():
        steady = signal.sosfilt_zi(sos)[:, :, None] * x[0]
        values[f"{name}.rest"] = signal.sosfilt(sos, x, axis=0)
        values[f"{name}.steady"] = signal.sosfilt(sos, x, axis=0, zi=steady)[0]
        values[f"{name}.zero_phase"] = signal.sosfiltfilt(sos, x, axis=0)

    at = np.array([5.0, 20, 55, 200, 440])
    response = signal.sosfreqz(filters["band"], at, fs=RATE)[1]
    values["response"] = np.column_stack([response.real, response.imag])
    values["delay"] = sum(
        signal.group_delay((s[:3], s[3:]), at, fs=RATE)[1] / RATE for s in filters["band"]
    )
    write("filter_iir", values)


if __name__ == "__main__":
    main()
