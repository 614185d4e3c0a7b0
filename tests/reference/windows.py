"""Tapers, from SciPy."""

from scipy.signal import get_window
from scipy.signal.windows import dpss
from support import write

PLAIN = [
    "boxcar",
    "bartlett",
    "hann",
    "hamming",
    "blackman",
    "blackmanharris",
    "nuttall",
    "flattop",
]

values = {}
for window in [*((name,) for name in PLAIN), ("tukey", 0.3), ("gaussian", 2.5), ("kaiser", 8.6)]:
    for n in (1, 12, 15):
        values[f"{window[0]}.{n}.symmetric"] = get_window(window, n, fftbins=False)
        values[f"{window[0]}.{n}.periodic"] = get_window(window, n)
for n in (9, 64, 251):
    tapers, values[f"ratios.{n}"] = dpss(n, 3.5, 7, return_ratios=True)
    values[f"dpss.{n}"] = tapers.T
values["ratios.long"] = dpss(20000, 4, 8, return_ratios=True)[1]
write("windows", values)
