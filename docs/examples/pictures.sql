-- Writes the six pictures. Run it from the repository's root, in a database with the example tables:
--     psql -Xq -v folder=docs/pictures -f docs/examples/pictures.sql

CREATE TEMP TABLE pictured_plan AS
SELECT * FROM baplsp_schedule('paint_demand', 'paint_products', machines => 2,
                              calendar => 'paint_calendar', initial_setup => 'paint_initial_setup',
                              changeovers => 'paint_changeovers', whole_units => true);
CREATE TEMP TABLE pictured_front AS
SELECT * FROM fish_front('orders', 'supply', plants => 'plants');

SELECT dematel_plot('biogas', title => 'What drives the growth of biogas plants')
\g (format=unaligned tuples_only=on) :folder/dematel.svg

SELECT risk_plot('heating_risks', title => 'Risks of a heating company')
\g (format=unaligned tuples_only=on) :folder/risk.svg

SELECT plsp_plot('pictured_plan', calendar => 'paint_calendar',
                 title => 'A month on two paint lines (made-up data)')
\g (format=unaligned tuples_only=on) :folder/schedule.svg

SELECT fish_front_plot('pictured_front', title => 'What priority costs this week (made-up data)')
\g (format=unaligned tuples_only=on) :folder/front.svg

SELECT vibration_plot(samples, sample_rate, 'envelope', marks, mark_labels, low => 500, unit => 'g',
                      title => 'Pump P3 knocks at its inner race''s frequency (made-up data)')
FROM pump_bursts,
     (SELECT array_agg(frequency) AS marks, array_agg(replace(fault, '_', ' ')) AS mark_labels
      FROM bearing_frequencies(1480, 9, 7.94, 39.04)) AS faults
WHERE pump = 'P3'
\g (format=unaligned tuples_only=on) :folder/vibration.svg

SELECT orbit_plot(array_agg(x ORDER BY seconds), array_agg(y ORDER BY seconds), unit => 'mm',
                  title => 'Eight turns of a shaft (made-up data)')
FROM shaft_probes
\g (format=unaligned tuples_only=on) :folder/orbit.svg

DROP TABLE pictured_plan, pictured_front;
