SELECT risk_plot('heating_risks', title => 'Risks of a heating company')
\g (format=unaligned tuples_only=on) :folder/risk.svg
