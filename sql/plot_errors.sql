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

SELECT fish_front_plot('SELECT 1 AS volume');
SELECT fish_front_plot($$SELECT 'NaN'::float8 AS volume, 1 AS priority$$);
SELECT dematel_plot(ARRAY[[0, 1, 2], [1, 0, 2]]);
SELECT risk_plot($$SELECT 'fire' AS risk, 4 AS probability, 1 AS exposure$$);

SELECT vibration_plot('{1, 2}', NULL);
SELECT vibration_plot('{1, 2}', 0);
SELECT vibration_plot('{1, NULL}', 10);
SELECT vibration_plot('{1, 1e308}', 10);
SELECT vibration_plot('{1, 2}', 10, 'cepstrum');
SELECT vibration_plot('{1, 2}', 10, marks => '{-1}');
SELECT vibration_plot('{1, 2}', 10, marks => '{1, 2}', mark_labels => '{a}');
SELECT vibration_plot('{1, 2}', 10, marks => array_fill(1, '{1001}'));
SELECT vibration_plot('{1, 2}', 10, max_frequency => 0);
SELECT vibration_plot('{1, 2}', 10, segment => 3);
SELECT vibration_plot('{1, 2}', 10, low => 3, high => 2);
SELECT vibration_plot('{1, 2}', 10, 'spectrum', high => 2) IS NOT NULL AS drawn;
SELECT orbit_plot('{1, 2}', '{1}');
SELECT orbit_plot('{1, 2}', '{1, NaN}');
