-- What the pictures say about bad input.
\set SHOW_CONTEXT never
CREATE TEMP TABLE drawn AS
SELECT 1 AS machine, 1 AS period, date '2027-01-04' AS date, 'A' AS product, 2 AS start_time, 8 AS end_time;

SELECT plsp_plot(NULL);
SELECT plsp_plot('SELECT machine, period, product FROM drawn');
SELECT plsp_plot('drawn', capacity => 7);
SELECT plsp_plot('drawn', capacity => 0);
SELECT plsp_plot('drawn', machines => 10001);
SELECT plsp_plot('SELECT *, 7 AS setup_time FROM drawn');
SELECT plsp_plot('SELECT * FROM drawn UNION ALL SELECT * FROM drawn');
SELECT plsp_plot('SELECT machine, 100001 AS period, product, start_time, end_time FROM drawn');
SELECT plsp_plot('SELECT drawn.* FROM drawn, generate_series(1, 100001)');
SELECT plsp_plot('drawn', calendar => 'SELECT 1 AS period, 0 AS capacity');
SELECT plsp_plot('drawn', calendar => $$SELECT '2027-01-11' AS period$$);
