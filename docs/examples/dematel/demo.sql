\echo 'DEMATEL: which factors of biogas plants influence each other most, with all chains counted?'
SELECT from_factor, to_factor, round(direct::numeric, 4) AS direct, round(total::numeric, 4) AS total
FROM dematel_total('biogas') ORDER BY total DESC LIMIT 5;
