SELECT dematel_plot('biogas', title => 'What drives the growth of biogas plants')
\g (format=unaligned tuples_only=on) :folder/dematel.svg
