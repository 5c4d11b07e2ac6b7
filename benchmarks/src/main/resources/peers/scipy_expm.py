"""Times expm_multiply from one state, and prints "seconds mean".

Usage: scipy_expm.py GENERATOR.mtx START_STATE TIME WEIGHTS.txt
"""
import sys
import time

import numpy as np
from scipy.io import mmread
from scipy.sparse.linalg import expm_multiply

a = mmread(sys.argv[1]).T.tocsr() * float(sys.argv[3])
p = np.zeros(a.shape[0])
p[int(sys.argv[2])] = 1
began = time.perf_counter()
p = expm_multiply(a, p)
print(time.perf_counter() - began, float(p @ np.loadtxt(sys.argv[4])))
