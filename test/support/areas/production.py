EDITED = "'SELECT * FROM t_schedule WHERE period > 2'"

SOURCE = [
    "baplsp_schedule('t_demand', runs => 20, effort => 0.01)",
    "plsp_schedule('t_demand')",
    "plsp_stock('t_schedule', 't_demand')",
    f"plsp_check({EDITED}, 't_demand')",
    "plsp_plot('t_schedule')"]
SOLVER = ["plsp_schedule('hard_demand', gap => 0, time_limit => 3600)"]
ENDLESS = [
    "baplsp_schedule('hard_demand', runs => 100000000, time_limit => 3600)",
    "baplsp_schedule('hard_demand', runs => 1, effort => 1000, time_limit => 3600)"]
