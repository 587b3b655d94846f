-- vibration_rms, vibration_stats and the orbits: types, NULLs, empty input and edge cases.
BEGIN;
SELECT no_plan();

CREATE DOMAIN reading AS real;
CREATE TABLE types AS
SELECT unnest('{float8, real, smallint, integer, bigint, numeric, reading}'::text[]) AS type;

-- -1 and 7: the mean is 3, the mean square 25, and each lies 4 from the mean.
SELECT results_eq(format(query, type), 'VALUES (5::float8, (2, 3, 5, 4, 7, 8, 1.4, 0, 1)::vibration_summary)',
                  format('%s of %s', form, type))
FROM types, (VALUES
    ('rows', $$SELECT vibration_rms(v), vibration_stats(v) FROM unnest('{-1, NULL, 7}'::%s[]) v$$),
    ('an array', $$SELECT vibration_rms(a), vibration_stats(a) FROM (SELECT '[-3:-1]={-1, NULL, 7}'::%s[]) t (a)$$),
    ('a moving frame', $$SELECT vibration_rms(v) OVER w, vibration_stats(v) OVER w
                         FROM unnest('{99, -1, NULL, 7}'::%s[]) v WINDOW w AS (ROWS 2 PRECEDING) OFFSET 3$$)
) forms (form, query);

CREATE TABLE bursts AS
SELECT array_agg(CASE i % 3 WHEN 0 THEN -1 WHEN 1 THEN 7 END) AS compressed FROM generate_series(1, 30003) i;
ALTER TABLE bursts ADD external integer[], ALTER external SET STORAGE EXTERNAL;
UPDATE bursts SET external = compressed || NULL::integer;
SELECT results_eq(format('SELECT vibration_rms(%1$s::%2$s[]), (vibration_stats(%1$s::%2$s[])).n FROM bursts', form, type),
                  'VALUES (5::float8, 20002::bigint)', format('a long %s array as %s', form, type))
FROM types, unnest('{compressed, external}'::text[]) form;
SELECT is(vibration_rms('{{-1, 7}, {7, -1}}'::int[]), 5::float8, 'an array of two dimensions');

SELECT is(num_nulls(vibration_rms(a), vibration_stats(a), orbit_radius(a, a), orbit_stats(a, a),
                    (SELECT vibration_rms(v) FROM unnest(a) v), (SELECT vibration_stats(v) FROM unnest(a) v),
                    (SELECT orbit_radius(v, v) FROM unnest(a) v), (SELECT orbit_stats(v, v) FROM unnest(a) v)),
          8, format('no samples in %L give NULL', a))
FROM (VALUES (NULL::float8[]), ('{}'), ('{NULL}')) cases (a);

SELECT is((vibration_stats(a), (SELECT vibration_stats(v) FROM unnest(a) v),
           vibration_rms(a), (SELECT vibration_rms(v) FROM unnest(a) v))::text,
          (s, s, (s).rms, (s).rms)::text, name)
FROM (VALUES
    ('one sample', '{-2}'::float8[], '(1,-2,2,0,2,0,1,,)'::vibration_summary),
    ('silence', '{0,-0}', '(2,0,0,0,0,0,,,)'),
    ('NaN', '{1,NaN,Infinity}', '(3,NaN,NaN,NaN,NaN,NaN,NaN,NaN,NaN)'),
    ('infinity', '{1,-Infinity}', '(2,-Infinity,Infinity,NaN,Infinity,Infinity,NaN,NaN,NaN)'),
    ('the smallest double', '{5e-324,-5e-324}', '(2,0,5e-324,5e-324,5e-324,1e-323,1,0,1)')
) cases (name, a, s);
SELECT is_empty($$
    SELECT n FROM generate_series(1, 100) n, array_fill(1.7976931348623157e308::float8, ARRAY[n]) a
    WHERE NOT vibration_rms(a) BETWEEN 1.797693134862315e308 AND a[1]$$, 'the largest double does not overflow');

-- An ellipse around (5, -3) with semi-axes 2 and 1, turned by 30 degrees.
CREATE TABLE ellipse AS
SELECT 5 + 2 * cosd(i) * cosd(30) - sind(i) * sind(30) AS x, -3 + 2 * cosd(i) * sind(30) + sind(i) * cosd(30) AS y
FROM generate_series(1, 360) i;
SELECT ok(abs(got - expected) < tolerance, format('orbit at scale %s: %s', scale, name))
FROM unnest('{1, 1e200, 1e-200}'::float8[]) scale,
LATERAL (SELECT orbit_stats(x * scale, y * scale) AS o, orbit_radius(x * scale, y * scale) AS r FROM ellipse) t,
LATERAL (VALUES ('orbit_radius', r / scale, 2, 1e-13), ('radius', (o).radius / scale, 2, 1e-13),
                ('n', (o).n, 360, 0.5), ('angle', (o).angle, 30, 1e-11),
                ('centre_x', (o).centre_x / scale, 5, 1e-13), ('centre_y', (o).centre_y / scale, -3, 1e-13),
                ('semi_major', (o).semi_major / scale, 2, 1e-13), ('semi_minor', (o).semi_minor / scale, 1, 1e-13),
                ('mean_radius, the perimeter over 2 pi', (o).mean_radius / scale, 9.6884482205 / 2 / pi(), 1e-9),
                ('peak_to_peak_x', (o).peak_to_peak_x / scale, sqrt(13), 1e-3),
                ('peak_to_peak_y', (o).peak_to_peak_y / scale, sqrt(7), 1e-3)
) checks (name, got, expected, tolerance);
SELECT is(orbit_stats(array_agg(x), array_agg(y)), orbit_stats(x, y), 'arrays give what rows give') FROM ellipse;

SELECT results_eq(format($$
    SELECT orbit_radius(x, y), (SELECT orbit_radius(a, b) FROM unnest(x, y) u (a, b))
    FROM (SELECT '{3, NULL, 99, -3}'::%1$s[], '[0:3]={4, 99, NULL, -4}'::%1$s[]) t (x, y)$$, type),
    'VALUES (5::float8, 5::float8)', format('an orbit of %s skips pairs with a NULL', type))
FROM types;
SELECT is(orbit_stats('{1}', '{2}'::float8[]), '(1,0,1,2,0,0,0,0,0,0)', 'an orbit of one point');
SELECT is((orbit_stats(ARRAY[0, 0], ARRAY[1, -1])).angle, 90::float8, 'an upright orbit');
SELECT is(orbit_radius('{1,NaN}'::float8[], '{1,2}'), 'NaN', 'an orbit with a NaN');

SELECT * FROM finish();
ROLLBACK;
