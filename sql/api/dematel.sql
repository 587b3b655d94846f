-- DEMATEL: which factors drive which. See docs/reference/dematel.md.

CREATE FUNCTION dematel_total(matrix float8[], labels text[] DEFAULT NULL,
                              normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
AS 'MODULE_PATHNAME', 'dmms_dematel_total_array' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 100;
COMMENT ON FUNCTION dematel_total(float8[], text[], text, float8) IS
'direct, indirect and total influence for each pair of factors, from a square matrix of ratings';

CREATE FUNCTION dematel_total(source text,
                              normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
AS 'MODULE_PATHNAME', 'dmms_dematel_total' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION dematel_total(text, text, float8) IS
'direct, indirect and total influence for each pair of factors, from a long or wide table of ratings';

CREATE FUNCTION dematel_factors(matrix float8[], labels text[] DEFAULT NULL,
                                normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_factors_array' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 10;
COMMENT ON FUNCTION dematel_factors(float8[], text[], text, float8) IS
'each factor as cause or effect, with its prominence and level, from a square matrix of ratings';

CREATE FUNCTION dematel_factors(source text,
                                normalization text DEFAULT 'row', threshold float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_factors' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION dematel_factors(text, text, float8) IS
'each factor as cause or effect, with its prominence and level, from a long or wide table of ratings';

-- Without these two, a call with three untyped arguments, such as ('survey', 'row', NULL) from a
-- driver, would fit the array form and the source form equally well, and be refused.
CREATE FUNCTION dematel_total(source text, normalization text, threshold text)
RETURNS TABLE (i integer, j integer, from_factor text, to_factor text,
               direct float8, indirect float8, total float8, significant boolean)
LANGUAGE sql STABLE PARALLEL UNSAFE ROWS 100
BEGIN ATOMIC
    SELECT * FROM dematel_total(source, normalization, threshold::float8);
END;
COMMENT ON FUNCTION dematel_total(text, text, text) IS
'dematel_total for a threshold that is given as text or without a type';

CREATE FUNCTION dematel_factors(source text, normalization text, threshold text)
RETURNS TABLE (i integer, factor text, given float8, received float8, prominence float8,
               relation float8, weight float8, nature text, connections text, quadrant text,
               level integer)
LANGUAGE sql STABLE PARALLEL UNSAFE ROWS 10
BEGIN ATOMIC
    SELECT * FROM dematel_factors(source, normalization, threshold::float8);
END;
COMMENT ON FUNCTION dematel_factors(text, text, text) IS
'dematel_factors for a threshold that is given as text or without a type';

CREATE FUNCTION dematel_defuzzify(source text)
RETURNS TABLE (from_factor text, to_factor text, influence float8)
AS 'MODULE_PATHNAME', 'dmms_dematel_defuzzify' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION dematel_defuzzify(text) IS
'ratings in words or triangular fuzzy numbers as plain numbers, averaged over the experts';

CREATE FUNCTION dematel_stability(source text, samples integer DEFAULT 1000, seed bigint DEFAULT 0,
                                  normalization text DEFAULT 'row', step float8 DEFAULT NULL)
RETURNS TABLE (i integer, factor text, nature text, cause_share float8,
               prominence float8, prominence_low float8, prominence_high float8,
               relation float8, relation_low float8, relation_high float8,
               rank integer, rank_low integer, rank_high integer)
AS 'MODULE_PATHNAME', 'dmms_dematel_stability' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION dematel_stability(text, integer, bigint, text, float8) IS
'how often each factor is a cause when the experts are resampled or the ratings move by a step';

CREATE FUNCTION dematel_plot(
    matrix float8[],
    labels text[] DEFAULT NULL,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_array' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(float8[], text[], text, float8, text) IS
    'SVG map of the factors of a matrix by prominence and relation, with the significant links';

CREATE FUNCTION dematel_plot(
    source text,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_source' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(text, text, float8, text) IS
    'SVG map of the factors of a table by prominence and relation, with the significant links';

-- For untyped arguments, as with dematel_total.
CREATE FUNCTION dematel_plot(
    source text,
    normalization text,
    threshold text,
    title text DEFAULT NULL) RETURNS text
LANGUAGE sql STABLE PARALLEL UNSAFE COST 10000
RETURN dematel_plot(source, normalization, threshold::float8, title);
COMMENT ON FUNCTION dematel_plot(text, text, text, text) IS
    'dematel_plot for a threshold that is given as text or without a type';
