"""helpers.WELL by the equations of docs/equations.md, written out again with no product code.

316 at 80 °C has E = 190.52 GPa and S = 138 MPa by the starter curves; the viscosity is unknown.
"""

from math import hypot, pi, sqrt

A, B, d, t = 0.025, 0.019, 0.0066, 0.005
E, S, METAL, P = 190.52e9, 138e6, 8030, 10e5


def frequency(L=0.2, rho=970, E=E, metal=METAL):
    mean, k = (A + B) / 2, 1 - B / A
    slender = 1.875**2 / (2 * pi * L**2) * sqrt(E * (mean**2 + d**2) / (16 * metal))
    shape = 0.99 * (1 + k + k * k) / (1 + 1.1 * (mean / L) ** (3 * (1 - 0.8 * d / mean)))
    sensor = 1 - 2700 / metal / ((mean / d) ** 2 - 1) / 2
    return slender * shape * (1 - rho / (2 * metal)) * sensor * (1 - 0.61 * A / L)


def velocity_at(ratio, L=0.2, rho=970):
    return ratio * frequency(L, rho) * B / 0.22


def bending(L=0.2):
    return 16 * L**2 * (1 + 2 * B / A) / (3 * pi * A**2 * (1 - (d / A) ** 4))


def step_bending(step_length, tip):
    return 16 * step_length**2 / (pi * tip**2 * (1 - (d / tip) ** 4))


def dynamic(V, G, ratio, rho=970):
    return 2.2 * G * rho * V * V / 2 * hypot(0.1 / (1 - 4 * ratio**2), 1 / (1 - ratio**2))


def steady(V, G, D=A, rho=970):
    e = (d / D) ** 2
    axial, hoop = 1.4 * G * rho * V * V / 2 + P / (1 - e), P * (1 + e) / (1 - e)
    return sqrt(((axial - P) ** 2 + (axial - hoop) ** 2 + (hoop - P) ** 2) / 2)
