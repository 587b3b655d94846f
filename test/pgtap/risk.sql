BEGIN;
SELECT no_plan();
\i docs/examples/risk/load.sql

-- The findings of Iwaszczuk and Iwaszczuk, and the PEST means of Ginda and Szyba.
SELECT set_eq(format($$SELECT risk FROM risk_map('heating_risks') WHERE worst_on ~ %L$$, criterion), risks,
              'worst on ' || criterion)
FROM (VALUES ('duration', ARRAY['exchange-rate risk', 'risk of changes in fuel prices',
                                'risk of changes in prices of heat', 'regulatory and legal risk']),
             ('probability', ARRAY['risk of changes in fuel prices', 'weather risk', 'internal risk']),
             ('exposure', ARRAY['exchange-rate risk', 'interest-rate risk', 'risk of changes in fuel prices',
                                'technological risk', 'internal risk']),
             ('control', ARRAY['force majeure risk', 'risk of decreases in demand for district heat',
                               'competitive risk', 'regulatory and legal risk'])) t (criterion, risks);
SELECT results_eq($$SELECT consequence, direct_causes FROM risk_consequences('heating_risks', 'heating_links') WHERE rank = 1$$,
                  $$VALUES ('liquidity risk', 8)$$, 'eight risks lead to liquidity risk');
SELECT results_eq($$SELECT verdict FROM pest_assess('biogas_pest')$$,
                  ARRAY['favorable', 'neutral', 'favorable', 'neutral'], 'the PEST verdicts');

-- The same chains by recursion: the largest row sum is 5, so each link passes on a sixth.
SELECT results_eq(
    $$SELECT consequence, round(pressure::numeric, 9) FROM risk_consequences('heating_risks', 'heating_links') ORDER BY 1$$,
    $$WITH RECURSIVE path (start, event, share) AS (
          SELECT risk, risk, residual FROM risk_map('heating_risks')
          UNION ALL
          SELECT start, consequence, share / 6 FROM path JOIN heating_links ON risk = event WHERE share > 1e-14)
      SELECT event, round(sum(share)::numeric, 9) FROM path WHERE event <> start GROUP BY 1 ORDER BY 1$$,
    'pressure is the sum over all chains');

-- Types, spellings, row order and NULL arguments change nothing.
CREATE VIEW numbers AS SELECT * FROM risk_map('heating_risks');
SELECT results_eq(format('SELECT * FROM %s(%L, %L, NULL)', f, risks, links),
                  format($$SELECT * FROM %s('heating_risks', 'heating_links')$$, f), f || ': ' || risks)
FROM unnest('{risk_map,risk_consequences}'::text[]) f, (VALUES
    ('numbers', 'SELECT *, 7 AS strength FROM heating_links'),
    ('TABLE heating_risks ORDER BY md5(risk)', 'TABLE heating_links ORDER BY md5(consequence)'),
    ('SELECT risk, category, duration::int2, probability::numeric, exposure::text, control::real FROM numbers',
     'SELECT upper(risk) "RISK", consequence FROM heating_links, generate_series(1, 2)'),
    ($$SELECT risk, category, ('{short-term,medium-term,long-term}'::text[])[duration::int] duration,
              ('{Low,Medium,High}'::text[])[probability::int] likelihood, exposure impact, control FROM numbers$$,
     'heating_links')) t (risks, links);
SELECT results_eq($$SELECT DISTINCT drives FROM risk_map('heating_risks', NULL)$$, 'SELECT NULL::float8',
                  'without links, drives is NULL');
SELECT results_eq($$SELECT DISTINCT drives FROM risk_map('heating_risks', 'TABLE heating_links LIMIT 0')$$,
                  'SELECT 0::float8', 'with no links, it is 0');
SELECT results_eq($$SELECT duration, control, residual FROM risk_map('SELECT 1 risk, 7 probability, 9.5 exposure', scale => 10)$$,
                  'SELECT NULL::float8, NULL::float8, 66.5::float8', 'only the required columns');
SELECT results_eq($$SELECT mean, verdict FROM pest_assess('SELECT 1 area, ''3,5'' score, 0.1 weight')$$,
                  $$SELECT 3.5::float8, 'favorable'$$, 'a score as text');

SELECT is_empty('SELECT * FROM ' || call, call)
FROM unnest(ARRAY[$$risk_map('TABLE heating_risks LIMIT 0', 'heating_links')$$,
                  $$risk_consequences('TABLE heating_risks LIMIT 0', 'heating_links')$$,
                  $$risk_consequences('heating_risks', 'TABLE heating_links LIMIT 0')$$,
                  $$pest_assess('TABLE biogas_pest LIMIT 0')$$]) call;
SELECT throws_ok('SELECT * FROM ' || call, state, NULL, call)
FROM (VALUES ('risk_map(NULL)', '22004'), ($$risk_consequences('heating_risks', NULL)$$, '22004'),
             ('pest_assess(NULL)', '22004'), ($$risk_map('heating_links')$$, '42703'),
             ($$risk_consequences('heating_risks', 'biogas_pest')$$, '42703'),
             ($$pest_assess('heating_links')$$, '42703'), ($$risk_map('heating_risks', 'nowhere')$$, '42P01'),
             ($$risk_map('heating_risks', scale => 1)$$, '22023'), ($$risk_map('heating_risks', scale => 2)$$, '22023'),
             ($$risk_map('heating_risks', scale => 1001)$$, '54000'),
             ($$risk_map('SELECT 1 risk, NULL probability, 1 exposure')$$, '22004'),
             ($$risk_map('SELECT 1 risk, ''NaN''::float8 probability, 1 exposure')$$, '22023'),
             ($$risk_map('heating_risks', 'SELECT *, -1 strength FROM heating_links')$$, '22023'),
             ($$risk_map('heating_risks', 'SELECT 0 risk, generate_series(1, 5000) consequence')$$, '54000'),
             ($$pest_assess('SELECT 1 area, 0 score')$$, '22023'),
             ($$pest_assess('SELECT 1 area, 3 score, -1 weight')$$, '22023')) t (call, state);

SELECT * FROM finish();
ROLLBACK;
