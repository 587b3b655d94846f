\echo 'Production: what does each of three unlike lines make this week, and in what order? (made-up data)'
SELECT machine, product, min(date) AS first_day, max(date) AS last_day, sum(quantity) AS pallets,
       plan_cost, status
FROM production_schedule(schema => 'juice')
WHERE quantity > 0 GROUP BY machine, lot, product, plan_cost, status ORDER BY lot;
