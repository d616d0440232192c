# What the referee's page says of this paper. See docs/reviewing.md.

outcome:
  replicated: in part
  data: from its own tuna data and simulation design
  know: >-
    The Kalman filter does beat least squares, but every printed root mean square error is about √3
    times too large.

symbols:
  S1: simulated stocks with measurement error only
  S2: the same with process error only, which is random recruitment
  S3: the same with both
  SP1: like S2, with Schnute's form of growth
  SP2: like S3, but the filter knows only the ratio of the two variances
  D1: the fit to the tuna that assumes mostly process error
  D2: the one that assumes mostly measurement error
  B1: biomass in the first year
  B0: biomass in the year before that
  R1: mean recruitment
  lambda: catchability, the index per unit of biomass
  SD: standard deviation
  SE: standard error
  RMSE: root mean square error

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
  - {title: "RMSEs in Tables 2-4, against the means and SDs printed with them", exhibit: 'table\d', item: 'RMSE, against'}
  - {title: "The same RMSEs, against our simulations", exhibit: 'table\d', item: RMSE}
  - {title: "Means, SDs and standard errors in Tables 2-4", exhibit: 'table\d'}
  - {title: "With process error, the filter has a lower RMSE than least squares", item: lower RMSE}

errors:
  - title: The printed root mean square errors are too large by about √3
    gravity: numbers
    figure: rmse
    text: >-
      A root mean square error follows from the mean and standard deviation printed above it, so this
      needs no simulation to see. It holds in each of the paper's simulated scenarios, which it calls
      S1, S2, S3, SP1 and SP2. The ranking of the two methods stands. The paper also finds its
      standard errors too low by comparing them with these values. Once they are corrected its own
      table no longer shows that, and our larger study shows it only slightly.
    claims: {item: "RMSE of|RMSE, against"}

omissions:
  - title: The tuna's index seems to have been rescaled
    text: >-
      With the variances that the paper assumes for mostly measurement error, our fit does not
      converge on the index as printed. It does once the index is divided by 10, or by 30. The paper
      mentions no scaling, and nothing in it settles the divisor.

unmatched:
  - title: With measurement error only, our errors in biomass are not symmetric
    text: >-
      The paper sees symmetric errors in a hundred simulated stocks. Our far larger study of the same
      design has a long right tail, which so few stocks can easily miss.
    claims: {item: errors in biomass are symmetric}
  - title: One mean standard error of the first biomass is above ours
    text: >-
      The filter estimates the biomass a year earlier. The printed value lies between ours for the two
      years, and the paper does not say how it went from one to the other.
    claims: {item: mean SE of B1}
