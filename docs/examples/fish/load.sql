-- A made-up week at two packing plants that are short of fish.
CREATE TABLE orders (
    order_id integer, customer text, species text, size_class text, boxes integer,
    total_boxes integer, min_fill numeric, priority integer, first_day date, last_day date,
    internal_plant text, requires text, refuses text);
CREATE TABLE supply (
    farm text, plant text, species text, quality text, size_class text, day date, boxes integer,
    location text, certificates text, diseases text, expires date);
CREATE TABLE plants (plant text, lead_days integer, capacity integer);
\copy orders FROM 'docs/examples/fish/orders.csv' (FORMAT csv, HEADER)
\copy supply FROM 'docs/examples/fish/supply.csv' (FORMAT csv, HEADER)
\copy plants FROM 'docs/examples/fish/plants.csv' (FORMAT csv, HEADER)
