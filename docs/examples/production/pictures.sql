CREATE TEMP TABLE pictured_juice AS SELECT * FROM production_schedule(schema => 'juice');

SELECT production_plot('pictured_juice', schema => 'juice',
                       title => 'A week on three juice lines (made-up data)')
\g (format=unaligned tuples_only=on) :folder/production.svg
