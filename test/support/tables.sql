-- What the made-up tables in areas/ share. Those must load on every release, the first included.
SET client_min_messages = warning;

-- A repeatable draw from low…high.
CREATE FUNCTION pg_temp.draw(salt text, low int, high int) RETURNS int IMMUTABLE
RETURN low + ('x' || left(md5(salt), 7))::bit(28)::int % (high - low + 1);
