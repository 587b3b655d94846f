-- Risk maps and PEST. See docs/reference/risk.md.

CREATE FUNCTION risk_map(risks text, links text DEFAULT NULL, scale integer DEFAULT NULL)
RETURNS TABLE (risk text, category text, duration float8, probability float8, exposure float8,
               control float8, score float8, residual float8, rank integer, response text,
               worst_on text, drives float8, driven float8, expected_loss float8, band text,
               risk_id text)
AS 'MODULE_PATHNAME', 'dmms_risk_map' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_map(text, text, integer) IS
'a risk register ranked by what is left of each risk after control, with a response for each';

CREATE FUNCTION risk_consequences(risks text, links text, scale integer DEFAULT NULL)
RETURNS TABLE (consequence text, direct_causes integer, pressure float8, rank integer,
               all_causes integer, main_cause text)
AS 'MODULE_PATHNAME', 'dmms_risk_consequences' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_consequences(text, text, integer) IS
'what the risks of a register lead to, directly and through chains, ranked by pressure';

CREATE FUNCTION pest_assess(source text)
RETURNS TABLE (area text, factors integer, mean float8, verdict text)
AS 'MODULE_PATHNAME', 'dmms_pest_assess' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 4;
COMMENT ON FUNCTION pest_assess(text) IS
'the weighted mean score of each PEST area, from highly unfavorable to very favorable';

CREATE FUNCTION risk_plot(
    risks text,
    links text DEFAULT NULL,
    scale integer DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_risk_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION risk_plot(text, text, integer, text) IS
    'SVG map of risks by probability and exposure, showing control and duration';

-- An upgrade leaves old views on this one, so their dumps need it.
CREATE FUNCTION risk_map_0_1(risks text, links text DEFAULT NULL, scale integer DEFAULT 3)
RETURNS TABLE (risk text, category text, duration float8, probability float8, exposure float8,
               control float8, score float8, residual float8, rank integer, response text,
               worst_on text, drives float8, driven float8)
AS 'MODULE_PATHNAME', 'dmms_risk_map' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_map_0_1(text, text, integer) IS
'For views that were made with dmms 0.1.0; call risk_map instead';
