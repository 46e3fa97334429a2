"""The paper's scenario as a researcher would write it in NumPy: one loop over slots, vectorised over runs.

Usage: baseline.py STRATEGY LEVELS RUNS
Prints the better of two times in seconds, then the mean lifetime and its standard error.
Dead clusters are dropped from the arrays, so no time goes into them.
"""
import sys
import time

import numpy as np


def simulate(strategy, levels, runs, nodes=100, seed=1):
    rng = np.random.default_rng(seed)
    target = 2.0**4 - 1
    floor = target * 10 ** (-3 / 10)
    spread = 4 * np.log(10) / 10
    gain_mean, gain_mean_square = np.exp(spread**2 / 2), np.exp(2 * spread**2)

    energy = rng.random((runs, nodes))
    gain = 10 ** (rng.normal(0, 4, (runs, nodes)) / 10)
    channel = gain * np.exp(1j * np.radians(rng.uniform(-5, 5, (runs, nodes))))
    alive = np.ones((runs, nodes), bool)
    lifetimes, wasted, curves, bits = [], [], [], 0.0

    slot = 0
    while len(energy):
        u = energy if strategy == "cb-pa" else np.sqrt(energy / energy.max(axis=1, keepdims=True))
        q = np.minimum(np.floor(levels * u) + 1, levels) / levels if levels else u
        mean, mean_square = q.mean(axis=1), (q * q).mean(axis=1)
        power = target / (nodes * gain_mean_square * mean_square + nodes * (nodes - 1) * gain_mean**2 * mean**2)
        alive &= energy >= power[:, None]
        w = np.sqrt(power)[:, None] * q * alive
        snr = np.abs((w * channel).sum(axis=1)) ** 2
        senders = alive.sum(axis=1)

        dead = (snr < floor) | (senders < 0.1 * nodes)
        if dead.any():
            lifetimes += [slot] * dead.sum()
            wasted += list(energy[dead].sum(axis=1) / (nodes * 0.5))
            energy, channel, alive, w, snr, senders = (x[~dead] for x in (energy, channel, alive, w, snr, senders))
        if len(energy):
            rate = np.log2(1 + snr)
            bits += rate.sum()
            curves.append((len(energy), senders.mean(), snr.mean(), rate.mean()))
        energy -= w * w
        slot += 1
    return np.array(lifetimes), np.array(wasted), curves, bits / runs


if __name__ == "__main__":
    times = []
    for _ in range(2):
        start = time.perf_counter()
        lifetimes, *_ = simulate(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
        times.append(time.perf_counter() - start)
    print(min(times), lifetimes.mean(), lifetimes.std(ddof=1) / np.sqrt(len(lifetimes)))
