\echo 'Lot sizing: which paint does each of two lines make, and from when to when? (made-up data)'
SELECT machine, product, min(date) AS first_day, max(date) AS last_day, sum(quantity) AS drums,
       sum(setup_cost) AS setup_cost, plan_cost
FROM (SELECT *, count(*) FILTER (WHERE changeover)
                    OVER (PARTITION BY machine ORDER BY period, seq) AS lot
      FROM baplsp_schedule('paint_demand', 'paint_products', machines => 2,
                           calendar => 'paint_calendar', initial_setup => 'paint_initial_setup',
                           changeovers => 'paint_changeovers', whole_units => true)) AS plan
GROUP BY machine, lot, product, plan_cost
ORDER BY machine, lot;
