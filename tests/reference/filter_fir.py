"""FIR filters, changes of rate, detrending and envelopes from SciPy."""

import numpy as np
from scipy import signal, stats
from support import noise, write

RATE = 1000


def main() -> None:
    x = noise(201, 2) + 3
    taps = signal.firwin(21, 100, fs=RATE)
    values = {
        "lowpass": signal.firwin(20, 100, fs=RATE),
        "highpass": signal.firwin(21, 100, pass_zero=False, window="blackman", fs=RATE),
        "bandpass": signal.firwin(30, [80, 200], pass_zero=False, window=("kaiser", 6), fs=RATE),
        "bandstop": signal.firwin(31, [80, 200], fs=RATE),
        "lfilter": signal.lfilter(taps, 1, x, axis=0),
        "filtfilt": signal.filtfilt(taps, 1, x, axis=0),
        "savgol.taps": signal.savgol_coeffs(11, 4, deriv=1, delta=1 / RATE),
        "savgol.smooth": signal.savgol_filter(x, 9, 2, axis=0),
        "savgol.second": signal.savgol_filter(x, 15, 5, deriv=2, delta=1 / RATE, axis=0),
        "decimate": signal.decimate(x, 4, axis=0),
        "decimate.causal": signal.decimate(x, 4, axis=0, zero_phase=False),
        "resample.3.7": signal.resample_poly(x, 3, 7, axis=0),
        "resample.2.1": signal.resample_poly(x, 2, 1, axis=0),
        "resample.32.125": signal.resample_poly(x, 32, 125, axis=0),
        "resample.edge": signal.resample_poly(x, 3, 7, axis=0, padtype="edge"),
        "upfirdn": signal.upfirdn(
            3 * signal.firwin(141, 1 / 7, window=("kaiser", 5)), x, 3, 7, axis=0
        )[:87],
        "detrend.linear": signal.detrend(x, axis=0),
        "detrend.constant": signal.detrend(x, axis=0, type="constant"),
        "envelope.201": np.abs(signal.hilbert(x, axis=0)),
        "hilbert.200": signal.hilbert(x[:200], axis=0).imag,
        "zscore": stats.zscore(x),
        "winsorize": np.clip(x, *np.quantile(x, [0.13, 0.87], axis=0)),
        "delay": signal.group_delay((noise(9)[:, 0], 1), [123.0], fs=RATE)[1] / RATE,
    }
    write("filter_fir", values)


if __name__ == "__main__":
    main()
