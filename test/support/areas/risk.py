SOURCE = [
    "risk_map('t_risks', 't_links')",
    "risk_consequences('t_risks', 't_links')",
    "pest_assess('t_pest')",
    "risk_plot('t_risks')"]
BIG = ["SELECT count(*) FROM risk_consequences('hard_risks', 'hard_links')"]
