CREATE TEMP TABLE pictured_front AS
SELECT * FROM fish_front('orders', 'supply', plants => 'plants');

SELECT fish_front_plot('pictured_front', title => 'What priority costs this week (made-up data)')
\g (format=unaligned tuples_only=on) :folder/front.svg
