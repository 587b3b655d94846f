-- A made-up month at a paint plant with two mixing lines. Quantities are drums, times are hours.
CREATE TABLE paint_products (
    product text PRIMARY KEY, unit_time numeric, setup_time numeric, setup_cost numeric,
    holding_cost numeric, initial_stock numeric, safety_stock numeric, backlog_cost numeric);
CREATE TABLE paint_demand (
    product text, period date, quantity numeric);
CREATE TABLE paint_calendar (
    period date PRIMARY KEY, capacity numeric);
CREATE TABLE paint_initial_setup (
    machine integer PRIMARY KEY, product text);
CREATE TABLE paint_changeovers (
    from_product text, to_product text, setup_cost numeric, setup_time numeric);

\copy paint_products FROM 'docs/examples/lots/products.csv' (FORMAT csv, HEADER)
\copy paint_demand FROM 'docs/examples/lots/demand.csv' (FORMAT csv, HEADER)
\copy paint_calendar FROM 'docs/examples/lots/calendar.csv' (FORMAT csv, HEADER)
\copy paint_initial_setup FROM 'docs/examples/lots/initial_setup.csv' (FORMAT csv, HEADER)
\copy paint_changeovers FROM 'docs/examples/lots/changeovers.csv' (FORMAT csv, HEADER)
