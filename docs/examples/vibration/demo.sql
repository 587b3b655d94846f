\echo 'Is each pump''s bearing sound? From a row for each sample (made-up data):'
SELECT pump, verdict, round(score::numeric, 1) AS score
FROM pump_bursts JOIN pumps USING (pump),
     bearing_diagnose(samples, sample_rate, rpm, balls, ball_diameter, pitch_diameter)
ORDER BY pump;
