-- Stores all of tonight's plans or none. After any error psql exits with status 3.
\set ON_ERROR_STOP on
SET dmms.progress = off;
SET statement_timeout = '30min';
CALL store_plans();

-- What the foreman must be told.
SELECT detail FROM schedule_changes \g (format=unaligned tuples_only=on)
