-- The pictures of waveforms, spectra and orbits.
BEGIN;
SELECT no_plan();
\ir include/pictures.sql

CREATE TABLE tone AS
SELECT array_agg(2 * sin(2 * pi() * 50.3 * i / 1000) ORDER BY i) AS plain,
       array_agg((1 + 0.5 * cos(2 * pi() * 7 * i / 1000)) * sin(2 * pi() * 300 * i / 1000) ORDER BY i) AS beating
FROM generate_series(0, 999) i;

CREATE FUNCTION pg_temp.pictures(name text, n integer) RETURNS TABLE (kind text, svg text) LANGUAGE sql AS $$
    VALUES ('waveform', vibration_plot(('{1, 2}'::float8[])[1:n], 10, unit => name, title => name)),
           ('spectrum', vibration_plot(('{1, 2}'::float8[])[1:n], 10, 'spectrum', '{5}', ARRAY[name], unit => name, title => name)),
           ('envelope', vibration_plot(('{1, 2}'::float8[])[1:n], 10, 'envelope', unit => name, title => name)),
           ('orbit', orbit_plot(('{1, 2}'::float8[])[1:n], ('{3, 4}'::float8[])[1:n], name, name))
$$;
SELECT pg_temp.check_pictures();

SELECT is(pg_temp.texts(svg), expected, 'NULL samples: ' || expected[1])
FROM (VALUES (vibration_plot(NULL, NULL), '{Waveform, No samples}'::text[]),
             (orbit_plot(NULL, '{1}', NULL, ' '), '{Shaft orbit, No samples}')) t (svg, expected);

SELECT pg_temp.shows(vibration_plot('[5:8]={3, -4, 0, 0}'::integer[], 2, unit => 'g'), 'Time (s)', 'Amplitude (g)',
    '4 samples at 2 Hz. RMS 2.5 g, peak to peak 7 g', '−4 g at 0.5 s');
SELECT pg_temp.shows(vibration_plot(plain, 1000, 'Spectrum'), 'Highest peak shown at 50.3 Hz. Lines 1 Hz apart, up to 500 Hz'),
       matches(vibration_plot(plain, 1000, segment => 200), 'Lines 5 Hz apart', 'segment'),
       pg_temp.shows(vibration_plot(beating, 1000, low => 200, high => 400), 'Envelope spectrum', '0.5 near 7 Hz'),
       pg_temp.shows(vibration_plot(plain, 1000, marks => '{50, 100, 300}', mark_labels => '{mains, NULL, far}', max_frequency => 200),
                     'Spectrum', 'mains 50 Hz', '100 Hz', 'Not shown: 1 mark above 200 Hz.')
FROM tone \g (format=unaligned fieldsep='\n')
SELECT is(vibration_plot(plain, 1000, 'waveform', '{50}', segment => 8), vibration_plot(plain, 1000),
          'a waveform ignores the arguments of spectra') FROM tone;

SELECT pg_temp.shows(orbit_plot('{13, 7, NULL, 10, 10}', '{24, 16, 99, 21, 19}', 'µm'), 'x (µm)',
    '4 samples. Largest radius 5 µm, mean radius 3 µm', 'Centre: x 10 µm, y 20 µm');

SELECT * FROM finish();
ROLLBACK;
