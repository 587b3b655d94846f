-- Waveforms, spectra, envelopes and velocity against closed forms.
BEGIN;
SELECT no_plan();
SELECT setseed(0.5);

CREATE FUNCTION sine(amplitude float8, hz float8, rate float8, n integer, level float8 = 0) RETURNS float8[]
RETURN ARRAY(SELECT level + amplitude * sin(2 * pi() * hz * i / rate + 1) FROM generate_series(1, n) i);
CREATE FUNCTION near(got float8, expected float8, tolerance float8, name text) RETURNS text
RETURN ok(abs(got / expected - 1) <= tolerance, format('%s: %s is near %s', name, got, expected));

SELECT near(got, expected, 1e-9, format('%s of %s samples', name, n))
FROM unnest('{64, 1000, 1009, 4097}'::int[]) n,
LATERAL (SELECT max(amplitude) AS top, (array_agg(frequency ORDER BY amplitude DESC))[1] AS hz,
                sum(psd) * 2 AS variance, count(*) AS lines
         FROM vibration_spectrum(sine(3, 20, 2 * n, n, 1000), 2 * n)) s,
LATERAL (VALUES ('amplitude', top, 3), ('frequency', hz, 20), ('variance', variance, 4.5),
                ('lines', lines, n / 2 + 1)) checks (name, got, expected);

SELECT near(got, expected, 1e-4, 'a sine between two lines')
FROM unnest('{50, 50.1, 50.5, 50.77}'::float8[]) hz,
LATERAL (SELECT * FROM vibration_spectrum(sine(3, hz, 1000, 1000), 1000) ORDER BY amplitude DESC LIMIT 1) s,
LATERAL (VALUES (peak_frequency, hz), (peak_amplitude, 3)) checks (got, expected);

CREATE TABLE noise AS SELECT array_agg(random()) AS a FROM generate_series(1, 50000);
SELECT near(sum(psd) * 500 / 255, 1 / 12.0, 0.02, 'the averaged density of noise')
FROM noise, vibration_spectrum(a, 500, segment => 255);
SELECT near(max(amplitude), size, 1e-9, 'an extreme amplitude')
FROM unnest('{1e140, 1e-250}'::float8[]) size, vibration_spectrum(sine(size, 8, 64, 64), 64) GROUP BY size;
SELECT is(max(amplitude) + max(psd), 0::float8, 'a constant has no spectrum') FROM vibration_spectrum('{5,5,5,5}', 1);

SELECT results_eq(format($$
    SELECT (SELECT round(amplitude::numeric, 9) FROM vibration_spectrum(a, 8) WHERE frequency = 2),
           (SELECT count(*) FROM vibration_envelope(a, 8)), vibration_velocity(a, 8, 'g', 3, 4) > 0
    FROM (SELECT '[0:7]={0,2,0,-2,0,2,0,-2}'::%s[]) t (a)$$, type), 'VALUES (2.0, 5::bigint, true)', type)
FROM unnest('{float8, real, smallint, integer, bigint, numeric}'::text[]) type;

SELECT is_empty(format('SELECT * FROM %s(%s)', function, arguments), format('%s(%s)', function, arguments))
FROM unnest('{vibration_spectrum, vibration_envelope}'::text[]) function,
     unnest(ARRAY['NULL, NULL', 'NULL, 100', '''{}'', 100']) arguments;
SELECT is(num_nulls(vibration_velocity(NULL, NULL, NULL), vibration_velocity('{}', 100, 'g')), 2, 'no velocity');

-- A carrier of 1500 Hz whose amplitude swings by 0.5 at 70 Hz, beside a strong tone at 25 Hz.
CREATE TABLE knocks AS
SELECT array_agg(carrier) AS alone, array_agg(carrier + 50 * sin(2 * pi() * 25 * t)) AS masked
FROM generate_series(1, 6000) i, LATERAL (SELECT i / 6000::float8 AS t) t,
LATERAL (SELECT (2 + 0.5 * cos(2 * pi() * 70 * t)) * sin(2 * pi() * 1500 * t) AS carrier) c;
SELECT near(amplitude, 0.5, 1e-9, 'envelope') FROM knocks, vibration_envelope(alone, 6000) WHERE frequency = 70;
SELECT near(amplitude, 0.5, 1e-9, format('envelope of 1000 to %L Hz', high))
FROM knocks, unnest('{2000, NULL}'::int[]) high, vibration_envelope(masked, 6000, 1000, high) WHERE frequency = 70;

-- A sine of acceleration A has an RMS velocity of A / (2 pi f) / sqrt(2).
SELECT near(vibration_velocity(sine(2, hz, rate, (rate * seconds)::int, level), rate, 'm/s2'),
            2000 / (2 * pi() * hz) / sqrt(2), 1e-3, format('velocity at %s Hz, %s s at %s Hz', hz, seconds, rate))
FROM (VALUES (24.7, 1, 0), (15, 1, 9.81), (900, 0.5, 1e6), (49.3, 7.3, -3)) tones (hz, seconds, level),
     unnest('{2048, 12000}'::float8[]) rate;
SELECT near(vibration_velocity(a, 4000, ' G '), 9.80665 * vibration_velocity(a, 4000, 'm/s²', NULL, NULL), 1e-14, 'g')
FROM sine(1, 50, 4000, 4000) a;
SELECT near(vibration_velocity(sine(amplitude, 50, 4000, 4000, 3), 4000, unit), 10 / sqrt(2), 1e-5, unit)
FROM (VALUES ('mm/s', 10), ('m/s', 0.01), ('in/s', 1 / 2.54), ('IPS', 1 / 2.54), ('mm/s2', 1000 * pi()),
             ('mg', 1000 * pi() / 9.80665)) units (unit, amplitude);
SELECT cmp_ok(vibration_velocity(sine(1, hz, 4000, 4000), 4000, 'g'), '<', 1e-6::float8, hz || ' Hz is out of the band')
FROM unnest('{5, 1100}'::float8[]) hz;

SELECT results_eq(format($$SELECT vibration_waveform(%s, i ORDER BY random()) FROM generate_series(1, 3000) i$$, time),
                  format($$SELECT (array_agg(i::float8), %s)::vibration_record FROM generate_series(1, 3000) i$$, rate),
                  'a waveform over ' || time)
FROM (VALUES ('i', 1), ('i / 12000.0', 12000), ('(i / 2560.0)::real', 2560), ('round(i / 400.0, 3)', 400),
             ('1.8e9::float8 + i / 25600.0', 25600),
             ($$timestamptz '2026-03-01 00:00+00' + i / 51200.0 * interval '1 s'$$, 51200),
             ($$timestamp '2026-03-01' + i / 48000.0 * interval '1 s'$$, 48000),
             ($$(timestamp '2026-03-01' + i / 256.0 * interval '1 s')::timestamp(3)$$, 256)) clocks (time, rate);
SELECT is(vibration_waveform(1, 7), '("{7}",)', 'one sample has no rate');
SELECT is(vibration_waveform(t, v), '("{5,NaN}",2)', 'a waveform skips NULL and keeps NaN')
FROM (VALUES (0, 5::float8), (0.5, 'NaN'), (1, NULL), (NULL, 1)) rows (t, v);
SELECT throws_like(format('SELECT vibration_waveform(round(i / 400.0, 3), 0) FROM generate_series(1, 400) i WHERE i <> %s', lost),
                   'gap in the waveform%', format('the loss of sample %s shows through rounded times', lost))
FROM unnest('{2, 3, 200, 201, 398, 399}'::int[]) lost;

SELECT * FROM finish();
ROLLBACK;
