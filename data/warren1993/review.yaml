# What the referee's page says of this paper. See docs/reviewing.md.

exhibits:
  table1: {title: Lines for mercury in cod, data: printed, layout: &by_year '.+?, (?P<row>\w+), (?P<column>.+)'}
  table2: {title: Lines for mercury in plaice, data: printed, layout: *by_year}
  table3: {title: Lines for zinc in cod, data: printed, layout: *by_year}
  table4: {title: Lines for zinc in plaice, data: printed, layout: *by_year}
  table5: {title: Variances for mercury in cod, data: printed, layout: *by_year}
  table6: {title: Variances for mercury in plaice, data: printed, layout: *by_year}
  table7: {title: Variances for zinc in cod, data: printed, layout: *by_year}
  table8: {title: Variances for zinc in plaice, data: printed, layout: *by_year}
  table9:
    title: Percent increase in the sum of squares over yearly least squares
    data: reconstructed
    layout: '(?P<column>.+?), (?P<row>\w+), .+'
  figure1: {title: Slopes for mercury in cod, data: printed}
  figure2: {title: Slopes for mercury in plaice, data: printed}
  figure3: {title: Slopes for zinc in cod, data: printed}
  figure4: {title: Slopes for zinc in plaice, data: printed}
  figure5: &made_up
    title: Weight by cohort in three divisions
    data: simulated
    remark: The paper prints no weights, so ours is a counterpart and cannot check it.
  figure6: {<<: *made_up, title: "Weight with limits, like division 2J"}
  figure7: {<<: *made_up, title: "Weight with limits, like division 3K"}
  figure8: {<<: *made_up, title: "Weight with limits, like division 3L"}
  figure9: {<<: *made_up, title: Growth rate by cohort in three divisions}
  figure10: {<<: *made_up, title: "Growth rate with limits, like division 2J"}
  figure11: {<<: *made_up, title: "Growth rate with limits, like division 3K"}
  figure12: {<<: *made_up, title: "Growth rate with limits, like division 3L"}

our_figures:
  agreement: {title: Gaps between the printed smoothed cells and ours, data: printed}
  coverage: {title: Coverage of four kinds of limits by cohort, data: simulated}
  table9: {title: Our increases in the sum of squares against the printed ones, data: reconstructed}

topics:
  - {title: "The last year's smoothed cells, which only copy the filtered ones", exhibit: 'table[1-8]', item: '1990, smoothed'}
  - {title: "Smoothed correlations in Tables 5 and 6, to their last digit", exhibit: 'table[56]', item: smoothed correlation}
  - {title: "Smoothed lines in Tables 1-4, given the filtered ones", exhibit: 'table[1-4]', item: smoothed}
  - {title: "Smoothed variances in Tables 5-8, given the filtered ones", exhibit: 'table[5-8]', item: smoothed}
  - {title: The filtered columns of Tables 1-8, exhibit: 'table[1-8]'}
  - {title: Table 9 for zinc and for the first year, exhibit: table9, item: '^zinc.*, 19|1978'}
  - {title: "The rest of Table 9, within wide limits", exhibit: table9}
  - {title: The limits for weight and growth rate, item: &limits 'the limits for|delta method'}
  - {title: The trends in weight and growth of Figures 5-12, exhibit: 'figure[5-9]'}

errors:
  - title: The limits for weight and growth rate are wrong twice
    gravity: conclusion
    text: >-
      Their variance has the derivative by age where that by the exponent belongs, and one SD either
      side is called 95% confidence. The two errors cancel only in part.
    claims: {item: *limits}
  - title: The start of the growth filter is not negligible
    gravity: numbers
    text: It is a precise estimate for the middle cohorts, and is applied to the first.
    claims: {item: starting values}
  - title: Some cells contradict their own tables
    gravity: slip
    text: >-
      Signs are lost or misplaced, and smoothed values in the last year are not the filtered ones. The
      fault may be our scan's.
    claims: {exhibit: 'table[1-8]', item: 'intercept|slope'}
  - title: The correlations come from rounded covariances
    gravity: slip
    text: Their last digit is not reliable.
    claims: {exhibit: 'table[56]', item: correlation}
