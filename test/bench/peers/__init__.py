"""A mixed-integer model, and the open solvers that minimize it.

    model = Model()
    x = model.variable(cost=-3, upper=4, whole=True)
    model.constrain([(x, 2)], high=7)
    answers = {name: solve(model, seconds=10, cores=2) for name, solve in PEERS.items()}

Give a peer the wall time and the cores that dmms had. Each runs in a process of its own, so that
its memory can be measured and an overrun ended. PEERS lacks HiGHS where it cannot be fetched.
"""

from . import cbc, highs
from .model import Answer, Model, total

__all__ = ["Answer", "Model", "PEERS", "total"]

PEERS = {"CBC": cbc.solve} | ({"HiGHS": highs.solve} if highs.fetch() else {})
