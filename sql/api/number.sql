-- Numbers as people type them. See docs/spreadsheets.md.

CREATE FUNCTION dmms_number(value text, decimal_mark text DEFAULT NULL) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_number' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_number(text, text) IS
    'a number from text as a spreadsheet saves it, such as 1 200,5 or 90%';
