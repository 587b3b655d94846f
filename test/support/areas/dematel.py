MATRIX = "'{{0,3,1},{1,0,2},{0,1,0}}'::float8[]"
BIG_MATRIX = ("(SELECT array_agg(r) FROM (SELECT array_fill(0::float8, ARRAY[i]) || 0::float8 || "
              "array_fill((1 + i % 3)::float8, ARRAY[1999 - i]) FROM generate_series(0, 1999) i) "
              "m (r))")

SOURCE = [
    "dematel_total('t_ratings')",
    "dematel_factors('t_ratings')",
    "dematel_defuzzify('t_fuzzy')",
    "dematel_stability('t_ratings', 20)",
    "dematel_plot('t_ratings')"]
VALUE = [f"SELECT * FROM dematel_total({MATRIX})", f"SELECT * FROM dematel_factors({MATRIX})"]
ENDLESS = ["dematel_stability('hard_ratings', 150000)"]
BIG = [
    f"SELECT count(*) FROM dematel_total({BIG_MATRIX})",
    f"SELECT count(*) FROM dematel_factors({BIG_MATRIX})"]
