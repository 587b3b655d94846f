\echo 'Production: what does each of two unlike lines make this week, and in what order? (made-up data)'
SELECT machine, date, product, changeover, quantity, start_time, end_time, plan_cost, status
FROM production_schedule(schema => 'juice');
