"""DEMATEL beside PL/Python with numpy, and beside plain SQL. Times are for one call."""

import math

import dematel_peers
import measure
from measure import Result

# Factors, how many calls one query makes, and how many times as fast as numpy dmms must be.
SIZES = [(6, 1000, 5), (50, 50, 5), (500, 1, 1), (2000, 1, None)]
LARGEST_IN_ROWS = 500
LARGEST_FOR_SQL = 50


def load_arrays(db, size, calls):
    """Random ratings from 0 to 4. Uncompressed, or unpacking them would be much of every time."""
    db.run(f"""
        SELECT setseed(0.5);
        CREATE TABLE arrays_{size} (call int, matrix float8[], source text);
        ALTER TABLE arrays_{size} ALTER matrix SET STORAGE EXTERNAL;
        INSERT INTO arrays_{size}
        SELECT call, array_agg((SELECT array_agg((i <> j)::int * floor(5 * random()))
                                FROM generate_series(1, {size}) j) ORDER BY i), 'long_{size}'
        FROM generate_series(1, {calls}) call, generate_series(1, {size}) i GROUP BY call;
        ANALYZE arrays_{size}""")


def load_long(db, size):
    db.run(f"""
        CREATE TABLE long_{size} AS
        SELECT 'F' || (at - 1) / {size} AS from_factor, 'F' || (at - 1) % {size} AS to_factor,
               influence
        FROM arrays_{size}, unnest(matrix) WITH ORDINALITY cell (influence, at) WHERE call = 1;
        ANALYZE long_{size}""")


def compare(db, size, calls, factor, function, argument):
    form = "an array" if argument == "matrix" else "a long table"
    case = f"{function}, {size:,} factors, from {form}"
    select = f"SELECT avg({'total' if function == 'total' else 'prominence'}) AS mean FROM"
    calling = f"{select} arrays_{size}, {{}}_{function}({argument})"
    contenders = [("dmms", calling.format("dematel"), calls),
                  ("PL/Python, numpy", calling.format("numpy"), calls)]
    if argument == "source" and size <= LARGEST_FOR_SQL:
        db.run(dematel_peers.PLAIN_SQL.format(table=f"long_{size}"))
        contenders.append(("plain SQL", f"{select} sql_factors_long_{size}()", 1))
    queries = [sql for _, sql, _ in contenders]
    firsts = [measure.query(sql) for sql in queries]
    times = measure.fastest(db, queries, 9 if max(first.seconds for first in firsts) < 1 else 3)
    results = []
    for (name, _, count), first, seconds in zip(contenders, firsts, times):
        mean = first.output[0]["mean"]
        assert math.isclose(mean, firsts[0].output[0]["mean"], rel_tol=1e-6), f"{case}: {name}"
        results.append(Result(case, name, seconds / count, f"mean {mean:.6g}", first.megabytes))
    if factor is not None:
        results[0] = results[0]._replace(goal=f"{factor} × numpy's speed",
                                         met=factor * results[0].seconds <= results[1].seconds)
    return results


def run(db):
    # Memoize would answer repeated calls on one table from its cache.
    for setting in ("jit = off", "enable_memoize = off"):
        db.run(f"ALTER DATABASE {measure.DATABASE} SET {setting}; SET {setting}")
    dematel_peers.create(db)
    for size, calls, factor in SIZES:
        load_arrays(db, size, calls)
        yield from compare(db, size, calls, factor, "factors", "matrix")
        if size <= LARGEST_IN_ROWS:
            load_long(db, size)
            yield from compare(db, size, calls, factor, "total", "matrix")
            yield from compare(db, size, calls, factor, "factors", "source")
