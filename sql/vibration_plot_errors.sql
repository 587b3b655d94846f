-- What the pictures say about bad input.
\set SHOW_CONTEXT never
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
