-- A source that reads `content` as a file, with " / " for its line ends.
CREATE FUNCTION pg_temp.file(content text) RETURNS text LANGUAGE sql AS $$
    SELECT format('SELECT * FROM dmms_csv(%L)', convert_to(replace(content, ' / ', E'\n'), 'UTF8'))
$$;
SET LOCAL client_min_messages = error;
