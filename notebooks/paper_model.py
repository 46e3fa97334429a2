"""The paper's model in plain Python, to check CbPa's lifetimes cluster by cluster.

Usage: python3 paper_model.py nodes.csv. That file comes from `cbpa run FILE --out DIR --nodes`.
Numbers in brackets are the paper's equations. The battery, the slot and the noise are all 1.
"""

import cmath
import csv
import math
import sys

BIT_RATE = 4  # of all links together, in bit/s/Hz
LEVELS = 8
SIGMA = 4 * math.log(10) / 10  # 4 dB of shadowing, as the deviation of ln(gain)


def lifetime(nodes: list[dict[str, str]], target_snr: float, equal: bool, feedback: bool) -> int:
    """The slots that one cluster sends, under CB-EPA if equal, and else under CB-PA."""
    joules = [float(node["energyJoules"]) for node in nodes]
    paths = [cmath.rect(float(node["gain"]), float(node["phaseErrorRadians"])) for node in nodes]
    n, slot = len(nodes), 0
    alive = list(range(n))
    while True:
        q = [1 if equal else min(math.floor(LEVELS * e) + 1, LEVELS) / LEVELS for e in joules]  # (15)
        own_terms = sum(x * x for x in q) * math.exp(2 * SIGMA**2)
        mean_signal = own_terms + (n - 1) / n * sum(q) ** 2 * math.exp(SIGMA**2)  # (17)
        while True:  # Under feedback, each retirement raises the scale.
            signal = abs(sum(q[i] * paths[i] for i in alive)) ** 2  # (6), at the scale 1
            planned = signal if feedback else mean_signal
            scale_squared = target_snr / planned if planned > 0 else 0  # (18)
            able = [i for i in alive if joules[i] >= scale_squared]
            if able == alive:
                break
            alive = able
        if scale_squared * signal < target_snr * 10**-0.3 or len(alive) < n / 10:
            return slot
        for i in alive:
            joules[i] -= scale_squared * q[i] ** 2  # (9), (21)
        slot += 1


def main(path: str) -> None:
    clusters: dict[tuple[str, str], list[dict[str, str]]] = {}
    with open(path, newline="", encoding="utf-8") as file:
        for node in csv.DictReader(file):
            clusters.setdefault((node["run"], node["link"]), []).append(node)
    target_snr = 2 ** (BIT_RATE / len({link for _, link in clusters})) - 1  # (33)
    print("run,link,pa,epa,paFeedback,epaFeedback")
    for (run, link), nodes in clusters.items():
        cases = [(False, False), (True, False), (False, True), (True, True)]
        print(run, link, *(lifetime(nodes, target_snr, *case) for case in cases), sep=",")


if __name__ == "__main__":
    main(sys.argv[1])
