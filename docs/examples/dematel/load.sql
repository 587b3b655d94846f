-- Matrix (1) of G. Ginda and M. Szyba, "Identifying Key Factors for Successful Development of
-- Agricultural Biogas Plants in Poland", Decision Making in Manufacturing and Services 16 (2022),
-- CC BY 4.0. Short names stand for the paper's letters W, S, C, U, G and P.
CREATE TABLE biogas (factor text, knowledge integer, substrates integer, energy_price integer,
                     waste_disposal integer, population integer, local_plan integer);
\copy biogas FROM 'docs/examples/dematel/biogas.csv' (FORMAT csv, HEADER)

-- Made up: five people rate what lies behind late deliveries, from 0 to 4.
CREATE TABLE delay_survey (expert text, expert_weight numeric, from_factor text, to_factor text,
                           influence integer);
\copy delay_survey FROM 'docs/examples/dematel/delay_survey.csv' (FORMAT csv, HEADER)
