"""Classical RK4 on SciPy's CSR product, from the uniform distribution.

Usage: scipy_steps.py GENERATOR.mtx; then each input line "h steps" is answered by "seconds checksum".
"""
import sys
import time

import numpy as np
from scipy.linalg.blas import daxpy
from scipy.sparse import csr_matrix

entries = np.loadtxt(sys.argv[1], comments="%")
size = int(entries[0, 0])
a = csr_matrix((entries[1:, 2], (entries[1:, 1].astype(np.int32) - 1, entries[1:, 0].astype(np.int32) - 1)), (size, size))
del entries

for request in sys.stdin:
    h, steps = request.split()
    h = float(h)
    p = np.full(size, 1 / size)
    began = time.perf_counter()
    for _ in range(int(steps)):
        total, stage = p.copy(), p
        for weight, ahead in (h / 6, h / 2), (h / 3, h / 2), (h / 3, h):
            stage = a @ stage
            daxpy(stage, total, a=weight)
            stage *= ahead
            stage += p
        p = daxpy(a @ stage, total, a=h / 6)
    seconds = time.perf_counter() - began
    print(seconds, float(np.sum(p * (np.arange(size) * 7919 % 1009))), flush=True)
