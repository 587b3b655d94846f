"""Usage: run.py [AREA]   Runs the benchmarks, and prints the tables of docs/performance.md."""

import importlib
import itertools
import os
import re
import sys
from pathlib import Path

import measure
from support.db import Db, create_database


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def line(result, ours):
    verdict = {None: "", True: ": met", False: ": **missed**"}[result.met]
    cells = [result.case if result is ours else "", result.contender, duration(result.seconds),
             "" if result is ours else f"{result.seconds / ours.seconds:,.2f}",
             "" if result.megabytes is None else f"{result.megabytes:.0f}",
             result.quality, result.goal + verdict]
    return "| " + " | ".join(cells) + " |"


def machine(db):
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (f"{cpu[1] if cpu else os.uname().machine}, {os.cpu_count()} cores, "
            f"PostgreSQL {db.value('SHOW server_version').split()[0]}.")


def main(area=""):
    for path in sorted(Path(__file__).parent.glob(f"bench_{area}*.py")):
        create_database(measure.DATABASE)
        db = Db(dbname=measure.DATABASE)
        db.run("CREATE EXTENSION plpython3u")
        print(f"\n### {path.stem.removeprefix('bench_')}\n\n{machine(db)}")
        # Importing a peer says which version runs, and that must not split the table.
        bench = importlib.import_module(path.stem)
        print()
        print("| case | contender | time | time ÷ dmms's | peak MB | result | goal |")
        print("|---|---|--:|--:|--:|---|---|")
        results = bench.run(db)
        for _, case in itertools.groupby(results, lambda result: result.case):
            ours = next(case)
            for result in itertools.chain([ours], case):
                print(line(result, ours), flush=True)
        db.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
