"""Times one of SciPy's methods at the loosest tolerance that reaches a true error, and prints "seconds error".

Usage: scipy_answers.py METHOD FIXED.mtx MOVING.mtx FACTOR START UNTIL REFERENCE.txt GOAL PATIENCE
The generator is FIXED + FACTOR * (MOVING - FIXED), where FACTOR is an expression in t. UNTIL is inf for the steady
state. If no try reaches the goal, the quickest of those about as close as any counts. The seconds are "Infinity" if
none ends within PATIENCE.
"""
import multiprocessing
import sys
import time

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.io import mmread
from scipy.linalg import expm
from scipy.sparse import linalg

method, fixed_file, moving_file, expression = sys.argv[1:5]
until, goal, patience = float(sys.argv[6]), float(sys.argv[8]), float(sys.argv[9])
fixed = mmread(fixed_file).T.tocsr()
moving = mmread(moving_file).T.tocsr() - fixed
moving.eliminate_zeros()
factor = eval("lambda t: " + expression, vars(np))
start = np.zeros(fixed.shape[0])
start[int(sys.argv[5])] = 1
reference = np.loadtxt(sys.argv[7])


def integrate(tolerance):
    dense = method == "LSODA" or len(start) < 50
    a, b = (fixed.toarray(), moving.toarray()) if dense else (fixed, moving)
    slope = (lambda t, p: a @ p + factor(t) * (b @ p)) if moving.nnz else (lambda t, p: a @ p)
    jacobian = {} if method == "DOP853" else {"jac": lambda t, p: a + factor(t) * b}
    accuracy = {"rtol": tolerance, "atol": tolerance / len(start)}
    return solve_ivp(slope, (0, until), start, method, t_eval=[until], **accuracy, **jacobian).y[:, -1]


def steady(tolerance):
    """Fixes the first state's weight, and solves for the others."""
    a, b = fixed[1:, 1:], -fixed[1:, 0].toarray().ravel()
    if method == "spsolve":
        rest = linalg.spsolve(a.tocsc(), b)
    else:
        named = "rtol" if "rtol" in linalg.bicgstab.__doc__ else "tol"
        rest, _ = linalg.bicgstab(a, b, atol=0, M=sparse.diags(1 / a.diagonal()), **{named: tolerance})
    return np.append(1, rest) / (1 + rest.sum())


DIRECT = {
    "expm": lambda _: expm(fixed.toarray() * until) @ start,
    "expm_multiply": lambda _: linalg.expm_multiply(fixed * until, start),
    "spsolve": steady,
}


def attempt(tolerance):
    began = time.perf_counter()
    result = DIRECT.get(method, steady if method == "bicgstab" else integrate)(tolerance)
    return time.perf_counter() - began, np.abs(result - reference).sum()


tries = []
with multiprocessing.get_context("fork").Pool(1) as pool:
    for tolerance in [0] if method in DIRECT else 10.0 ** -np.arange(5, 14):
        try:
            tries.append(pool.apply_async(attempt, [tolerance]).get(patience))
        except multiprocessing.TimeoutError:
            break
        if tries[-1][1] <= goal:
            break
least = min((error for _, error in tries), default=0)
print(*min((each for each in tries if each[1] <= (goal if least <= goal else 2 * least)), default=("Infinity", "NaN")))
