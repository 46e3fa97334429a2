"""The paper's scenario in NumPy, as fast as we can make it: one loop over slots, vectorised over runs.

Usage: with_numpy.py STRATEGY LEVELS RUNS
Prints the best time in seconds, then the mean lifetime and its standard error.
It uses real dot products, works in place on batches of runs that fit the cache, and drops dead clusters now and then.
"""
import sys
import time

import numpy as np

NODES = 100
TARGET = 2.0**4 - 1
FLOOR = TARGET * 10 ** (-3 / 10)
SPREAD = 4 * np.log(10) / 10
SQUARES_FACTOR = np.exp(2 * SPREAD**2)
SUM_FACTOR = (NODES - 1) / NODES * np.exp(SPREAD**2)


def simulate(strategy, levels, runs, rng):
    top = levels or 1  # energies and weights are counted in levels, which saves two passes a slot
    energy = top * rng.random((NODES, runs))
    gain = 10 ** (rng.normal(0, 4, (NODES, runs)) / 10)
    phase = np.radians(rng.uniform(-5, 5, (NODES, runs)))
    real, imaginary = gain * np.cos(phase), gain * np.sin(phase)
    alive, senders, lives = np.ones((NODES, runs)), np.full(runs, NODES), np.ones(runs, bool)
    unretired = alive > 0
    ones, q = np.ones(NODES), np.empty((NODES, runs))
    lifetimes, wasted, curves, slot = [], [], [], 0

    while len(lives):
        u = energy
        if strategy == "square-root":
            np.multiply(energy, top * top / energy.max(axis=0), out=q)
            u = np.sqrt(q, out=q)
        if levels:
            u = np.ceil(u, out=q)
        power = TARGET / (SQUARES_FACTOR * np.einsum("ij,ij->j", u, u) + SUM_FACTOR * (ones @ u) ** 2)

        # A retired node is marked with a 0, and few retire in any one slot.
        pays = energy >= top**3 * power
        broke = np.flatnonzero(np.greater(unretired, pays, out=pays))
        if len(broke):
            unretired.flat[broke] = alive.flat[broke] = 0
            senders = senders - np.bincount(broke % len(lives), minlength=len(lives))
        np.multiply(u, alive, out=q)
        snr = power * (np.einsum("ij,ij->j", real, q) ** 2 + np.einsum("ij,ij->j", imaginary, q) ** 2)

        dies = lives & ((snr < FLOOR) | (senders < 0.1 * NODES))
        if dies.any():
            lifetimes += [slot] * dies.sum()
            wasted += list(energy[:, dies].sum(axis=0) / (top * NODES * 0.5))
            lives &= ~dies
        curves.append((lives.sum(), senders @ lives, snr @ lives, np.log2(1 + snr) @ lives))
        q *= q
        q *= top * power * lives
        energy -= q
        slot += 1

        if lives.sum() < 0.8 * len(lives):
            energy, real, imaginary, alive, unretired, q, senders, lives = (
                x.compress(lives, axis=-1) for x in (energy, real, imaginary, alive, unretired, q, senders, lives))
    return lifetimes, wasted, curves


if __name__ == "__main__":
    strategy, levels, runs = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    times = []
    for batches in (1, 2):
        rng = np.random.default_rng(1)
        start = time.perf_counter()
        lifetimes = np.concatenate([simulate(strategy, levels, runs // batches, rng)[0] for _ in range(batches)])
        times.append(time.perf_counter() - start)
    print(min(times), lifetimes.mean(), lifetimes.std(ddof=1) / np.sqrt(len(lifetimes)))
