CREATE TEMP TABLE pictured_week AS SELECT * FROM production_schedule(schema => 'juice');

SELECT production_plot('pictured_week', schema => 'juice',
                       title => 'A week on three juice lines (made-up data)')
\g (format=unaligned tuples_only=on) :folder/production.svg
