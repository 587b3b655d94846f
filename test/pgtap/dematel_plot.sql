-- DEMATEL's map.
BEGIN;
SELECT no_plan();
\ir include/pictures.sql

CREATE TABLE ratings (from_factor text, to_factor text, influence integer);
INSERT INTO ratings VALUES ('a', 'b', 2), ('b', 'c', 1);

CREATE FUNCTION pg_temp.pictures(name text, n integer) RETURNS TABLE (kind text, svg text) LANGUAGE sql AS $$
    VALUES ('dematel array', dematel_plot(('{{0, 1}, {0, 0}}'::float8[])[1:n][1:n], (ARRAY[name, 'z'])[1:n], title => name)),
           ('dematel', dematel_plot(format('SELECT %L from_factor, ''z'' to_factor, 1 influence LIMIT %s', name, n), title => name))
$$;
SELECT pg_temp.check_pictures();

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

SELECT * FROM finish();
ROLLBACK;
