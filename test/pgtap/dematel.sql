BEGIN;
SELECT no_plan();

CREATE TABLE long (from_factor text, to_factor text, influence int);
INSERT INTO long VALUES ('c', 'a', 1), ('a', 'b', 3), ('b', 'c', 4), ('a', 'c', 2), ('b', 'b', 0);
CREATE TABLE wide (factor text, a text, b text, c text, note text);
INSERT INTO wide VALUES ('c', '1', NULL, 'x', 'checked'), ('a', '–', ' 3 ', '2,0', ''), ('b', '-', '', '4', NULL);

-- Every input form gives the same rows.
SELECT results_eq(format('SELECT * FROM %s(%L)', f, source),
                  format($$SELECT * FROM %s(ARRAY[[0,3,2],[0,0,4],[1,0,0]], '{a,b,c}')$$, f), f || ': ' || source)
FROM unnest('{dematel_total,dematel_factors}'::text[]) f, unnest(ARRAY[
    'long', 'wide', 'SELECT * FROM long ORDER BY influence',
    'SELECT to_factor "To Factor", from_factor "FROM_FACTOR", influence::numeric, 1 AS other FROM long',
    'SELECT from_factor::char(9), to_factor::varchar, influence::real FROM long',
    'SELECT * FROM long, generate_series(1, 3) expert',
    'SELECT *, expert / 7.0 AS expert_weight FROM long, generate_series(1, 3) expert',
    'SELECT * FROM wide, generate_series(1, 2) expert',
    $$SELECT *, 1 expert, 1 expert_weight FROM long UNION ALL VALUES ('b', 'a', 4, 2, 0)$$,
    'SELECT factor AS "Criteria", a "A", b "B", c "C" FROM wide',
    'SELECT factor AS " ", a, b, c FROM wide',
    $$VALUES ('', 'a', 'b', 'c', 'Sum'), ('a', '0', '3', '2', '5'), ('b', '0', '0', '4', '4'),
             ('c', '1', '0', '0', '1'), ('Sum', '1', '3', '6', '10')$$,
    $$VALUES ('Survey', NULL, NULL, NULL), (NULL, 'A', 'B', 'C') UNION ALL SELECT factor, a, b, c FROM wide$$,
    $$VALUES ('from / to', 'A', 'B', 'C') UNION ALL SELECT factor, a, b, c FROM wide$$,
    $$VALUES ('factor', 'A', 'B', 'C') UNION ALL SELECT factor, a, b, c FROM wide$$]) source;
SELECT results_eq(format('SELECT * FROM dematel_total(%L)', source),
                  'SELECT * FROM dematel_total(ARRAY[[0,2],[1,0]])', source)
FROM unnest(ARRAY['{{0,2},{1,0}}', ' [[0, 2], [1, 0]]', 'ARRAY [[0,2],[1,0]]', '[3:4][0:1]={{NULL,2},{1,NULL}}',
    'SELECT i AS from_factor, 3 - i AS to_factor, 3 - i AS influence FROM generate_series(1, 2) i',
    'SELECT * FROM (VALUES (2, 1, 0), (1, 0, 2)) t (factor, "1", "2")']) source;
SELECT results_eq($$SELECT from_factor, to_factor, round(total::numeric, 12) FROM dematel_total('SELECT c, factor, b, a FROM wide') ORDER BY 1, 2$$,
                  $$SELECT from_factor, to_factor, round(total::numeric, 12) FROM dematel_total('long')$$,
                  'wide columns are matched by name');
SELECT results_eq(
    format('SELECT factor FROM dematel_factors(%L)',
           format('SELECT * FROM (VALUES (%L, 1, 0), (%L, 0, 2)) t (factor, %I, %I)', second, first, heading, second)),
    ARRAY[first, second], 'the column ' || heading)
FROM (VALUES ('R&D cost', 'r_d_cost', 'Ünits'), ('ŻUK', 'żuk', 'żuki'), ('C+', 'c+', 'C++'),
             ('Cost', 'cost', 'Cost of fuel'),
             (repeat('Long é ', 12), left(repeat('long é ', 12), 55), 'Long')) t (label, heading, second),
     trim(label) first;

-- NULL means the default.
SELECT results_eq(format('SELECT * FROM %s', with_nulls), format('SELECT * FROM %s', plain), with_nulls)
FROM (VALUES ($$dematel_total('long', NULL, NULL)$$, $$dematel_total('long', 'ROW')$$),
             ($$dematel_factors('long', NULL, '0.9')$$, $$dematel_factors('long', threshold => 0.9)$$),
             ($$dematel_factors(ARRAY[[0,2],[1,0]], NULL, NULL, NULL)$$, $$dematel_factors('{{0,2},{1,0}}')$$),
             ($$dematel_stability('long', NULL, NULL, NULL, NULL)$$, $$dematel_stability('wide', 1000, 0, 'row', 1)$$)
     ) t (with_nulls, plain);

-- Empty input, and input that is no source.
SELECT is_empty(format('SELECT * FROM %s(%L)', f, source), f || ': ' || source)
FROM unnest('{dematel_total,dematel_factors,dematel_defuzzify,dematel_stability}'::text[]) f,
     unnest(ARRAY['SELECT * FROM long LIMIT 0', 'SELECT * FROM wide LIMIT 0']) source;
