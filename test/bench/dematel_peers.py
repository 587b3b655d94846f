"""DEMATEL as a user would write it without dmms.

The peers do less than dmms: they check neither the input nor convergence, and find no levels.
"""

import textwrap

TOTAL = """
    x = ratings / ratings.sum(1).max()
    n = len(x)
    t = np.linalg.inv(np.eye(n) - x) - np.eye(n)
"""

FROM_ARRAY = """
    import numpy as np
    ratings = np.array(matrix)
    names = [str(i + 1) for i in range(len(matrix))]
"""

# Three arrays reach Python several times faster than a row for each rating would.
FROM_TABLE = """
    import numpy as np
    found = plpy.execute("SELECT array_agg(from_factor) f, array_agg(to_factor) t, "
                         "array_agg(influence) v FROM " + plpy.quote_ident(source))[0]
    names = sorted(set(found["f"]) | set(found["t"]))
    place = {name: i for i, name in enumerate(names)}
    ratings = np.zeros((len(names), len(names)))
    ratings[[place[f] for f in found["f"]], [place[t] for t in found["t"]]] = found["v"]
"""

PAIR_COLUMNS = """i int, j int, from_factor text, to_factor text, direct float8, indirect float8,
                  total float8, significant bool"""
PAIRS = """
    i, j = (index.ravel().tolist() for index in np.indices((n, n)) + 1)
    return zip(i, j, [name for name in names for _ in names], names * n, x.ravel().tolist(),
               (t - x).ravel().tolist(), t.ravel().tolist(), (t > t.mean()).ravel().tolist())
"""

FACTOR_COLUMNS = """i int, factor text, given float8, received float8, prominence float8,
                    relation float8, weight float8, nature text, connections text, quadrant text"""
FACTORS = """
    given, received = t.sum(1), t.sum(0)
    prominence, relation = given + received, given - received
    weight = np.hypot(prominence, relation)
    mean, middle = prominence.mean(), (prominence.min() + prominence.max()) / 2
    columns = [c.tolist() for c in (given, received, prominence, relation, weight / weight.sum())]
    return [(i + 1, names[i], g, r, p, d, w, "cause" if d > 0 else "effect",
             ("weak", "medium", "strong")[int(p >= mean) + int(p >= middle)],
             ("III", "IV", "II", "I")[2 * (d > 0) + int(p >= middle)])
            for i, (g, r, p, d, w) in enumerate(zip(*columns))]
"""

# Row and column sums of the series, a term at a time, until the terms vanish.
PLAIN_SQL = """
CREATE FUNCTION sql_factors_{table}() RETURNS TABLE (factor text, prominence float8)
LANGUAGE sql AS $$
WITH RECURSIVE x AS (
    SELECT from_factor, to_factor, influence / (SELECT max(s) FROM (
        SELECT sum(influence) s FROM {table} GROUP BY from_factor) sums) AS x FROM {table}),
both_ways (way, a, b, x) AS MATERIALIZED (
    SELECT 1, from_factor, to_factor, x FROM x
    UNION ALL SELECT 2, to_factor, from_factor, x FROM x),
term (way, factor, value) AS (
    SELECT way, a, sum(x) FROM both_ways GROUP BY 1, 2
    UNION ALL
    (WITH last AS (TABLE term)
     SELECT w.way, a, sum(x * value) FROM both_ways w JOIN last ON w.way = last.way AND b = factor
     WHERE value > 1e-10 GROUP BY 1, 2))
SELECT factor, sum(value) FROM term GROUP BY 1 $$
"""


def create(db):
    for signature, columns, body in (
            ("numpy_total(matrix float8[])", PAIR_COLUMNS, FROM_ARRAY + TOTAL + PAIRS),
            ("numpy_factors(matrix float8[])", FACTOR_COLUMNS, FROM_ARRAY + TOTAL + FACTORS),
            ("numpy_factors(source text)", FACTOR_COLUMNS, FROM_TABLE + TOTAL + FACTORS)):
        db.run(f"CREATE FUNCTION {signature} RETURNS TABLE ({columns}) LANGUAGE plpython3u "
               f"AS $$\n{textwrap.dedent(body)}$$")
