"""Made-up shops of identical machines, and the published PLSP/F model of them."""

import random
from typing import NamedTuple

from peers import Model

# Table 2 of Książek (2022): the machines' load without changeovers, by machines and products.
PAPER_LOADS = {(5, 5): .798, (5, 10): .86, (5, 15): .8,
               (10, 5): .822, (10, 10): .75, (10, 15): .878}


class Product(NamedTuple):
    unit_time: int
    setup_time: int
    holding_cost: int
    setup_costs: list  # by the product before it
    demand: list  # by period


class Shop(NamedTuple):
    name: str
    machines: int
    capacity: int
    products: list


def paper_shop(machines, count, seed, periods=30):
    """Section 4.1 of the paper. Its demand is scaled, or it would not give the loads of Table 2."""
    dice, capacity, quiet = random.Random(seed), 100, periods // 5
    products = []
    for _ in range(count):
        unit_time, holding_cost = dice.randint(1, 5), dice.randint(1, 5)
        setup_cost = round(dice.uniform(10, 150) * holding_cost * capacity / unit_time)
        demand = [dice.randint(1, 100) * (t >= quiet and dice.random() < 0.6)
                  for t in range(periods)]
        products.append(
            Product(unit_time, dice.randint(20, 80), holding_cost, [setup_cost] * count, demand))
    work = sum(product.unit_time * sum(product.demand) for product in products)
    scale = PAPER_LOADS.get((machines, count), 0.75) * machines * periods * capacity / work
    name = f"{machines} machines, {count} products, {periods} periods, shop {seed}"
    return Shop(name, machines, capacity, [
        product._replace(demand=[round(scale * due) for due in product.demand])
        for product in products])


def pigment_shop(count, periods, seed):
    """Of the kind of CSPLib's problem 58: one unit a period, and changeover costs by pair."""
    dice = random.Random(seed)
    products = [Product(1, 0, 10, [dice.randint(100, 200) for _ in range(count)], [0] * periods)
                for _ in range(count)]
    # Each order has a period of its own in which it could be made, so a plan exists.
    for made in dice.sample(range(periods), round(0.9 * periods)):
        dice.choice(products).demand[min(made + dice.randrange(5), periods - 1)] = 1
    return Shop(f"pigments: {count} products, {periods} periods", 1, 1, products)


def load(db, shop):
    """Fills the tables, and returns the arguments that name them."""
    products = list(enumerate(shop.products))
    db.load("products",
            "product int, unit_time int, setup_time int, setup_cost int, holding_cost int",
            [dict(product._asdict(), product=j, setup_cost=max(product.setup_costs))
             for j, product in products])
    db.load("demand", "product int, period int, quantity int",
            [dict(product=j, period=t, quantity=due)
             for j, product in products for t, due in enumerate(product.demand, 1)])
    db.load("changeovers", "from_product int, to_product int, setup_cost int",
            [dict(from_product=j, to_product=k, setup_cost=cost) for k, product in products
             for j, cost in enumerate(product.setup_costs) if cost < max(product.setup_costs)])
    return f"'demand', 'products', {shop.machines}, {shop.capacity}, changeovers => 'changeovers'"


def published_model(shop):
    """Model (1), with times in the shop's units and a free initial setup."""
    model, products = Model(), list(enumerate(shop.products))
    arrived, held = None, [[] for _ in products]
    for t in range(len(shop.products[0].demand)):
        flows = [[model.variable(to.setup_costs[j] * (j != k), shop.machines, whole=True)
                  for k, to in products] for j, _ in products]
        times = [[(flows[j][j], shop.capacity)] for j, _ in products]
        for j, k in ((j, k) for j, _ in products for k, _ in products if j != k):
            before, after = model.variable(), model.variable()
            room = shop.capacity - shop.products[k].setup_time
            model.constrain([(before, 1), (after, 1), (flows[j][k], -room)], 0, 0)
            times[j].append((before, 1))
            times[k].append((after, 1))
        for j, product in products:
            made, stock = model.variable(), model.variable(product.holding_cost)
            due = product.demand[t]
            model.constrain([*held[j], (made, 1), (stock, -1)], due, due)
            model.constrain([*times[j], (made, -product.unit_time)], low=0)
            held[j] = [(stock, 1)]
            if arrived:
                leaving = [(f, -1) for f in flows[j]]
                model.constrain([(row[j], 1) for row in arrived] + leaving, 0, 0)
        if not arrived:
            model.constrain([(f, 1) for row in flows for f in row], shop.machines, shop.machines)
        arrived = flows
    return model
