\set SHOW_CONTEXT never
-- Convergence: only b and d are at fault, and the hint's divisor works.
SELECT * FROM dematel_total(ARRAY[[0,1,1,0],[0,0,0,3],[1,0,0,0],[0,3,0,0]], '{a,b,c,d}');
SELECT count(*) FROM dematel_total(ARRAY[[0,1,1,0],[0,0,0,3],[1,0,0,0],[0,3,0,0]], normalization => '3.2');
SELECT * FROM dematel_total('{{0,1},{1,0}}', 'rows');

-- Arrays
SELECT * FROM dematel_total(ARRAY[[0,1,2],[1,0,2]]);
SELECT * FROM dematel_total(ARRAY[0,1]);
SELECT * FROM dematel_total(ARRAY[[0,-1],[1,0]]);
SELECT * FROM dematel_total('[0:1][5:6]={{0,1},{NaN,0}}');
SELECT * FROM dematel_total(ARRAY[[0,NULL],[1,0]]);
SELECT * FROM dematel_total(ARRAY[[0,2],[1,3]]);
SELECT * FROM dematel_total(ARRAY[[0,2],[1,0]], '{a}');
SELECT * FROM dematel_total(ARRAY[[0,2],[1,0]], '{a,A}');
SELECT * FROM dematel_total('{{0,2},{1,0}}', '{a,b}');

-- Long tables
CREATE TEMP TABLE r (expert text, expert_weight int, from_factor text, to_factor text, influence text);
INSERT INTO r VALUES ('x', 1, 'a', 'b', '2'), ('x', 1, 'b', 'a', '1');
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 1, 'A', 'b', '3')$$);
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 2, 'a', 'c', '3')$$);
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 1, 'a', 'c', '-3')$$);
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 1, 'a', 'a', '3')$$);
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 1, 'a', 'c', 'high')$$);
SELECT * FROM dematel_total($$TABLE r UNION ALL VALUES ('x', 1, 'a', 'c', '1,200')$$);
SELECT * FROM dematel_total($$SELECT from_factor, to_factor, NULL AS influence FROM r$$);
SELECT * FROM dematel_total($$SELECT from_factor, to_factor, influence, 0 AS expert_weight FROM r$$);
SELECT * FROM dematel_total($$SELECT from_factor, to_factor, influence AS influense FROM r$$);

-- Wide sheets
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('price', 0, 1), ('demand', 2, 0)) t (factor, price, demnad)$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('a', 0, 1, 1), ('b', 2, 0, 1)) t (factor, a, b, c)$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('a', 0, 1, 1), ('b', 2, 0, 1)) t (factor, a, b, "A")$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('a', 0, 1), ('b', 2, 0), ('a', 0, 3)) t (factor, a, b)$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('a', 0, 1), ('b', 2, 4)) t (factor, a, b)$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('a', 0, 1), (NULL, 2, 0)) t (factor, a, b)$$);
SELECT * FROM dematel_total($$SELECT * FROM (VALUES ('C+', 0, 1), ('C++', 2, 0)) t (factor, c, c_)$$);

-- Fuzzy ratings
SELECT * FROM dematel_defuzzify($$SELECT 'a' from_factor, 'b' to_factor, 'huge' influence$$);
SELECT * FROM dematel_defuzzify($$SELECT 'a' from_factor, 'b' to_factor, 3 low, 2 mid, 4 high$$);
SELECT * FROM dematel_defuzzify($$SELECT 'a' from_factor, 'b' to_factor, 1 low, 2 mid, NULL high$$);
SELECT * FROM dematel_defuzzify($$SELECT t from_factor, 'z' to_factor, t influence FROM unnest('{none,very low,medium}'::text[]) t$$);
DROP TABLE r;

-- Long work can be cancelled.
SET dmms.progress = off;
SET statement_timeout = '200ms';
SELECT * FROM dematel_stability('SELECT 0 from_factor, generate_series(1, 2000) to_factor, 1 influence', 4000);
