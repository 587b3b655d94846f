"""Made-up plants with unlike lines, beside a textbook model on CBC and HiGHS; and replanning."""

import contest
import measure
from measure import Result
from production import plants

FUNCTION = "production_schedule"


def plan(db, plant, seconds):
    return contest.dmms(FUNCTION, f"{plants.load(db, plant)}, time_limit => {seconds}")


def beside_peers(plant, ours, seconds, *goal):
    peers = contest.peers(plants.textbook_model(plant), ours, seconds, cores=2)
    return contest.results(plant.name, [ours, *peers], *goal)


def sizes(db):
    plant = plants.made_up(4, 2, 5)
    small = plan(db, plant, 10)
    yield from beside_peers(plant, small, 10, "proven in 10 s", lambda _: small.proven)
    plant = plants.made_up(150, 10, 26)
    yield from beside_peers(plant, plan(db, plant, 30), 30, "2% in 30 s", lambda above: above <= 2)
    # The peers' model of this one would have 5 million binary variables.
    plant = plants.made_up(1000, 40, 52)
    huge = plan(db, plant, 60)
    yield from contest.results(plant.name, [huge], "a plan in 60 s, 500 MB",
                               lambda _: huge.seconds <= 66.5 and huge.megabytes < 500)


def lots_of(rows, weeks=float("inf")):
    return {(row["machine"], row["period"], row["product"]): round(row["quantity"], 6)
            for row in rows if row["quantity"] > 0 and row["period"] <= weeks}


def replanning(db):
    plant = plants.made_up(40, 4, 13)
    given = plants.load(db, plant)
    db.run(f"CREATE TABLE released AS SELECT * FROM {FUNCTION}({given}, time_limit => 5)")
    released = db.rows("TABLE released")

    def schedule(settings):
        run = measure.query(f"SELECT * FROM {FUNCTION}({given}, {settings})")
        kept = len(lots_of(run.output).keys() & lots_of(released).keys()) / len(lots_of(released))
        return run, run.output[0]["plan_cost"], kept

    def result(change, run, quality, goal, met):
        return Result(f"{plant.name}: {change}", FUNCTION, run.seconds, quality, run.megabytes,
                      goal, met)

    run, cost, kept = schedule("previous => 'released', time_limit => 5")
    rise = cost / released[0]["plan_cost"] - 1
    yield result("nothing changes", run, f"{kept:.0%} of the lots stay, cost {rise:+z.1%}",
                 "the same plan, or a cheaper one", rise < -1e-9 or kept == 1 and rise < 1e-9)

    db.run(f"INSERT INTO demand VALUES (0, {plant.weeks}, 10)")
    run, _, kept = schedule("previous => 'released', time_limit => 3")
    yield result("ten more units in the last week", run, f"{kept:.0%} of the lots stay",
                 "95% in 3 s", kept >= 0.95 and run.seconds <= 3.8)

    db.run("UPDATE calendar SET capacity = 0 WHERE machine = 0 AND period = 7")
    run, cost, kept = schedule("previous => 'released', frozen => 2, time_limit => 5")
    fresh = schedule("time_limit => 5")[1]
    yield result("a line is down in week 7, two weeks are frozen", run,
                 f"{kept:.0%} of the lots stay, {cost / fresh - 1:+z.1%} on a fresh plan",
                 "frozen weeks unchanged, 70%, 5%",
                 lots_of(run.output, 2) == lots_of(released, 2) and kept >= 0.7
                 and cost <= 1.05 * fresh)

    run, cost, _ = schedule("routings => 'SELECT *, 25 AS lot_multiple FROM routings', "
                            "time_limit => 5")
    yield result("lots are multiples of 25", run, f"cost {cost / fresh - 1:+z.1%}", "10%",
                 cost <= 1.1 * fresh)


def run(db):
    yield from sizes(db)
    yield from replanning(db)
