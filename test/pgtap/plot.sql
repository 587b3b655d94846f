-- The pictures, read back by PostgreSQL's XML parser.
BEGIN;
SELECT no_plan();

CREATE FUNCTION pg_temp.found(svg text, path text) RETURNS text[] LANGUAGE sql AS $$
    SELECT coalesce(array_agg(item ORDER BY n), '{}')
    FROM xmltable(XMLNAMESPACES('http://www.w3.org/2000/svg' AS s), path PASSING xmlparse(DOCUMENT svg)
                  COLUMNS n FOR ORDINALITY, item text PATH '.')
$$;
CREATE FUNCTION pg_temp.texts(svg text) RETURNS text[] RETURN pg_temp.found(svg, '//s:text');
CREATE FUNCTION pg_temp.tips(svg text) RETURNS text[] RETURN pg_temp.found(svg, '//s:g/s:title');
CREATE FUNCTION pg_temp.subtitle(svg text) RETURNS text RETURN (pg_temp.texts(svg))[2];
CREATE FUNCTION pg_temp.shows(svg text, VARIADIC parts text[]) RETURNS text
RETURN is(ARRAY(SELECT unnest(parts) EXCEPT SELECT unnest(pg_temp.texts(svg) || pg_temp.tips(svg))),
          '{}', 'shows ' || replace(array_to_string(parts, ' | '), E'\n', ' '));

CREATE TABLE ratings (from_factor text, to_factor text, influence integer);
INSERT INTO ratings VALUES ('a', 'b', 2), ('b', 'c', 1);
CREATE TABLE risks (risk text, probability text, exposure text, control text, duration text);
INSERT INTO risks VALUES ('fire', '1', '3', 'high', 'short-term'), ('price', '+++', '+++', '-', '3');
CREATE TABLE plan (machine integer, period integer, product text, changeover boolean, setup_time float8,
                   quantity float8, start_time float8, end_time float8, plan_cost float8, status text);
INSERT INTO plan VALUES (1, 1, 'A', false, 0, 40, 4, 8, 99.5, 'optimal'),
    (1, 2, 'A', false, 0, 20, 0, 2, 99.5, 'optimal'), (1, 2, 'B', true, 1, 5, 2, 8, 99.5, 'optimal');
CREATE TABLE front (volume numeric, priority numeric, status text, complete boolean);
INSERT INTO front VALUES (200, 10, 'optimal', false), (150, 1234.5678, 'feasible', false);
CREATE TABLE tone AS
SELECT array_agg(2 * sin(2 * pi() * 50.3 * i / 1000) ORDER BY i) AS plain,
       array_agg((1 + 0.5 * cos(2 * pi() * 7 * i / 1000)) * sin(2 * pi() * 300 * i / 1000) ORDER BY i) AS beating
FROM generate_series(0, 999) i;

