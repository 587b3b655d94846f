CREATE TEMP TABLE pictured_front AS
SELECT * FROM fish_front('orders', 'supply', plants => 'plants');

SELECT fish_front_plot('pictured_front', title => 'What priority costs this week (made-up data)')
\g (format=unaligned tuples_only=on) :folder/front.svg

CREATE TEMP TABLE pictured_week AS
SELECT * FROM allocate_fish('orders', 'supply', eps => 39, plants => 'plants');

SELECT fish_week_plot('pictured_week', 'orders', 'supply', 'plants', title => 'Monday''s plan (made-up data)')
\g (format=unaligned tuples_only=on) :folder/week.svg
