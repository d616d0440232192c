# What the referee's page says of this paper. See docs/reviewing.md.

outcome:
  replicated: in part
  data: from its own catches of Icelandic cod
  know: >-
    Its two main tables come back almost to the printed digit, but only with six settings that the
    paper does not state; its other fits come back roughly.

symbols:
  N: the number of fish at the start of a year
  F: fishing mortality, per year
  M: natural mortality, per year
  SD: standard deviation
  sigma: the relative error of the catches
  h1: the SD of passing changes in log F at one age, over sigma
  h2: the same for lasting changes at one age
  h3: the same for passing changes at all ages
  h4: the same for lasting changes at all ages
  Theta1: the yearly trend in log F
  VPA: virtual population analysis, which takes the catches as exact

exhibits:
  table1: {title: Catches at age, data: printed, reason: It is the paper's data and our input.}
  table2: {title: Stock in millions, data: printed, layout: &by_age '(?P<row>.+), (?P<column>age \d+)'}
  table3: {title: Fishing mortality, data: printed, layout: *by_age}
  table4: {title: Fishing mortality in the last year of each shorter series, data: printed, layout: *by_age}

our_figures:
  agreement: {title: Our errors against the tolerances, data: printed}
  sensitivity: {title: Agreement with each recovered setting undone, data: printed}
  likelihood: {title: The likelihood with h1 held at each value, data: printed}
  abundance: {title: Smoothed stock by age and year, data: printed}
  fishing_mortality: {title: Smoothed fishing mortality by age and year, data: printed}
  residuals: {title: Standardized residuals by age and year, data: printed}

topics:
  - {title: Stock and fishing mortality in Tables 2 and 3, exhibit: 'table[23]', item: '^[NF],'}
  - {title: Retrospective estimates in Table 4, exhibit: table4}
  - {title: Standard deviations in Tables 2 and 3, exhibit: 'table[23]'}
  - {title: Standard errors of the parameters, exhibit: text, item: SD of}
  - {title: The fit behind Tables 2 and 3, exhibit: text, item: '^without trend|^immigration|correlation of residuals'}
  - {title: The fit with a trend, exhibit: text, item: '^with trend|^fall in|^rise in'}
  - {title: The parameters for 1977-84, exhibit: text, item: '^1977-84'}

omissions:
  - title: Six settings of the fit are not given
    text: >-
      The paper says that it adjusted the weights of the youngest and oldest fish and of one outlier,
      but not to what. Nor does it give its correlations between ages, or all of its start-up. We
      recovered them from Tables 2 and 3, where they turn out to be round numbers, so those tables
      count as calibrated.

scan_faults:
  - title: One standard deviation in Table 2
    text: >-
      Our copy has 0.25 for the stock at age 10 in 1982. The model that gives every other cell gives
      0.35, so one digit is probably wrong.
    claims: {exhibit: table2, item: '^SD of N, 1982, age 10'}

unmatched:
  - title: The fit with a trend and the shorter series come back only roughly
    text: >-
      The data can hardly tell errors in the catches from passing changes in fishing, so very
      different parameters are almost equally likely. Our optimum is not the printed one, and Table 4
      follows it. A search that stopped early would explain that, but it is not proven.
    claims: {exhibit: 'table4|text', item: '^F,|^with trend: (?!SD)|^1977-84|^fall in|^rise in'}
  - title: Most standard errors of the parameters are smaller than ours
    text: >-
      We use the exact curvature of the likelihood. The paper does not say how it computed its own,
      and itself warns that they are not very precise.
    claims: {exhibit: text, item: SD of}
  - title: The yearly rise in fishing mortality just misses the printed rounding
    text: >-
      Ours falls short of the boundary by a fiftieth of a percent, which is less than the usual distance
      between our tables and the paper's.
    claims: {exhibit: text, item: '^without trend: mean annual'}
