\set SHOW_CONTEXT never
SET extra_float_digits = -10;
CREATE TEMP TABLE paper (factor text, w int, s int, c int, u int, g int, p int);
INSERT INTO paper VALUES ('W', 0, 2, 1, 2, 3, 4), ('S', 2, 0, 4, 3, 0, 0), ('C', 2, 2, 0, 2, 0, 0),
                         ('U', 2, 1, 0, 0, 0, 3), ('G', 3, 2, 0, 0, 0, 3), ('P', 4, 0, 0, 0, 0, 0);

-- Formulas (7) and (8), and Table 4, of Ginda and Szyba.
SELECT from_factor, array_agg(round(total::numeric, 4) ORDER BY j) AS total,
       array_agg(round(indirect::numeric, 4) ORDER BY j) AS indirect
FROM dematel_total('paper') GROUP BY i, from_factor ORDER BY i;
SELECT * FROM dematel_factors('paper');

-- A chain, in which each link passes on a half.
SELECT * FROM dematel_total('{{0,1,0},{0,0,1},{0,0,0}}', normalization => '2', threshold => 0.25);
SELECT factor, nature, level FROM dematel_factors(ARRAY[[0,1,0],[0,0,1],[0,0,0]], '{a,b,c}');

-- Experts: (3 × 4 + 0) / 4 one way, and the only answer the other way.
CREATE TEMP TABLE panel (expert text, expert_weight int, from_factor text, to_factor text, influence text);
INSERT INTO panel VALUES ('x', 3, 'a', 'b', '4'), ('x', NULL, 'b', 'a', ''),
                         ('y', 1, 'A', 'B', '0'), ('y', 1, 'b', 'a', '1,5');
SELECT from_factor, to_factor, 10 * direct AS mean FROM dematel_total('panel', '10') WHERE i <> j;

-- The five terms are 1/30, 8/30, 15/30, 22/30 and 29/30, where the column reaches 1.
SELECT from_factor, 30 * influence AS thirtieths FROM dematel_defuzzify($$
    SELECT term AS from_factor, 'z' AS to_factor, term AS influence
    FROM unnest('{No influence, very low, L, 3, VERY HIGH}'::text[]) term $$) ORDER BY 2;
SELECT from_factor, 30 * influence AS thirtieths FROM dematel_defuzzify($$
    SELECT term AS from_factor, 'z' AS to_factor, term AS influence
    FROM unnest('{very low, low, medium, high, very high}'::text[]) term $$) ORDER BY 2;
-- A factor that is in no rated pair is kept.
SELECT * FROM dematel_defuzzify($$
    SELECT * FROM (VALUES ('a', 'b', 2, 2, 2), ('c', 'c', 0, 0, 0)) t (from_factor, to_factor, low, mid, high) $$);

-- Equal ratings, in 3 samples of 9, do not converge.
SELECT factor, nature, round(cause_share::numeric, 1) AS share FROM dematel_stability('{{0,3},{2,0}}');
DROP TABLE paper, panel;
RESET extra_float_digits;
