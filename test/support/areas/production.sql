CREATE TABLE hard_demand AS
SELECT 'P' || p AS product, t AS period, pg_temp.draw('d' || p || '/' || t, 0, 45) * (t > 4)::int AS quantity,
       pg_temp.draw('c' || p, 100, 900) AS setup_cost, pg_temp.draw('h' || p, 1, 5) AS holding_cost,
       pg_temp.draw('t' || p, 5, 30) AS setup_time, 4 AS machines, 100 AS capacity
FROM generate_series(1, 12) p, generate_series(1, 24) t;

CREATE TABLE t_demand AS
SELECT product, period - 3 AS period, quantity, setup_cost, holding_cost, setup_time, 1 AS machines, capacity
FROM hard_demand WHERE product IN ('P1', 'P2', 'P3') AND period BETWEEN 4 AND 7;

CREATE TABLE t_schedule AS SELECT * FROM baplsp_schedule('t_demand', effort => 0);
