-- What the pictures say about bad input.
\set SHOW_CONTEXT never
SELECT dematel_plot(ARRAY[[0, 1, 2], [1, 0, 2]]);