-- Each function, with one text as its title and as every name and unit, on some rows or none.
CREATE FUNCTION pg_temp.pictures(name text, n integer) RETURNS TABLE (kind text, svg text) LANGUAGE sql AS $$
    VALUES ('dematel array', dematel_plot(('{{0, 1}, {0, 0}}'::float8[])[1:n][1:n], (ARRAY[name, 'z'])[1:n], title => name)),
           ('dematel', dematel_plot(format('SELECT %L from_factor, ''z'' to_factor, 1 influence LIMIT %s', name, n), title => name)),
           ('risk', risk_plot(format('SELECT %L risk, %1$L category, 1 probability, 2 exposure LIMIT %s', name, n), title => name)),
           ('plsp', plsp_plot(format('SELECT %L machine, period, %1$L product, start_time, end_time, 1 plan_cost, %1$L status
                                      FROM plan LIMIT %s', name, n), title => name)),
           ('front', fish_front_plot(format('SELECT * FROM front LIMIT %s', n), name)),
           ('waveform', vibration_plot(('{1, 2}'::float8[])[1:n], 10, unit => name, title => name)),
           ('spectrum', vibration_plot(('{1, 2}'::float8[])[1:n], 10, 'spectrum', '{5}', ARRAY[name], unit => name, title => name)),
           ('envelope', vibration_plot(('{1, 2}'::float8[])[1:n], 10, 'envelope', unit => name, title => name)),
           ('orbit', orbit_plot(('{1, 2}'::float8[])[1:n], ('{3, 4}'::float8[])[1:n], name, name))
$$;
SELECT is(pg_temp.found(svg, '/s:svg/s:title') || pg_temp.found(svg, '//s:script') || (svg ~ '^[ -~\n]*$')::text,
          ARRAY[shown, 'true'], format('%s, %s rows: text stays text, in ASCII', kind, n))
FROM (VALUES ('</text><script>"&amp;'' ]]> %s \', '</text><script>"&amp;'' ]]> %s \'),
             (E'a\x01b\uFFFF żółć 魚 🐟', 'a�b� żółć 魚 🐟'),
             (repeat('é', 10000), repeat('é', 400) || '…')) names (name, shown),
     generate_series(0, 2) n, pg_temp.pictures(name, n);
SELECT is(cardinality(pg_temp.texts(svg)), 2, kind || ': no rows give a title and a message')
FROM pg_temp.pictures('x', 0);
SELECT is(pg_temp.texts(svg), expected, 'NULL samples: ' || expected[1])
FROM (VALUES (vibration_plot(NULL, NULL), '{Waveform, No samples}'::text[]),
             (orbit_plot(NULL, '{1}', NULL, ' '), '{Shaft orbit, No samples}')) t (svg, expected);

-- X has a→b = 1 and b→c = 0.5, so T adds a→c = 0.5, and its mean is 2/9.
SELECT pg_temp.shows(dematel_plot('ratings'), 'Causes and effects',
    'a → b: total influence 1', 'a → c: total influence 0.5', 'b → c: total influence 0.5',
    E'a\nCause, prominence 1.5, relation 1.5\nQuadrant I: prominent causes',
    E'c\nEffect, prominence 1, relation −1\nQuadrant III: lesser effects',
    'Total influence above 0.222; thicker is stronger');
SELECT is(pg_temp.subtitle(dematel_plot('ratings', threshold => 0.7)),
          '3 factors: 1 cause and 2 effects, with 1 significant link between them', 'threshold');
SELECT is(dematel_plot('ratings', 'row', '0.7'), dematel_plot('ratings', threshold => 0.7), 'untyped arguments');
SELECT is(dematel_plot('ratings', 'row', NULL, 'T'), dematel_plot('ratings', title => 'T'), 'an untyped NULL');
SELECT pg_temp.shows(dematel_plot('ratings', '4'), 'a → b: total influence 0.5');
SELECT is(dematel_plot(ARRAY[[0, 2, 0], [0, 0, 1], [0, 0, 0]], '{a, b, c}', NULL, NULL, NULL),
          dematel_plot('ratings'), 'both forms draw the same');

SELECT pg_temp.shows(risk_plot('risks', NULL, NULL), 'Risk map', 'price', 'fire', 'none', 'long', 'short',
    E'price\nRank 1: avoid\nProbability 3 × exposure 3 = score 9\nControl 0\nDuration 3');
SELECT is(pg_temp.found(svg, '(//s:g[starts-with(s:title, "fire")])[1]/s:circle/@fill'), '{#ffffff}',
          'a short risk under high control is a white circle')
FROM risk_plot('risks') svg;
SELECT ok(pg_temp.found(svg, '(//s:g[starts-with(s:title, "a")])[1]/s:circle[@cx > //s:g[starts-with(s:title, "b")][1]/s:circle/@cx
                               and @cy > //s:g[starts-with(s:title, "b")][1]/s:circle/@cy]') <> '{}',
          format('probability goes right and exposure up, on a scale of %s', scale))
FROM unnest('{2, 5, 100}'::integer[]) scale,
     risk_plot(format($$SELECT * FROM (VALUES ('a', %s, 1), ('b', 1, %1$s)) t (risk, probability, exposure)$$, scale),
               scale => scale) svg;
SELECT matches(risk_plot('risks', $$SELECT 'price' AS risk, 'fire' AS consequence$$), 'Drives', 'links');
SELECT pg_temp.shows(risk_plot('SELECT i AS risk, 1 AS probability, 1 AS exposure FROM generate_series(1, 100) i'),
    '+73', 'and 70 more');

SELECT pg_temp.shows(plsp_plot('plan'), 'Production schedule', E'A: 60\nPeriods 1 to 2', E'B: 5\nPeriod 2',
    E'Changeover to B\nPeriod 2, setup time 1', '75%',
    '2 products on 1 machine over 2 periods, with 1 changeover. Plan cost 99.5 (optimal)',
    'No capacity was given, so the fullest period of the plan stands for it.');
SELECT pg_temp.shows(plsp_plot('plan', 2, 12), E'Machine 1\nBusy for 12 of 24', E'Machine 2\nBusy for 0 of 24');
SELECT pg_temp.shows(plsp_plot('plan', capacity => 8, calendar => 'SELECT 2 AS period, 16 AS capacity'), '50%');
SELECT pg_temp.shows(plsp_plot('plan', calendar => $$SELECT * FROM (VALUES ('2027-01-18', 0), ('2027-01-04', 8),
                                                     ('2027-01-11', 8)) t (period, capacity)$$),
    'Day off', E'B: 5\nPeriod 2 (2027-01-11)');
SELECT matches(pg_temp.subtitle(plsp_plot('SELECT machine, period + 50 AS period, product, start_time, end_time FROM plan')),
               'over 2 periods', 'an excerpt starts at its own first period');
SELECT matches(pg_temp.subtitle(plsp_plot('SELECT machine, period + 1 AS period, product, start_time, end_time FROM plan')),
               'over 3 periods', 'an idle first period is shown');
SELECT is(plsp_plot($$SELECT machine::text AS "Machine", period::text, product, changeover::text,
                             setup_time::text AS "Setup time", quantity::numeric, start_time::real, end_time::integer,
                             plan_cost, status FROM plan ORDER BY product DESC, period DESC$$),
          plsp_plot('plan'), 'other types, spellings and row order');
SELECT lives_ok($$SELECT plsp_plot('plan', capacity => 7.996)$$, 'times that were rounded');
SELECT is((SELECT sum(substring(tip FROM '^P\d: (\d+)')::integer) FROM unnest(pg_temp.tips(svg)) tip),
          (4 * 3 * (10 + seed))::bigint, 'the bars of a solved plan add up to its demand, seed ' || seed)
FROM generate_series(1, 5) seed,
     format($$SELECT 'P' || p AS product, 3 * t AS period, 10 + %s AS quantity, 30 AS setup_cost, 1 AS holding_cost,
                     p / 7.0 AS unit_time, p / 3.0 AS setup_time
              FROM generate_series(1, 4) p, generate_series(1, 3) t$$, seed) demand,
     plsp_plot(format('SELECT * FROM baplsp_schedule(%L, machines => 2, capacity => 7.7, whole_units => true,
                                                     runs => 50, effort => 0.01, seed => %s)', demand, seed), 2, 7.7) svg;

SELECT pg_temp.shows(fish_front_plot('front'), 'ε = 10', 'ε = 1234.5678', E'eps => 1234.5678\nVolume 150\nNot proven best',
    '2 plans. Raising priority from 10 to 1,234.57 costs 25% of the volume',
    'To get a plan, pass its ε to allocate_fish as eps. There may be more plans than these.');
SELECT is(fish_front_plot('SELECT volume::text, priority::text AS "Priority", upper(status) AS status, complete
                           FROM front ORDER BY volume'), fish_front_plot('front'), 'text columns in another order');
SELECT cmp_ok(length(fish_front_plot('SELECT -i AS volume, i AS priority FROM generate_series(1, 20000) i')),
              '<', 100000, 'a long front makes a small file');
-- Priorities whose sums have no exact decimal form.
CREATE TABLE orders (order_id integer, boxes integer, priority float8);
INSERT INTO orders VALUES (1, 10, 0.1), (2, 4, 0.1), (3, 4, 0.2), (4, 7, 2 / 3.0);
SELECT results_eq(
    $$SELECT DISTINCT round(plan_volume) FROM fish_front_plot('SELECT * FROM fish_front(''orders'', ''SELECT 10 AS boxes'')') svg,
          unnest(pg_temp.texts(svg)) label, allocate_fish('orders', 'SELECT 10 AS boxes', substring(label FROM '^ε = (.*)')::float8)
      WHERE label LIKE 'ε%' ORDER BY 1$$,
    ARRAY[7, 8, 10]::float8[], 'each label, passed as eps, gives its plan');

SELECT pg_temp.shows(vibration_plot('[5:8]={3, -4, 0, 0}'::integer[], 2, unit => 'g'), 'Time (s)', 'Amplitude (g)',
    '4 samples at 2 Hz. RMS 2.5 g, peak to peak 7 g', '−4 g at 0.5 s');
SELECT pg_temp.shows(vibration_plot(plain, 1000, 'Spectrum'), 'Highest peak shown at 50.3 Hz. Lines 1 Hz apart, up to 500 Hz'),
       matches(vibration_plot(plain, 1000, segment => 200), 'Lines 5 Hz apart', 'segment'),
       pg_temp.shows(vibration_plot(beating, 1000, low => 200, high => 400), 'Envelope spectrum', '0.5 near 7 Hz'),
       pg_temp.shows(vibration_plot(plain, 1000, marks => '{50, 100, 300}', mark_labels => '{mains, NULL, far}', max_frequency => 200),
                     'Spectrum', 'mains 50 Hz', '100 Hz', 'Not shown: 1 mark above 200 Hz.')
FROM tone \g (format=unaligned fieldsep='\n')
SELECT is(vibration_plot(plain, 1000, 'waveform', '{50}', segment => 8), vibration_plot(plain, 1000),
          'a waveform ignores the arguments of spectra') FROM tone;

SELECT pg_temp.shows(orbit_plot('{13, 7, NULL, 10, 10}', '{24, 16, 99, 21, 19}', 'µm'), 'x (µm)',
    '4 samples. Largest radius 5 µm, mean radius 3 µm', 'Centre: x 10 µm, y 20 µm');

SELECT * FROM finish();
ROLLBACK;
