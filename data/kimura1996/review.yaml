# What the referee's page says of this paper. See docs/reviewing.md.

exhibits:
  table1: {title: Catch and index of yellowfin tuna, data: printed, reason: It is the paper's data and our input.}
  table2:
    title: Simulations with measurement error, process error, and both
    data: simulated
    layout: &by_parameter '(?P<row>.+) of (?P<column>\w+)'
  table3: {title: Simulations of Schnute's form, data: simulated, layout: *by_parameter}
  table4: {title: Simulations with only the variance ratio known, data: simulated, layout: *by_parameter}
  figure1: {title: The likelihood against the variance ratio, data: printed and simulated}
  figure2: {title: Fitted index and biomass of the tuna, data: printed}
  figure3: {title: Errors in biomass with measurement error, data: simulated}
  figure4: {title: Errors in biomass with process error, data: simulated}
  figure5: {title: Errors in biomass with both kinds of error, data: simulated}

our_figures:
  agreement: {title: "Printed values over ours, with Monte Carlo ranges", data: simulated}
  rmse: {title: Each printed RMSE over the one that its mean and SD imply, data: printed}

topics:
  - {title: RMSEs in Tables 2-4, exhibit: 'table\d', item: RMSE}
  - {title: "Means, SDs and standard errors in Tables 2-4", exhibit: 'table\d'}
  - {title: "With process error, the filter has a lower RMSE than least squares", item: lower RMSE}

errors:
  - title: The printed RMSEs are too large by about √3
    gravity: conclusion
    text: >-
      They contradict the means and SDs printed above them, which needs no simulation to see. The
      ranking of the two methods stands. The finding that the Hessian's standard errors are too low
      does not.
    claims: {item: "RMSE of|standard errors are too low"}
  - title: The index is rescaled without mention
    gravity: numbers
    text: >-
      The variances assumed for the tuna give the biomass that the paper quotes only if the index of
      Table 1 is first divided by ten.
