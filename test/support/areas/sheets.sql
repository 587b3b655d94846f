CREATE TABLE t_register (line, cells) AS
VALUES (1, ARRAY['Title', 'Chance', 'Impact']), (2, ARRAY['fire', '10%', '$900']);
