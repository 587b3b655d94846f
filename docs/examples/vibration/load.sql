-- Table 1 of J. Blaut, "Assessment of the Impact of 3D Printed Water-lubricated Cutless Bearings
-- Material on Vibration Parameters", Decision Making in Manufacturing and Services 16 (2022),
-- CC BY 4.0. The values are as printed, rearranged into a row for each test.
CREATE TABLE bearing_tests (material text, rpm integer, load_n integer, rms numeric, radius numeric);
\copy bearing_tests FROM 'docs/examples/vibration/bearing_tests.csv' (FORMAT csv, HEADER)

-- Made up: half a second of acceleration in g, at 4000 Hz, from three pumps that run at 1480 rpm.
-- P1 is sound, P2 is out of balance, and P3 has a damaged inner race. Their bearings have 9 balls
-- of 7.94 mm on a pitch circle of 39.04 mm.
CREATE TABLE pump_samples (pump text, seconds float8, acceleration float8);
\copy pump_samples FROM 'docs/examples/vibration/pump_samples.csv' (FORMAT csv, HEADER)

CREATE VIEW pump_bursts AS
SELECT pump, (vibration_waveform(seconds, acceleration)).* FROM pump_samples GROUP BY pump;

-- Made up: eight turns of a shaft, in mm, from two probes at right angles.
CREATE TABLE shaft_probes (seconds float8, x float8, y float8);
\copy shaft_probes FROM 'docs/examples/vibration/shaft_probes.csv' (FORMAT csv, HEADER)
