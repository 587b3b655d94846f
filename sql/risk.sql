\set SHOW_CONTEXT never
SET extra_float_digits = -10;
CREATE TEMP TABLE register ("Risk" text, "Likelihood" text, "Impact" text, "Control" text, "Duration" text);
INSERT INTO register VALUES ('fire', 'low', '+++', '–', 'long-term'), ('theft', '2', 'Medium', '++', NULL),
                            ('outage', 'HIGH', '3', '', 'short term'), (NULL, '', NULL, NULL, NULL);
CREATE TEMP TABLE chain (risk text, consequence text, strength text);
INSERT INTO chain VALUES ('fire', 'Outage', '+'), ('outage', 'loss', NULL), ('outage', 'loss', '1'),
                         ('loss', 'closure', 'low');

-- Each link passes on a half.
SELECT * FROM risk_map('register', 'chain');
SELECT * FROM risk_consequences('register', 'chain');
SELECT risk, probability, exposure, residual, response FROM risk_map('register', scale => 5);

SELECT * FROM risk_map($$SELECT 'a' risk, 'often' probability, 1 exposure$$);
SELECT * FROM risk_map($$SELECT 'a' risk, 1 probability, 5 exposure$$);
SELECT * FROM risk_map($$SELECT 'a' risk, '30%' probability, 5 exposure$$, scale => 10);
SELECT * FROM risk_map($$SELECT unnest('{a,A}'::text[]) risk, 1 probability, 1 exposure$$);
SELECT * FROM risk_map('register', $$SELECT 'fire' risk, 'Fire' consequence$$);
SELECT * FROM risk_map('register', $$TABLE chain UNION ALL VALUES ('fire', 'outage', '2')$$);
SELECT * FROM risk_map('register', $$SELECT 'fire' risk, 'loss' consequence, 'big' strength$$);
SELECT * FROM risk_consequences('register', $$SELECT 'thefts' risk, 'out-age' consequence$$);

SELECT * FROM pest_assess($$SELECT * FROM (VALUES ('Social', 'a', 5, 3), ('social', 'b', 2, NULL),
    ('legal', 'c', 1, 0)) t (area, factor, score, weight)$$);
SELECT * FROM pest_assess($$SELECT 'social' area, 6 score$$);
DROP TABLE register, chain;
RESET extra_float_digits;
