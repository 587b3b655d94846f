"""What every benchmark uses. A bench_*.py has `run(db)`, which yields Result rows."""

import subprocess
import threading
import time
from typing import NamedTuple

from support import processes
from support.db import Db

DATABASE = "bench"


class Result(NamedTuple):
    """One contender on one case. Yield dmms first, then its peers under the same `case`."""

    case: str
    contender: str
    seconds: float
    quality: str = ""  # such as "cost 1,234", "114 points, exact" or "no plan"
    megabytes: float | None = None
    goal: str = ""  # what dmms must reach here, if anything…
    met: bool | None = None  # …and whether it did


class Measured(NamedTuple):
    output: object
    seconds: float
    megabytes: float


def _watched(pid, work):
    """Run `work`, sampling the private memory of a process and its children."""
    peak, finished = 0, threading.Event()

    def watch():
        nonlocal peak
        while True:
            family = [pid, *processes.children(pid)]
            peak = max(peak, sum(processes.kilobytes(member, "RssAnon") for member in family))
            if finished.wait(0.05):
                return

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        started = time.perf_counter()
        output = work()
        seconds = time.perf_counter() - started
    finally:
        finished.set()
        watcher.join()
    return Measured(output, seconds, peak / 1024)


def query(sql):
    """Rows, time and peak memory (backend and solvers) of one run on a new connection."""
    db = Db(dbname=DATABASE)
    try:
        return _watched(db.pid, lambda: db.rows(sql))
    finally:
        db.close()


def command(arguments, stdin="", timeout=None):
    """Output, time and peak memory of a peer program. One that overruns is ended."""
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as process:
        def finish():
            try:
                return process.communicate(stdin, timeout)[0]
            except subprocess.TimeoutExpired:
                process.kill()
                return process.communicate()[0]

        return _watched(process.pid, finish)


def fastest(db, queries, rounds):
    """The least seconds of each query on a warm connection.

    They take turns, which spreads any drift of the machine's speed over all of them.
    """
    def warm_seconds(sql):
        db.rows(sql)
        started = time.perf_counter()
        db.rows(sql)
        return time.perf_counter() - started

    times = [[warm_seconds(sql) for sql in queries] for _ in range(rounds)]
    return [min(turns) for turns in zip(*times)]
