"""How many moves a second the production search tries, as the plant grows."""

import re
from collections.abc import Iterator

from measure import Result
from production import plants
from support.db import Db

SIZES = (40, 4, 13), (150, 10, 26), (1000, 40, 52)
SECONDS = 5


def run(db: Db) -> Iterator[Result]:
    for size in SIZES:
        plant = plants.made_up(*size)
        arguments = plants.load(db, plant)
        db.run("SET client_min_messages = debug1")
        db.run(f"SELECT count(*) FROM production_schedule({arguments}, time_limit => {SECONDS})")
        db.run("RESET client_min_messages")
        moves, seconds = re.findall(r"tried (\d+) moves in (\S+) s", "".join(db.notices))[-1]
        yield Result(plant.name, "production_schedule", float(seconds),
                     f"{int(moves) / float(seconds) / 1e6:.1f} million moves a second")
