-- What the pictures say about bad input.
\set SHOW_CONTEXT never
SELECT fish_front_plot('SELECT 1 AS volume');
SELECT fish_front_plot($$SELECT 'NaN'::float8 AS volume, 1 AS priority$$);
