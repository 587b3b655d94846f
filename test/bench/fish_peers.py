"""The model as Knudseth et al. (2022) publish it, for the peers. Numbers are its formulas'.

Two things favour the peers: variables exist only for lots in the supply and for days and farms
that an order allows, and boxes need not be whole.
"""

import math
from collections import Counter, defaultdict
from fractions import Fraction

from fish_weeks import DAYS, DC_WEIGHT
from peers import Model, total

CENTRE = "centre"
AUGMENTATION = 1e-3  # λ


def _grouped(rows, *columns):
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(map(row.get, columns))].append(row)
    return groups


def _acceptable(order, lot):
    """(27)–(30)"""
    return (all(name in lot.get("certificates", []) for name in order.get("requires", []))
            and not any(name in lot.get("diseases", []) for name in order.get("refuses", [])))


class PublishedModel:
    def __init__(self, week):
        self.model, self.volume, self.priority = Model(), [], []
        self.plants = {plant["plant"]: plant for plant in week.plants}
        self.centre_days = DAYS + max(plant["lead_days"] for plant in week.plants)
        self.lots = list(_grouped(week.supply, "farm", "plant", "species", "size_class").values())
        self.lots_of_kind = _grouped([dict(rows[0], lot=i) for i, rows in enumerate(self.lots)],
                                     "species", "size_class")
        self.shipped = defaultdict(list)  # by lot, place and day
        for rows in _grouped(week.orders, "order_id").values():
            self.add_order(rows)
        self.add_stock()
        self.model.constrain(self.priority)  # (42), whose bound each solve sets

    def add_order(self, rows):
        """(10)–(14), (31)"""
        order, chosen = rows[0], []
        home = order.get("internal_plant")
        for place in [*self.plants, CENTRE] if home is None else [home]:
            closes = self.centre_days if place == CENTRE else DAYS
            for day in range(order.get("first_day", 1),
                             min(order.get("last_day", closes), closes) + 1):
                chosen.append(self.model.binary())
                for demand in _grouped(rows, "species").values():
                    self.add_demand(demand, place, day, chosen[-1])
        self.model.constrain([(y, 1) for y in chosen], high=1)
        self.priority += [(y, order["priority"]) for y in chosen]

    def limit(self, boxes, y, least, most):
        self.model.constrain([(y, -most), *((x, 1) for x in boxes)], high=0)
        if least > 0:
            self.model.constrain([(y, -least), *((x, 1) for x in boxes)], low=0)

    def add_demand(self, rows, place, day, y):
        """(15)–(26)"""
        of_all_sizes = []
        for row in rows:
            worth = row.get("box_value", 1) * (DC_WEIGHT if place == CENTRE else 1)
            boxes = []
            for lot in self.lots_of_kind[row.get("species"), row.get("size_class")]:
                if place in (CENTRE, lot["plant"]) and _acceptable(row, lot):
                    boxes.append(self.model.variable())
                    self.shipped[lot["lot"], place, day].append((boxes[-1], 1))
                    self.volume.append((boxes[-1], worth))
            self.limit(boxes, y, row.get("min_boxes", 0), row["boxes"])
            of_all_sizes += boxes
        most = rows[0].get("total_boxes", rows[0]["boxes"])
        least = math.ceil(most * Fraction(str(rows[0].get("min_fill", 1))))
        self.limit(of_all_sizes, y, least, most)

    def balance(self, lot, place, days, moved):
        """(3), (4), (6)–(9). Returns the stock of each evening."""
        arrivals, stocks = Counter(), {}
        for row in self.lots[lot]:
            if (row.get("location") == "dc") == (place == CENTRE):
                arrivals[row["day"] or 1] += row["boxes"]
        for day in range(1, days + 1):
            stocks[day] = self.model.variable()
            terms = [(stocks[day], 1), *self.shipped[lot, place, day], *moved.get(day, [])]
            if day > 1:
                terms.append((stocks[day - 1], -1))
            self.model.constrain(terms, arrivals[day], arrivals[day])
        return stocks

    def add_stock(self):
        """(5)"""
        stored = defaultdict(list)
        for lot, rows in enumerate(self.lots):
            plant = rows[0]["plant"]
            lead = self.plants[plant]["lead_days"]
            sent = {day: self.model.variable() for day in range(1, DAYS + 1)}
            stocks = self.balance(lot, plant, DAYS, {day: [(b, 1)] for day, b in sent.items()})
            self.balance(lot, CENTRE, self.centre_days,
                         {day + lead: [(b, -1)] for day, b in sent.items()})
            for day, stock in stocks.items():
                stored[plant, day].append((stock, 1))
        for (plant, _), terms in stored.items():
            if self.plants[plant].get("capacity") is not None:
                self.model.constrain(terms, high=self.plants[plant]["capacity"])

    def solve(self, peer, eps, seconds, gap):
        """(41), (42). Returns the answer, and its volume and priority if it has a plan."""
        reach = sum(priority for _, priority in self.priority)
        for x, worth in self.volume:
            self.model.costs[x] = -worth
        for y, priority in self.priority:
            self.model.costs[y] = -AUGMENTATION * priority / reach
        self.model.rows[-1] = (self.priority, eps, math.inf)
        answer = peer(self.model, seconds, gap)
        if answer.values is None:
            return answer, None
        return answer, (total(self.volume, answer.values),
                        round(total(self.priority, answer.values)))

    def most_priority(self, peer, seconds):
        """(2) alone. The answer's cost is minus the priority."""
        self.model.costs = [0] * len(self.model.costs)
        for y, priority in self.priority:
            self.model.costs[y] = -priority
        self.model.rows[-1] = (self.priority, 0, math.inf)
        return peer(self.model, seconds)
