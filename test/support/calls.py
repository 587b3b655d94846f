"""A call of every function on the tables of tables.sql, for tests that apply to all of them."""

import re

from support.db import ROOT, create_database, psql

FISH = "'t_orders', 't_supply', plants => 't_plants'"
EDITED_ALLOCATION = "'SELECT order_id, route, day, farm, plant, species, quality, size_class, " \
                    "2 * boxes AS boxes FROM t_allocation'"
EDITED_SCHEDULE = "'SELECT * FROM t_schedule WHERE period > 2'"

SOURCE_CALLS = [f"SELECT * FROM {call}" for call in (
    f"allocate_fish({FISH})",
    f"fish_front({FISH}, points => 3)",
    f"fish_orders('t_allocation', {FISH})",
    f"fish_stock('t_allocation', {FISH})",
    f"fish_check({EDITED_ALLOCATION}, {FISH})",
    "baplsp_schedule('t_demand', runs => 20, effort => 0.01)",
    "plsp_schedule('t_demand')",
    "plsp_stock('t_schedule', 't_demand')",
    f"plsp_check({EDITED_SCHEDULE}, 't_demand')",
    "dematel_total('t_ratings')",
    "dematel_factors('t_ratings')",
    "dematel_defuzzify('t_fuzzy')",
    "dematel_stability('t_ratings', 20)",
    "risk_map('t_risks', 't_links')",
    "risk_consequences('t_risks', 't_links')",
    "pest_assess('t_pest')",
    "dematel_plot('t_ratings')",
    "risk_plot('t_risks')",
    "plsp_plot('t_schedule')",
    "fish_front_plot('t_front')")]

MATRIX = "'{{0,3,1},{1,0,2},{0,1,0}}'::float8[]"
VALUE_CALLS = [
    f"SELECT * FROM dematel_total({MATRIX})",
    f"SELECT * FROM dematel_factors({MATRIX})",
    "SELECT vibration_rms(x), vibration_stats(x), orbit_radius(x, y), orbit_stats(x, y) "
    "FROM t_samples",
    "SELECT vibration_rms(x) AS a, vibration_stats(x) AS b, orbit_radius(x, y) AS c, "
    "orbit_stats(x, y) AS d FROM t_burst",
    "SELECT t, pareto_rank(x, y) OVER () FROM t_samples WHERE t < 0.01 ORDER BY t",
    "SELECT vibration_waveform(t, x) FROM t_samples",
    "SELECT s.* FROM t_burst, vibration_spectrum(x, 4096, 256) s",
    "SELECT e.* FROM t_burst, vibration_envelope(x, 4096, 500, 700) e",
    "SELECT vibration_zone(vibration_velocity(x, 4096, 'g'), 2, 'rigid') FROM t_burst",
    "SELECT dmms_number('1 200,5')",
    "SELECT * FROM bearing_frequencies(1797, 9, 7.94, 39.04)",
    "SELECT vibration_plot(x, 4096), orbit_plot(x, y) FROM t_burst"]

ALL_CALLS = SOURCE_CALLS + VALUE_CALLS

HARD_FISH = "'hard_orders', 'hard_supply', plants => 't_plants', gap => 0, time_limit => 3600"
# Each runs for minutes at least. The first three use solver processes.
SOLVER_CALLS = [f"SELECT * FROM {call}" for call in (
    f"allocate_fish({HARD_FISH})",
    f"fish_front({HARD_FISH})",
    "plsp_schedule('hard_demand', gap => 0, time_limit => 3600)")]
ENDLESS_CALLS = SOLVER_CALLS + [f"SELECT * FROM {call}" for call in (
    "baplsp_schedule('hard_demand', runs => 100000000, time_limit => 3600)",
    "baplsp_schedule('hard_demand', runs => 1, effort => 1000, time_limit => 3600)",
    "dematel_stability('hard_ratings', 150000)")]

BIG_MATRIX = ("(SELECT array_agg(r) FROM (SELECT array_fill(0::float8, ARRAY[i]) || 0::float8 || "
              "array_fill((1 + i % 3)::float8, ARRAY[1999 - i]) FROM generate_series(0, 1999) i) "
              "m (r))")
BIG_SIGNAL = "(array_fill(1::float8, ARRAY[1000000]) || array_fill(2::float8, ARRAY[999983]))"
# These end within seconds, even at sizes near their limits.
BIG_CALLS = [
    f"SELECT count(*) FROM dematel_total({BIG_MATRIX})",
    f"SELECT count(*) FROM dematel_factors({BIG_MATRIX})",
    "SELECT count(*) FROM risk_consequences('hard_risks', 'hard_links')",
    f"SELECT count(*) FROM vibration_spectrum({BIG_SIGNAL}, 4096)",
    f"SELECT count(*) FROM vibration_envelope({BIG_SIGNAL}, 4096)",
    "SELECT max(r) FROM (SELECT pareto_rank(sin(i), cos(i * 3), sin(i * 7), cos(i * 11)) OVER () "
    "FROM generate_series(1, 100000) i) ranks (r)"]


def name_of(call):
    return re.search(r"(\w*_\w+)\(", call)[1]


def create_tables(database, options="", **variables):
    create_database(database, options, **variables)
    psql((ROOT / "test/support/tables.sql").read_text(), "-d", database, **variables)


def answers(db, calls=ALL_CALLS):
    return {call: db.rows(call) for call in calls}
