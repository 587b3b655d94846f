CREATE TEMP TABLE pictured_plan AS
SELECT * FROM baplsp_schedule('paint_demand', 'paint_products', machines => 2,
                              calendar => 'paint_calendar', initial_setup => 'paint_initial_setup',
                              changeovers => 'paint_changeovers', whole_units => true);

SELECT plsp_plot('pictured_plan', calendar => 'paint_calendar',
                 title => 'A month on two paint lines (made-up data)')
\g (format=unaligned tuples_only=on) :folder/schedule.svg
