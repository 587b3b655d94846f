-- risk_map gains result columns, and a scale that is not given is left to the register.

ALTER FUNCTION risk_map(text, text, integer) RENAME TO risk_map_0_1;
COMMENT ON FUNCTION risk_map_0_1(text, text, integer) IS
'For views that were made with dmms 0.1.0; call risk_map instead';

CREATE FUNCTION risk_map(risks text, links text DEFAULT NULL, scale integer DEFAULT NULL)
RETURNS TABLE (risk text, category text, duration float8, probability float8, exposure float8,
               control float8, score float8, residual float8, rank integer, response text,
               worst_on text, drives float8, driven float8, expected_loss float8, band text,
               risk_id text)
AS 'MODULE_PATHNAME', 'dmms_risk_map' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_map(text, text, integer) IS
'a risk register ranked by what is left of each risk after control, with a response for each';

CREATE OR REPLACE FUNCTION risk_consequences(risks text, links text, scale integer DEFAULT NULL)
RETURNS TABLE (consequence text, direct_causes integer, pressure float8, rank integer,
               all_causes integer, main_cause text)
AS 'MODULE_PATHNAME', 'dmms_risk_consequences' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;

CREATE OR REPLACE FUNCTION risk_plot(
    risks text,
    links text DEFAULT NULL,
    scale integer DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_risk_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
