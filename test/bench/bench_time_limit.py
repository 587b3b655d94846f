"""How far each function overruns its time_limit, on made-up problems at the size limits."""

import time
from collections.abc import Iterator

import psycopg2.errors

from measure import Result
from support.db import Db

LIMITS = 1, 5
SHARE, SLACK = 0.1, 0.5


def week(orders: int, lots: int, days: int) -> str:
    """Every order may have every lot, and half of what is ordered is there."""
    return f"""
        CREATE TABLE orders AS
        SELECT o AS order_id, 50 + o * 37 % 401 AS boxes, 1 + o * 7 % 9 AS priority,
               (17 + o % 4) / 20.0 AS min_fill, 1 + o % {days} AS first_day,
               least({days}, 3 + o % {days}) AS last_day
        FROM generate_series(1, {orders}) o;
        CREATE TABLE supply AS
        SELECT l AS farm, l % 4 AS plant, 1 + l * 13 % {days} AS day,
               {125 * orders // lots} + l % 50 AS boxes
        FROM generate_series(1, {lots}) l;
        CREATE TABLE plants AS
        SELECT p AS plant, 1 AS lead_days, {10 * orders // days} * p AS capacity
        FROM generate_series(0, 3) p"""


def shop(products: int, periods: int, machines: int, matrix: bool = False) -> str:
    """The machines are 60% loaded without their changeovers."""
    return f"""
        CREATE TABLE products AS
        SELECT p AS product, 100 + p * 37 % 800 AS setup_cost, 1 + p % 5 AS holding_cost,
               5 + p % 20 AS setup_time
        FROM generate_series(1, {products}) p;
        CREATE TABLE demand AS
        SELECT p AS product, t AS period, 1 + (p * 31 + t * 17) % 59 AS quantity,
               {machines} AS machines, {max(100, 50 * products // machines)} AS capacity
        FROM generate_series(1, {products}) p, generate_series({periods // 5}, {periods}) t;
        CREATE TABLE changeovers AS
        SELECT a AS from_product, b AS to_product, 100 + (a * 53 + b * 29) % 800 AS setup_cost
        FROM generate_series(1, {products * matrix}) a, generate_series(1, {products}) b
        WHERE a <> b"""


FISH = "'orders', 'supply', plants => 'plants'"
SHOP = "'demand', 'products', changeovers => 'changeovers'"
# It has more routings than production_schedule takes.
PAPER_ONLY = "10,000 products, 100 periods and 1,000 machines"
FAMILIES = [
    ([f"allocate_fish({FISH}, gap => 0", f"fish_front({FISH}, gap => 0",
      f"fish_plans({FISH}, gap => 0"],
     {"2,000 orders and 200 lots": week(2000, 200, 5),
      "3,000 orders and 1,000 lots": week(3000, 1000, 5),
      "150,000 orders and 20 lots": week(150_000, 20, 5),
      "5,000 orders and 4,000 lots over 3,650 days": week(5000, 4000, 3650)}),
    ([f"production_schedule({SHOP}, effort => 1000", f"baplsp_schedule({SHOP}, effort => 1000",
      f"plsp_schedule({SHOP}"],
     {"60 products, 50 periods and 20 machines": shop(60, 50, 20),
      "5,000 products, 200 periods and 200 machines": shop(5000, 200, 200),
      PAPER_ONLY: shop(10_000, 100, 1000),
      "100 products, 10,000 periods and 50 machines": shop(100, 10_000, 50),
      "1,000 products with a changeover matrix, 500 periods and 1,000 machines":
          shop(1000, 500, 1000, matrix=True)})]


def seconds(db: Db, call: str, limit: int) -> float:
    """To say in time that no plan was found keeps the limit too."""
    started = time.perf_counter()
    try:
        db.run(f"SELECT count(*) FROM {call}, time_limit => {limit})")
    except psycopg2.errors.InsufficientResources:
        pass
    return time.perf_counter() - started


def run(db: Db) -> Iterator[Result]:
    for calls, problems in FAMILIES:
        trials: dict[tuple[str, int], dict[str, float]] = {
            (call, limit): {} for call in calls for limit in LIMITS}
        for name, tables in problems.items():
            db.run(f"DROP SCHEMA IF EXISTS problem CASCADE; CREATE SCHEMA problem; "
                   f"SET search_path = problem, public; {tables}")
            db.run("VACUUM")
            for (call, limit), times in trials.items():
                if name != PAPER_ONLY or not call.startswith("production_schedule"):
                    times[name] = seconds(db, call, limit)
        for (call, limit), times in trials.items():
            worst, allowed = max(times, key=times.__getitem__), limit + SHARE * limit + SLACK
            yield Result(f"`{call.partition('(')[0]}`, `time_limit => {limit}`", "dmms",
                         times[worst], f"the worst of {len(times)}: {worst}",
                         goal=f"≤ {allowed:g} s", met=times[worst] <= allowed)
