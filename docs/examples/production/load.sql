-- A made-up week at a juice plant with three unlike lines. Quantities are pallets, times are hours.
CREATE SCHEMA juice;
CREATE TABLE juice.demand (
    product text, date date, quantity numeric);
CREATE TABLE juice.products (
    product text PRIMARY KEY, holding_cost numeric, backlog_cost numeric, initial_stock numeric);
CREATE TABLE juice.routings (
    product text, machine text, rate numeric, setup_time numeric, setup_cost numeric, min_lot numeric);
CREATE TABLE juice.calendar (
    date date, machine text, capacity numeric);

\copy juice.demand FROM 'docs/examples/production/demand.csv' (FORMAT csv, HEADER)
\copy juice.products FROM 'docs/examples/production/products.csv' (FORMAT csv, HEADER)
\copy juice.routings FROM 'docs/examples/production/routings.csv' (FORMAT csv, HEADER)
\copy juice.calendar FROM 'docs/examples/production/calendar.csv' (FORMAT csv, HEADER)
