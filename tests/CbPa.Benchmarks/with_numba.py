"""The paper's scenario as plain slot loops that Numba compiles, with fastmath and on one thread.

Usage: with_numba.py STRATEGY LEVELS RUNS
Prints the best time in seconds, then the mean lifetime and its standard error.
`opportunistic` runs under feedback, with a new channel in every slot. Unlike the library, it works out no bound.
"""
import sys
import time

import numpy as np
from numba import njit

NODES = 100
TARGET = 2.0**4 - 1
FLOOR = TARGET * 10 ** (-3 / 10)
SPREAD = 4 * np.log(10) / 10
PHASE_ERROR = np.radians(5)
SQUARES_FACTOR = np.exp(2 * SPREAD**2)
SUM_FACTOR = (NODES - 1) / NODES * np.exp(SPREAD**2)
CURVE_POINTS = 4096
STRATEGIES = ("cb-pa", "square-root", "opportunistic", "min-power")
CB_PA, SQUARE_ROOT, OPPORTUNISTIC, MIN_POWER = range(4)

fast = njit(fastmath=True, error_model="numpy")


@fast
def draw_channel(gain, real, imaginary):
    for i in range(NODES):
        gain[i] = np.exp(SPREAD * np.random.standard_normal())
        phase = np.random.uniform(-PHASE_ERROR, PHASE_ERROR)
        real[i] = gain[i] * np.cos(phase)
        imaginary[i] = gain[i] * np.sin(phase)


@fast
def allocate(strategy, levels, energy, gain, q):
    """Sets q, and returns w_max squared by (18)."""
    most = 1.0
    if strategy == CB_PA:
        for i in range(NODES):
            q[i] = energy[i]
    else:
        most = 0.0
        for i in range(NODES):
            q[i] = np.sqrt(energy[i]) * (gain[i] if strategy == OPPORTUNISTIC else 1.0)
        for i in range(NODES):
            most = max(most, q[i])
    total, squares, factor = 0.0, 0.0, levels / most
    for i in range(NODES):
        q[i] = min(np.floor(q[i] * factor) + 1, levels) * (1 / levels)
        total += q[i]
        squares += q[i] * q[i]
    return TARGET / (SQUARES_FACTOR * squares + SUM_FACTOR * total * total)


@fast
def unit_snr(q, alive, real, imaginary):
    x, y = 0.0, 0.0
    for i in range(NODES):
        x += q[i] * alive[i] * real[i]
        y += q[i] * alive[i] * imaginary[i]
    return x * x + y * y


@fast
def retire(energy, alive, q, power, own_weight):
    """Returns how many nodes are left."""
    left = 0.0
    for i in range(NODES):
        cost = power * (q[i] * q[i] if own_weight else 1.0)
        alive[i] = alive[i] if energy[i] >= cost else 0.0
        left += alive[i]
    return left


@fast
def least_power(alive, real, q):
    """Sets q to the useful gains, and returns the squared factor that solves (13)."""
    squares = 0.0
    for i in range(NODES):
        q[i] = real[i] * alive[i]
        squares += q[i] * q[i]
    return TARGET / (squares * squares) if squares > 0 else 0.0


@fast
def simulate(strategy, levels, runs):
    np.random.seed(1)
    lifetimes, wasted, curves = np.zeros(runs), np.zeros(runs), np.zeros((CURVE_POINTS, 4))
    gain, real, imaginary, q = np.empty(NODES), np.empty(NODES), np.empty(NODES), np.empty(NODES)
    for run in range(runs):
        energy, alive, left, slot = np.random.random(NODES), np.ones(NODES), float(NODES), 0
        while True:
            if slot == 0 or strategy == OPPORTUNISTIC:
                draw_channel(gain, real, imaginary)
            power = 0.0 if strategy == MIN_POWER else allocate(strategy, levels, energy, gain, q)

            # A base station that steers sets the power again after each retirement.
            while True:
                if strategy == MIN_POWER:
                    power = least_power(alive, real, q)
                elif strategy == OPPORTUNISTIC:
                    power = TARGET / unit_snr(q, alive, real, imaginary) if left > 0 else 0.0
                before, left = left, retire(energy, alive, q, power, strategy == MIN_POWER)
                if left == before or strategy < OPPORTUNISTIC:
                    break

            snr = power * unit_snr(q, alive, real, imaginary)
            if snr < FLOOR or left < 0.1 * NODES:
                break
            point = curves[min(slot, CURVE_POINTS - 1)]
            point[0] += 1
            point[1] += left
            point[2] += snr
            point[3] += np.log2(1 + snr)
            for i in range(NODES):
                energy[i] -= power * q[i] * q[i] * alive[i]
            slot += 1
        lifetimes[run], wasted[run] = slot, energy.sum() / (0.5 * NODES)
    return lifetimes, wasted, curves


if __name__ == "__main__":
    strategy, levels, runs = STRATEGIES.index(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
    simulate(strategy, levels, 1)
    times = []
    for _ in range(3):
        start = time.perf_counter()
        lifetimes = simulate(strategy, levels, runs)[0]
        times.append(time.perf_counter() - start)
    print(min(times), lifetimes.mean(), lifetimes.std(ddof=1) / np.sqrt(runs))
