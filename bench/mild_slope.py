"""Vincent and Briggs' shoal by the linear mild-slope equation, a reference that shares no code with seiche.

    python3 bench/mild_slope.py DATA/vincent-briggs/section4-nonbreaking.csv

It solves div(c cg grad a) + k^2 c cg a = 0 by central differences on half of the basin. It needs NumPy and SciPy.
"""
import sys

import numpy as np
from scipy.sparse import diags, eye, kron
from scipy.sparse.linalg import spsolve

GRAVITY, OMEGA, SPACING, VISCOSITY = 9.81, 2 * np.pi / 1.3, 0.1, 1e-6

x, y = np.arange(-4.5, 16.55, SPACING), np.arange(0, 12.55, SPACING)
X, Y = np.meshgrid(x, y, indexing="ij")
shoal = 0.762 * np.sqrt(np.maximum(0, 1 - ((X - 6.1) / 3.81) ** 2 - (Y / 4.95) ** 2))
depth = np.minimum(0.4572, 0.9144 - shoal)
k = np.full_like(depth, 3.0)
for _ in range(100):
    k = (k + OMEGA**2 / (GRAVITY * np.tanh(k * depth))) / 2
kh = k * depth
c_cg = (OMEGA / k) ** 2 * (0.5 + kh / np.sinh(2 * kh))


def stretch(x):
    """Perfectly matched layers at both ends."""
    return 1 + 2j * (np.maximum(0, -1.5 - x) ** 2 + np.maximum(0, x - 13.5) ** 2) / 9


def difference(count):
    return diags([-1.0, 1.0], [0, 1], shape=(count - 1, count)) / SPACING


def heights(decay):
    """H/H0 across section 4, for a rate of decay [1/m]."""
    cell = np.where((y == y[0]) | (y == y[-1]), 0.5, 1)
    along, across = kron(difference(len(x)), eye(len(y))), kron(eye(len(x)), difference(len(y)))
    # The last factor takes the error of the differences out of the wavelength.
    mass = c_cg * cell * stretch(X) * (k + 1j * decay) ** 2 * (1 - (k * SPACING) ** 2 / 12)
    on_x = (c_cg[1:] + c_cg[:-1]) / 2 * cell / stretch(X[1:] - SPACING / 2)
    on_y = (c_cg[:, 1:] + c_cg[:, :-1]) / 2 * stretch(X[:, 1:])
    matrix = diags(mass.ravel()) - along.T @ diags(on_x.ravel()) @ along - across.T @ diags(on_y.ravel()) @ across
    source = np.zeros(X.shape, complex)
    source[np.argmin(abs(x))] = 2 * c_cg[0, 0] * np.sin(k[0, 0] * SPACING) / SPACING**2 * cell
    return abs(spsolve(matrix.tocsc(), source.ravel()).reshape(X.shape))[np.argmin(abs(x - 12.2))]


at_bed = 2 * k**2 * np.sqrt(VISCOSITY / (2 * OMEGA)) / (2 * kh + np.sinh(2 * kh))
places, measured = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
for name, decay in [("inviscid", 0), ("boundary layers at the bed and under a surface film", at_bed * (1 + np.cosh(kh) ** 2))]:
    computed = np.interp(abs(places), y, heights(decay))
    error = np.sqrt(np.mean((computed - measured) ** 2))
    ratio = computed @ measured / (computed @ computed)
    print(f"{name}: {computed.max():.2f} on the axis, rms error {error:.2f}, measured over computed {ratio:.2f}")
