"""Prints the constants of spatial/detail/rational_logarithm.hpp, and their largest error."""

import numpy as np
from scipy.interpolate import AAA

x = np.geomspace(2.0**-15, 1, 4000)
poles = AAA(x, np.log(x), max_terms=17, rtol=0, clean_up=False).poles()
assert not poles.imag.any() and poles.real.max() < 0
shifts = np.sort(-poles.real).astype(np.float32)
terms = np.column_stack([np.ones_like(x), -shifts / (x[:, None] + shifts)])
solution = np.linalg.lstsq(terms, np.log(x))[0]
weights = (solution[1:] * shifts).astype(np.float32)
rest = np.log(x) + (weights / (x[:, None] + shifts)).sum(1)
for name, values in (("shifts", shifts), ("weights", weights)):
    print(name, ", ".join(f"{value:.8e}F" for value in values))
print(f"offset {rest.mean():.10f}\nerror {np.abs(rest - rest.mean()).max():.1e}")
