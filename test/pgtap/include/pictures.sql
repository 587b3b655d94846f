-- Reads pictures back with PostgreSQL's XML parser.
CREATE FUNCTION pg_temp.found(svg text, path text) RETURNS text[] LANGUAGE sql AS $$
    SELECT coalesce(array_agg(item ORDER BY n), '{}')
    FROM xmltable(XMLNAMESPACES('http://www.w3.org/2000/svg' AS s), path PASSING xmlparse(DOCUMENT svg)
                  COLUMNS n FOR ORDINALITY, item text PATH '.')
$$;
CREATE FUNCTION pg_temp.texts(svg text) RETURNS text[] RETURN pg_temp.found(svg, '//s:text');
CREATE FUNCTION pg_temp.tips(svg text) RETURNS text[] RETURN pg_temp.found(svg, '//s:g/s:title');
CREATE FUNCTION pg_temp.subtitle(svg text) RETURNS text RETURN (pg_temp.texts(svg))[2];
CREATE FUNCTION pg_temp.shows(svg text, VARIADIC parts text[]) RETURNS text
RETURN is(ARRAY(SELECT unnest(parts) EXCEPT SELECT unnest(pg_temp.texts(svg) || pg_temp.tips(svg))),
          '{}', 'shows ' || replace(array_to_string(parts, ' | '), E'\n', ' '));

-- What holds for every picture. The caller defines pg_temp.pictures(name text, n integer), which returns
-- (kind text, svg text): each picture on n rows, with `name` as its title and as every name and unit.
CREATE FUNCTION pg_temp.check_pictures() RETURNS SETOF text LANGUAGE plpgsql AS $body$
BEGIN
    RETURN QUERY
    SELECT is(pg_temp.found(svg, '/s:svg/s:title') || pg_temp.found(svg, '//s:script') || (svg ~ '^[ -~\n]*$')::text,
              ARRAY[shown, 'true'], format('%s, %s rows: text stays text, in ASCII', kind, n))
    FROM (VALUES ('</text><script>"&amp;'' ]]> %s \', '</text><script>"&amp;'' ]]> %s \'),
                 (E'a\x01b\uFFFF żółć 魚 🐟', 'a�b� żółć 魚 🐟'),
                 (repeat('é', 10000), repeat('é', 400) || '…')) names (name, shown),
         generate_series(0, 2) n, pg_temp.pictures(name, n);
    RETURN QUERY
    SELECT is(cardinality(pg_temp.texts(svg)), 2, kind || ': no rows give a title and a message')
    FROM pg_temp.pictures('x', 0);
END
$body$;
