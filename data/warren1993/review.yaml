# What the referee's page says of this paper. See docs/reviewing.md.

outcome:
  replicated: in part
  data: from its printed tables alone, for its fish are not published
  know: >-
    Its smoothed lines follow from its filtered ones, but its formula for the limits of weight and
    growth is wrong.

symbols:
  filtered: estimated from the years up to that one
  smoothed: estimated from all years
  W: the covariance of a year's random step in intercept and slope
  b: the exponent of age in the growth curve
  SD: standard deviation
  2J, 3K, 3L: fishing areas off Newfoundland and Labrador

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
  formulas: {title: The paper's formulas for limits against the correct ones, data: printed}
  table9: {title: Our increases in the sum of squares against the printed ones, data: reconstructed}

topics:
  - {title: "The last year's smoothed cells, which only copy the filtered ones", exhibit: 'table[1-8]', item: '1990, smoothed'}
  - {title: "Smoothed correlations in Tables 5 and 6", exhibit: 'table[56]', item: smoothed correlation}
  - {title: "Smoothed lines in Tables 1-4, given the filtered ones", exhibit: 'table[1-4]', item: smoothed}
  - {title: "Smoothed variances in Tables 5-8, given the filtered ones", exhibit: 'table[5-8]', item: smoothed}
  - {title: The filtered columns of Tables 1-8, exhibit: 'table[1-8]'}
  - {title: Table 9 for zinc and for the first year, exhibit: table9, item: '^zinc.*, 19|1978'}
  - {title: "The rest of Table 9, within wide limits", exhibit: table9}
  - {title: The limits for weight and growth rate, item: 'the limits for|delta method'}
  - {title: The trends in weight and growth of Figures 5-12, exhibit: 'figure[5-9]'}

errors:
  - title: The variances of weight and growth rate use the wrong derivative
    gravity: numbers
    figure: formulas
    text: >-
      The growth curve raises age to a power b. To carry the uncertainty of b into weight, the formulas
      need the curve's derivative by b, and they have its derivative by age. This affects the limits
      in Figures 6-8 and 10-12. Whether it changes a conclusion about trends cannot be checked,
      because the weights are not printed.
    claims: {item: delta method}
  - title: One standard deviation either side is called 95% confidence
    gravity: numbers
    figure: formulas
    text: >-
      Such limits hold the truth 68 times in 100. Our copy lacks the figures, so we cannot tell whether
      they were drawn as the text says.
    claims: {item: ^confidence of the limits}

omissions:
  - title: The correlations come from rounded covariances
    text: >-
      Those in Tables 5 and 6 were computed from covariances rounded to six decimals, so their last
      digit can be off. With that allowed for they agree, and no conclusion depends on it.
    claims: {exhibit: 'table[56]', item: smoothed correlation}

scan_faults:
  - title: A few cells contradict their own tables
    text: >-
      For zinc, some lines miss the point through which all the others pass, one variance is out of
      proportion, and in the last year some smoothed values are not the filtered ones, as they must be.
      Two misplaced minus signs elsewhere are read as corrected.
    claims: {exhibit: 'table[1-8]', item: 'intercept|slope'}
  - title: The design matrix of the growth curve lacks a logarithm
    text: The equations that follow have it, so the fits were probably not affected.
    claims: {item: design matrix}

unmatched:
  - title: A few cells of Table 9 lie outside our range
    text: >-
      Each is a ratio to that year's own sum of squares, which is not printed. We assume that all years
      scatter alike, and these may not have.
    claims: {exhibit: table9}
