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

SELECT bearing_plot(samples, sample_rate, rpm, balls, ball_diameter, pitch_diameter,
                    title => 'Pump P3''s bearing (made-up data)')
FROM pump_bursts JOIN pumps USING (pump)
WHERE pump = 'P3'
\g (format=unaligned tuples_only=on) :folder/bearing.svg
