"""Made-up plants with unlike lines, and a model of them for the peers."""

import itertools
import random
from typing import NamedTuple

from peers import Model

WEEK_HOURS = 120
LOAD = 0.78  # before changeovers
FAMILIES = 4
HOUR_COST = 90  # of a changeover


class Product(NamedTuple):
    family: int
    holding_cost: float
    backlog_cost: float
    initial_stock: int
    demand: list  # by week


class Routing(NamedTuple):
    rate: int
    unit_cost: float
    min_lot: int


class Line(NamedTuple):
    routings: dict  # by product; it starts set up for the first
    changeover_hours: list  # by the family before and the family after


class Plant(NamedTuple):
    name: str
    weeks: int
    products: list
    lines: list


def made_up(product_count, line_count, weeks, seed=1):
    """A few products sell most. Each has a home line, and most a slower or dearer second one."""
    dice, products = random.Random(seed), []
    speeds = [dice.choice([16, 20, 25]) for _ in range(line_count)]
    lines = [Line({}, [[dice.randint(1, 2) if a == b else dice.randint(3, 5) + 2 * (a > b)
                        for b in range(FAMILIES)] for a in range(FAMILIES)]) for _ in speeds]
    shares = [dice.lognormvariate(0, 0.8) for _ in range(product_count)]
    for j, share in enumerate(shares):
        home, second = j % line_count, dice.randrange(line_count)
        weekly = LOAD * WEEK_HOURS * speeds[home] * share / sum(shares[home::line_count])
        holding_cost = dice.choice([0.2, 0.3, 0.5, 0.8])
        products.append(Product(
            dice.randrange(FAMILIES), holding_cost, 15 * holding_cost,
            round(weekly * dice.uniform(0.5, 2.5)),
            [round(weekly * dice.uniform(0.4, 2.2)) if dice.random() < 0.77 else 0
             for _ in range(weeks)]))
        lines[second].routings[j] = Routing(speeds[second] - 2, 0.25, 3 * speeds[second])
        lines[home].routings[j] = Routing(speeds[home], 0, 3 * speeds[home])
    return Plant(f"{product_count:,} products, {line_count} lines, {weeks} weeks", weeks, products,
                 lines)


def load(db, plant):
    """Fills the tables, and returns the arguments that name them."""
    products, lines = list(enumerate(plant.products)), list(enumerate(plant.lines))
    db.load("products",
            "product int, family int, holding_cost float8, backlog_cost float8, initial_stock int",
            [dict(product._asdict(), product=j) for j, product in products])
    db.load("demand", "product int, period int, quantity int",
            [dict(product=j, period=t, quantity=due)
             for j, product in products for t, due in enumerate(product.demand, 1)])
    db.load("routings", "product int, machine int, rate int, unit_cost float8, min_lot int",
            [dict(routing._asdict(), product=j, machine=m)
             for m, line in lines for j, routing in line.routings.items()])
    db.load("calendar", "machine int, period int, capacity int",
            [dict(machine=m, period=t + 1, capacity=WEEK_HOURS)
             for m, _ in lines for t in range(plant.weeks)])
    db.load("changeovers",
            "machine int, from_family int, to_family int, setup_time int, setup_cost int",
            [dict(machine=m, from_family=a, to_family=b, setup_time=hours,
                  setup_cost=HOUR_COST * hours)
             for m, line in lines for a, row in enumerate(line.changeover_hours)
             for b, hours in enumerate(row)
             if {a, b} <= {product.family for product in plant.products}])
    db.load("initial_setup", "machine int, product int",
            [dict(machine=m, product=next(iter(line.routings))) for m, line in lines])
    return "schema => 'public', span => false"


def _add_week(model, plant, line, carried, made):
    """Adds a line's week after the setups `carried`, and returns those that it leaves."""
    count = len(line.routings)
    left = {j: model.variable(upper=1) for j in line.routings}
    place = {j: model.variable(upper=count) for j in line.routings}
    entries, exits, busy = {j: [] for j in left}, {j: [] for j in left}, []
    for i, j in itertools.permutations(line.routings, 2):
        hours = line.changeover_hours[plant.products[i].family][plant.products[j].family]
        change = model.binary(HOUR_COST * hours)
        entries[j].append(change)
        exits[i].append(change)
        busy.append((change, hours))
        # Places rise along the sequence, so a circle must pass through the setup carried in.
        model.constrain([(place[i], 1), (place[j], -1), (change, count), (carried[j], -count)],
                        high=count - 1)
    for j, routing in line.routings.items():
        entered = model.variable(upper=1)
        model.constrain([(entered, -1), *((change, 1) for change in entries[j])], 0, 0)
        model.constrain([(carried[j], 1), (entered, 1), (left[j], -1),
                         *((change, -1) for change in exits[j])], 0, 0)
        most = min(WEEK_HOURS * routing.rate, max(sum(plant.products[j].demand), routing.min_lot))
        for setup, least in (carried[j], 0), (entered, routing.min_lot):
            quantity = model.variable(routing.unit_cost)
            model.constrain([(quantity, 1), (setup, -most)], high=0)
            if least:
                model.constrain([(quantity, 1), (setup, -least)], low=0)
            busy.append((quantity, 1 / routing.rate))
            made[j].append((quantity, 1))
    model.constrain(busy, high=WEEK_HOURS)
    return left


def textbook_model(plant):
    """Lot sizing with sequences and carried setups. A line enters a product once a week at most."""
    model, held, setups = Model(), [[] for _ in plant.products], []
    for line in plant.lines:
        setups.append({j: model.variable(upper=int(i == 0)) for i, j in enumerate(line.routings)})
        model.constrain([(setup, 1) for setup in setups[-1].values()], 1, 1)
    for t in range(plant.weeks):
        made = [[] for _ in plant.products]
        setups = [_add_week(model, plant, line, carried, made)
                  for line, carried in zip(plant.lines, setups)]
        for j, product in enumerate(plant.products):
            stock, owed = model.variable(product.holding_cost), model.variable(product.backlog_cost)
            due = product.demand[t] - (product.initial_stock if t == 0 else 0)
            model.constrain([*held[j], *made[j], (stock, -1), (owed, 1)], due, due)
            held[j] = [(stock, 1), (owed, -1)]
    return model
