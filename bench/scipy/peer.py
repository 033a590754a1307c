"""Solves one model, given as JSON on standard input, with SciPy and gradients written by hand."""
import json
import sys
import time

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit


def least_variance(covariance, returns):
    count = len(covariance)
    constraints = [
        {"type": "eq", "fun": lambda w: w.sum() - 1, "jac": lambda w: np.ones(count)},
        {"type": "ineq", "fun": lambda w: returns[0] @ w - 0.11, "jac": lambda w: returns[0]},
    ]

    def variance(w):
        image = covariance @ w
        return w @ image, 2 * image

    limits = {"bounds": [(0, 0.05)] * count, "constraints": constraints}
    return variance, count, 1, limits, [("SLSQP", {"ftol": 1e-10})]


def scorecard(columns, outcomes):
    def loss(b):
        score = columns @ b
        return np.sum(np.logaddexp(0, score) - outcomes[:, 0] * score), columns.T @ (expit(score) - outcomes[:, 0])

    return loss, columns.shape[1], -1, {}, [("BFGS", {}), ("L-BFGS-B", {"ftol": 1e-13})]


request = json.load(sys.stdin)
model = {"least-variance": least_variance, "scorecard": scorecard}[request["name"]]
function, count, sign, limits, methods = model(*map(np.array, request["tables"]))
results = []
for method, options in methods:
    began = time.process_time()
    found = minimize(function, np.zeros(count), jac=True, method=method, options={"maxiter": 5000, **options}, **limits)
    results.append({"method": method, "seconds": time.process_time() - began, "target": sign * found.fun})
json.dump(results, sys.stdout)
