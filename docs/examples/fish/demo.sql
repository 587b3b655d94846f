\echo Which orders get the fish this week, if the priorities served must add up to 39?
SELECT order_id, route, date, plant, species, size_class, boxes, status
FROM allocate_fish('orders', 'supply', eps => 39, plants => 'plants');
