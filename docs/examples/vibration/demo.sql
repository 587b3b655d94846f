\echo 'Which pump shakes most? RMS acceleration in g, from a row for each sample (made-up data):'
SELECT pump, count(*) AS samples, round(vibration_rms(acceleration)::numeric, 3) AS rms
FROM pump_samples
GROUP BY pump
ORDER BY rms DESC;
