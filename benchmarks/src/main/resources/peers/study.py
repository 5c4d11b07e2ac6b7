"""One point of the fg-bg study in SciPy: the steady state, then 100 intervals to t = 150 with a peak from 10 to 40.

Arguments: the generator outside the peak, that within it, and a measure's value in each state.
Prints the least time in seconds, and the sum of the measure over all rows.
"""
import sys
import time

import numpy as np
import scipy.io
from scipy.sparse.linalg import expm_multiply, spsolve

TIMES = np.linspace(0, 150, 101)


def steady(flow):
    rest = spsolve(flow[1:, 1:].tocsc(), -flow[1:, 0].toarray().ravel())
    weights = np.concatenate(([1.0], rest))
    return weights / weights.sum()


def point(calm, peak, measure):
    p = steady(calm)
    total = p @ measure
    for flow, begin, end in ((calm, 0, 10), (peak, 10, 40), (calm, 40, 150)):
        times = TIMES[(TIMES > begin) & (TIMES <= end)]
        p = expm_multiply(flow * (times[0] - begin), p)
        rows = expm_multiply(flow, p, start=0, stop=times[-1] - times[0], num=len(times))
        total += (rows @ measure).sum()
        if times[-1] < end:
            p = expm_multiply(flow * (end - times[-1]), rows[-1])
    return total


def main():
    calm, peak = (scipy.io.mmread(name).T.tocsr() for name in sys.argv[1:3])
    measure = np.loadtxt(sys.argv[3])
    best = float("inf")
    for _ in range(3):
        began = time.perf_counter()
        total = point(calm, peak, measure)
        best = min(best, time.perf_counter() - began)
    print(best, float(total))


main()
