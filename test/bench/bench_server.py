"""How late a statement_timeout is answered, at worst over many moments of each long call."""

import time

import psycopg2.errors

import measure
from measure import Result
from support import calls
from support.db import psql

GOAL = 0.1
MOMENTS = 0.02, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 2


def lateness(db, call, seconds):
    """None if the call ended first."""
    db.run(f"SET statement_timeout = {seconds * 1000}")
    started = time.perf_counter()
    try:
        db.run(call)
    except psycopg2.errors.QueryCanceled:
        return time.perf_counter() - started - seconds
    return None


def run(db):
    psql(calls.TABLES, "-d", measure.DATABASE)
    delays = {}
    for call in calls.ENDLESS_CALLS + calls.BIG_CALLS:
        found = [lateness(db, call, seconds) for seconds in MOMENTS]
        delays.setdefault(calls.name_of(call), []).extend(filter(None, found))
    name = max(delays, key=lambda function: max(delays[function], default=0))
    worst = max(delays[name])
    yield Result(f"{sum(map(len, delays.values()))} timeouts in {len(delays)} long functions",
                 "dmms", worst, f"the latest answer, from `{name}`", goal=f"≤ {GOAL} s",
                 met=worst <= GOAL)
