"""Debian's cbc command as a peer."""

import math
import re
import tempfile
from pathlib import Path

import measure

from .model import CORES, GRACE_SECONDS, checked


def _lp_lines(model):
    def written(terms):
        return "\n".join(f" {factor:+.17g} x{variable}" for variable, factor in terms) or " 0 x0"

    yield from ("Minimize", written(enumerate(model.costs)), "Subject To")
    for terms, low, high in model.rows:
        sides = [("=", low)] if low == high else [(">=", low), ("<=", high)]
        yield from (f"{written(terms)} {sense} {side:.17g}"
                    for sense, side in sides if math.isfinite(side))
    yield "Bounds"
    yield from (f" x{i} <= {upper:.17g}" for i, upper in enumerate(model.uppers)
                if math.isfinite(upper))
    yield "Generals"
    yield from (f" x{i}" for i, whole in enumerate(model.wholes) if whole)
    yield "End\n"


def solve(model, seconds, gap=1e-4, cores=CORES):
    with tempfile.TemporaryDirectory() as folder:
        problem, solution = Path(folder, "model.lp"), Path(folder, "solution")
        problem.write_text("\n".join(_lp_lines(model)))
        run = measure.command(["cbc", problem, "timeMode", "elapsed", "seconds", str(seconds),
                               "threads", str(cores if cores > 1 else 0), "ratioGap", str(gap),
                               "solve", "solution", solution], timeout=seconds + GRACE_SECONDS)
        text = solution.read_text() if solution.exists() else ""
    values = None
    if text.startswith(("Optimal", "Stopped")):
        values = [0.0] * len(model.costs)
        for variable, value in re.findall(r" x(\d+) +(\S+)", text):
            values[int(variable)] = float(value)
    proven = text.startswith(("Optimal", "Infeasible", "Integer infeasible"))
    bound = re.search(r"^Lower bound: +(\S+)", run.output, re.MULTILINE)
    history = [(float(found), float(cost)) for cost, found in re.findall(
        r"Integer solution of (\S+) found .*\((\S+) seconds\)", run.output)]
    return checked(model, values, proven, run.seconds, run.megabytes,
                   float(bound[1]) if bound else math.inf if proven else -math.inf, history)
