-- Run once: the tables that keep each night's plans, and the procedure that fills them.
-- The columns are listed, so that a later version of dmms may add more.
CREATE TABLE allocations (
    night date, order_id text, route text, day integer, date date, farm text, plant text,
    species text, quality text, size_class text, boxes integer, status text);
CREATE TABLE schedules (
    night date, machine integer, period integer, date date, seq integer, product text,
    changeover boolean, quantity float8, start_time float8, end_time float8, plan_cost float8);

CREATE PROCEDURE store_plans() LANGUAGE plpgsql AS $$
BEGIN
    -- A second run in one night replaces the first.
    DELETE FROM allocations WHERE night = current_date;
    DELETE FROM schedules WHERE night = current_date;

    INSERT INTO allocations
    SELECT current_date, order_id, route, day, date, farm, plant, species, quality, size_class,
           boxes, status
    FROM allocate_fish('orders', 'supply', plants => 'plants');
    -- An empty plan most likely means a failed load. The error undoes the deletes too.
    IF NOT FOUND THEN
        RAISE 'the fish plan is empty, so the stored plans are kept' USING HINT = 'Were orders and supply loaded?';
    END IF;

    INSERT INTO schedules
    SELECT current_date, machine, period, date, seq, product, changeover, quantity, start_time,
           end_time, plan_cost
    FROM baplsp_schedule('paint_demand', 'paint_products', machines => 2,
                         calendar => 'paint_calendar', initial_setup => 'paint_initial_setup',
                         changeovers => 'paint_changeovers');
    IF NOT FOUND THEN
        RAISE 'the schedule is empty, so the stored plans are kept' USING HINT = 'Was the demand loaded?';
    END IF;
END
$$;