SELECT is_empty(format('SELECT * FROM %s(%s)', f, matrix), f || ': ' || matrix)
FROM unnest('{dematel_total,dematel_factors}'::text[]) f,
     unnest(ARRAY[$$'{}'$$, $$'{}'::float8[]$$, 'NULL::float8[]']) matrix;
SELECT throws_ok(format('SELECT * FROM %s(%L)', f, source), state, NULL, f || ': ' || coalesce(source, 'NULL'))
FROM unnest('{dematel_total,dematel_factors,dematel_defuzzify,dematel_stability}'::text[]) f,
     (VALUES (NULL, '22004'), ('nowhere', '42P01'), ('SELECT from_factor, influence FROM long', '42703'),
             ('SELECT * FROM long, generate_series(1, 2)', '22023'),
             ($$SELECT 1 from_factor, 2 to_factor, 'NaN'::float8 influence$$, '22023'),
             ('SELECT i from_factor, 0 to_factor, 1 influence FROM generate_series(1, 5000) i', '54000'),
             ('SELECT i factor, 1 a FROM generate_series(1, 5001) i', '54000')) t (source, state);
SELECT throws_ok('SELECT * FROM ' || call, state, NULL, call)
FROM (VALUES ($$dematel_total('{{0,1},{1}}')$$, '22P02'), ($$dematel_total('{{0,1},{1,0}}')$$, '22000'),
             ($$dematel_total('{{{0}}}')$$, '2202E'), ($$dematel_total('{{0,inf},{1,0}}')$$, '22023'),
             ($$dematel_total('{{0,1e300},{1,0}}')$$, '22003'),
             ($$dematel_total(ARRAY[[0]], '{NULL}')$$, '22004'),
             ($$dematel_total('long', '0')$$, '22023'), ($$dematel_total('long', '1,200')$$, '22023'),
             ($$dematel_total('long', '1e-300')$$, '22000'),
             ($$dematel_factors('long', threshold => 'NaN')$$, '22023'),
             ($$dematel_stability('long', 0)$$, '22023'), ($$dematel_stability('long', 2000000)$$, '54000'),
             ($$dematel_stability('long', step => 0)$$, '22023'),
             ($$dematel_stability(array_fill(0, '{11,11}')::text, 1000000)$$, '54000')) t (call, state);

-- Edge cases.
SELECT results_eq($$SELECT total, significant FROM dematel_total('{{0}}')$$, $$VALUES (0::float8, false)$$,
                  'one factor');
SELECT results_eq($$SELECT DISTINCT prominence, weight, nature FROM dematel_factors('{{0,0},{0,0}}')$$,
                  $$VALUES (0::float8, 0::float8, 'neutral')$$, 'zeros give zeros');
SELECT results_eq($$SELECT DISTINCT cause_share, relation_high FROM dematel_stability('{{0,0},{0,0}}', 1)$$,
                  $$VALUES (0::float8, 0::float8)$$, 'zeros stay zeros in one sample');
SELECT is((SELECT direct FROM dematel_total('long', normalization) WHERE i = 1 AND j = 2), 3 / divisor::float8,
          'normalization ' || normalization)
FROM (VALUES ('row', 5), ('column', 6), ('Row Column', 6), ('12,5', 12.5), ('8.125', 8.125)) t (normalization, divisor);
SELECT results_eq($$SELECT significant FROM dematel_total('long')$$,
                  $$SELECT total > avg(total) OVER () FROM dematel_total('long')$$, 'the threshold is the mean');
SELECT results_eq($$SELECT * FROM dematel_defuzzify('SELECT * FROM (VALUES (''a'', NULL, ''high''), (''b'', ''VL'', ''-'')) t (factor, a, b)')$$,
                  $$SELECT * FROM dematel_defuzzify('SELECT * FROM (VALUES (''a'', ''b'', 0.5, 0.75, 1), (''b'', ''a'', 0, 0.25, 0.5)) t (from_factor, to_factor, low, mid, high)')$$,
                  'terms in a sheet are their triangles');
SELECT results_eq($$SELECT relation_low, relation_high FROM dematel_stability('SELECT * FROM long, generate_series(1, 4) expert')$$,
                  $$SELECT relation, relation FROM dematel_factors('long')$$, 'experts who agree leave no doubt');
SELECT results_ne($$SELECT * FROM dematel_stability('long', 50, 1)$$, $$SELECT * FROM dematel_stability('long', 50, 2)$$,
                  'the seed matters');
CREATE TABLE panel AS SELECT expert, from_factor, to_factor, influence + expert * ascii(to_factor) % 3 AS influence
FROM long, generate_series(1, 5) expert WHERE from_factor <> to_factor;
SELECT results_eq($$SELECT * FROM dematel_stability('panel')$$,
                  $$SELECT * FROM dematel_stability('TABLE panel ORDER BY influence DESC')$$, 'row order does not');
SELECT results_eq($$SELECT count(*), min(given)::numeric(9, 8), max(received)::numeric(9, 8), max(level)
                    FROM dematel_factors('SELECT i from_factor, i % 2000 + 1 to_factor, 4 influence
                                          FROM generate_series(1, 2000) i', '5')$$,
                  $$VALUES (2000::bigint, 4.0, 4.0, 1)$$, 'a ring of 2,000 factors, where 0.8 + 0.64 + … = 4');

SELECT * FROM finish();
ROLLBACK;
