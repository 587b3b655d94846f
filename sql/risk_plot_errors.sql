-- What the pictures say about bad input.
\set SHOW_CONTEXT never
SELECT risk_plot($$SELECT 'fire' AS risk, 4 AS probability, 1 AS exposure$$, scale => 3);
