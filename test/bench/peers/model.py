"""The model that the peers are given, and their checked answer."""

import math
from collections import Counter
from typing import NamedTuple

# Both peers overrun their limits. They are ended only this long after, and then have no answer.
GRACE_SECONDS = 20
# The backend and one solver process.
CORES = 2
TOLERANCE = 1e-4


class Model:
    """Variables are numbers from 0, and none may be negative."""

    def __init__(self):
        self.costs, self.uppers, self.wholes, self.rows = [], [], [], []

    def variable(self, cost=0, upper=math.inf, whole=False):
        self.costs.append(cost)
        self.uppers.append(upper)
        self.wholes.append(whole)
        return len(self.costs) - 1

    def binary(self, cost=0):
        return self.variable(cost, 1, True)

    def constrain(self, terms, low=-math.inf, high=math.inf):
        """`terms` are pairs of a variable and its factor. Repeated variables add up."""
        factors = Counter()
        for variable, factor in terms:
            factors[variable] += factor
        self.rows.append((list(factors.items()), low, high))

    def allows(self, values):
        def within(terms, low, high):
            slack = TOLERANCE * max([1, *(abs(factor) for _, factor in terms)])
            return low - slack <= total(terms, values) <= high + slack

        return all(within(*row) for row in self.rows) and all(
            -TOLERANCE <= value <= upper + TOLERANCE
            and (not whole or abs(value - round(value)) <= TOLERANCE)
            for value, upper, whole in zip(values, self.uppers, self.wholes))


class Answer(NamedTuple):
    values: list | None  # by variable; None unless a valid point was found
    cost: float  # infinite without values
    proven: bool  # optimal within the gap or, without values, infeasible
    seconds: float
    megabytes: float
    bound: float
    history: list  # the seconds and the cost of each point that it reported

    def cost_after(self, seconds):
        """What it had in hand by then, so that one long run stands for the shorter ones."""
        return min((cost for found, cost in self.history if found <= seconds), default=math.inf)


def total(terms, values):
    return sum(factor * values[variable] for variable, factor in terms)


def checked(model, values, proven, seconds, megabytes, bound=-math.inf, history=()):
    """CBC can report an invalid point when its time runs out, so each is checked."""
    if values is None or not model.allows(values):
        return Answer(None, math.inf, proven and values is None, seconds, megabytes, bound, [])
    cost = total(enumerate(model.costs), values)
    return Answer(values, cost, proven, seconds, megabytes, min(bound, cost),
                  [*history, (seconds, cost)])
