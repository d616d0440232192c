# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Warren (1993): contaminants and weight at age"
citation: >-
  Warren, W. G. (1993). Some applications of the Kalman filter in fisheries research. ICES
  C.M. 1993/D:57.

rules:
  printed_sd: A smoothed mean may be off by a fifth of its printed SD.
  relative: A smoothed variance may be off by 5%.
  rounding: >-
    Half a unit of the last printed digit. Twice that where our value comes from other numbers that
    were rounded alike.
  monte_carlo: >-
    For Table 9 we draw the digits that rounding hid, the number of fish, and the residual sum of
    squares, and take the range that holds all the cells at once but for the family error rate
    (Bonferroni). The tolerance is the distance from our value to the end of that range on the
    printed value's side, plus the printed rounding.

monte_carlo:
  family_error_rate: 0.05

cells:
  filtered: {evidence: input, note: The smoother starts from it.}
  last_year: {evidence: input, note: In the last year the smoother only copies the filtered value.}
  contradicted:
    evidence: derived
    rule: rounding
    times: 2
    if_differs: &oddity Traced to a cell that contradicts the rest of its table, in our copy.
  mean: &mean {evidence: derived, rule: printed_sd, times: 0.2}
  mean_at_oddity: {<<: *mean, if_differs: *oddity}
  variance: &variance {evidence: derived, rule: relative, times: 0.05}
  variance_at_oddity: {<<: *variance, if_differs: *oddity}
  correlation:
    evidence: derived
    rule: rounding
    times: 2
    if_differs: >-
      The printed correlations were worked out from rounded covariances, so their last digit is
      not reliable.
  increase:
    evidence: derived
    rule: monte_carlo
    if_differs: That year's fish may have scattered more, or less, than the model's one variance allows.
  first_increase:
    evidence: none
    note: The filter's starting variance is not printed, so this year's sample cannot be recovered.
  zinc_increase:
    evidence: none
    note: All lines pass through one point, and the tables do not show how far the fish were from it.
  average: {evidence: derived, rule: rounding, times: 2}

claims:
  fewest_fish: &fish
    item: usual number of fish in a year, from
    printed: "20"
    evidence: input
    note: Used for Table 9.
  most_fish: {<<: *fish, item: "usual number of fish in a year, to", printed: "25"}
  zinc_correlation:
    item: maximum-likelihood correlation of the steps for zinc
    printed: "-1.00"
    evidence: input
    note: The tables were made with it, so samples that are built from them give it back.
  zinc_correlation_used:
    item: correlation of the steps that was used for zinc
    printed: "0.999999"
    evidence: derived
    rule: rounding
    if_differs: The minus sign is missing in our copy.

  # Statements in words. The limits are ours: "small" is under 10%, a change is clear if it is over
  # 1.96 SDs, and "negligible" is under a fifth of an SD. Cells that a check blames are mended first.
  mercury_cod_is_likeliest: &likeliest
    item: W is the maximum-likelihood estimate, mercury in cod
    evidence: derived
    measure: Twice the log-likelihood of reconstructed samples at its peak, less that at the recovered W
    at_most: 1
  mercury_plaice_is_likeliest:
    <<: *likeliest
    item: W is the maximum-likelihood estimate, mercury in plaice
  zinc_cod_is_likeliest: {<<: *likeliest, item: "W is the maximum-likelihood estimate, zinc in cod"}
  zinc_plaice_is_likeliest: {<<: *likeliest, item: "W is the maximum-likelihood estimate, zinc in plaice"}
  smoothing_lowers_variance:
    item: smoothed variances are below the filtered ones
    evidence: derived
    measure: Largest ratio before the last year
    at_most: 1
  first_reduction_small:
    item: for mercury in cod in 1978, smoothing lowers the variances little
    evidence: derived
    measure: Larger of the two reductions
    at_most: 0.1
  no_radical_revisions:
    item: filtered and smoothed estimates do not differ radically
    evidence: derived
    measure: Largest change of a slope, in its filtered SDs
    at_most: 1.96
  smoother_is_smoother:
    item: the smoothed series are the smoother ones
    evidence: derived
    measure: Largest ratio of the SDs of yearly changes in slope
    at_most: 1
  strongly_correlated:
    item: intercepts and slopes are strongly and negatively correlated
    evidence: derived
    measure: Highest correlation over the years
    at_most: -0.9
    if_differs: The paper may mean the errors within a year, whose printed correlations are stronger.
  loss_is_minor:
    item: but for zinc in cod, the filter mostly fits little worse than least squares
    evidence: derived
    measure: Largest median of a column of Table 9, in percent
    at_most: 10
  mercury_cod_falls: &falls
    exhibit: figure1
    item: the slope for mercury in cod falls from 1978 to 1987
    evidence: derived
    measure: Change in SDs, taking the two years as independent
    at_most: -1.96
  mercury_cod_rises: &rises
    exhibit: figure1
    item: the slope for mercury in cod clearly rises after 1987
    evidence: derived
    measure: Change in SDs, taking the two years as independent
    at_least: 1.96
  mercury_plaice_rises_first:
    <<: *rises
    exhibit: figure2
    item: the slope for mercury in plaice seems to rise until 1980
    at_least: 0
  mercury_parallel:
    exhibit: figure2
    item: until 1987 mercury has a like trend in cod and plaice
    evidence: derived
    measure: Correlation of the slopes
    at_least: 0.5
    if_differs: Both slopes fall over those years, but not in step.
  zinc_cod_falls: {<<: *falls, exhibit: figure3, item: the slope for zinc in cod falls from 1978 to 1981}
  zinc_cod_lowest:
    exhibit: figure3
    item: the slope for zinc in cod is lowest in 1986 and 1987
    evidence: derived
    measure: Of the two lowest slopes, the number in those years
    at_least: 2
  first_slopes_positive:
    item: but for zinc in plaice, the first slopes are positive
    evidence: derived
    measure: Smallest slope of 1978, in SDs
    at_least: 1.96
  later_slopes_near_zero:
    item: for mercury in plaice and zinc in cod, the later slopes are close to zero
    evidence: derived
    measure: Larger mean slope from 1986 on, over that of 1978
    at_most: 0.2
    if_differs: >-
      For mercury in plaice they stay at over half of the first slope, and above any slope for
      mercury in cod, which the paper does not call close to zero.
  zinc_plaice_negative:
    exhibit: figure4
    item: after 1978 the slopes for zinc in plaice are negative
    evidence: derived
    measure: Largest slope
    at_most: 0
  zinc_plaice_rises:
    exhibit: figure4
    item: after 1978 the slopes for zinc in plaice tend to rise
    evidence: derived
    measure: Correlation with the year
    at_least: 0
  logarithm_immaterial:
    item: taking logarithms of the concentrations changes no inference
    evidence: none
    note: Neither the data nor those fits are printed.
  differences_follow_samples:
    item: the fits differ most where lengths are few or there are outliers
    evidence: none
    note: The fish are not printed.

  offset_2j: &offset
    item: age offset in 2J
    printed: "1.25"
    evidence: input
    note: Found by trial and error on data that are not printed. Our simulations use it.
  offset_3k: {<<: *offset, item: age offset in 3K, printed: "1.5"}
  offset_3l: {<<: *offset, item: age offset in 3L, printed: "0.75"}
  cohorts: &count {item: cohorts in 2J and 3K, printed: "25", evidence: derived, rule: rounding}
  cohorts_3l: {<<: *count, item: cohorts in 3L, printed: "22"}
  complete_cohorts:
    item: cohorts seen at every age in 2J and 3K
    printed: "4"
    evidence: input
    note: We leave the oldest age out of the last survey because of it.
  complete_cohorts_3l: {<<: *count, item: cohorts seen at every age in 3L, printed: "2"}
  first_cohort: {<<: *count, item: first cohort, printed: "1966"}
  last_cohort: {<<: *count, item: last cohort, printed: "1990"}
  first_cohort_at_5: {<<: *count, item: first cohort seen at age 5, printed: "1973"}
  last_cohort_at_5: {<<: *count, item: last cohort seen at age 5, printed: "1987"}
  limits_percent:
    item: confidence of the limits for weight and growth rate, percent
    printed: "95"
    evidence: derived
    rule: rounding
    if_differs: The text sets the limits at one SD from the estimate.
  weight_derivative: &derivative
    item: the variance of the weight follows from the delta method
    evidence: derived
    measure: The formula's derivative by b over the true one, for our curve of 2J
    at_least: 0.99
    at_most: 1.01
    if_differs: The formula has the derivative by age where that by b belongs.
  growth_rate_derivative:
    <<: *derivative
    item: the variance of the growth rate follows from the delta method
  design_matrix:
    item: the design matrix, with age less the offset, is that of the growth curve
    evidence: derived
    measure: Largest error in log weight when it is fitted to our exact curve of 2J
    at_most: 0.01
    if_differs: It lacks a logarithm in our copy. The equations after it have one.
  weight_coverage: &coverage
    item: the limits for weight hold the truth about 95 times in 100
    evidence: simulation
    measure: Coverage on surveys of our own making
    at_least: 0.9
    at_most: 0.99
    if_differs: Both the variance and the number of SDs are wrong.
  growth_rate_coverage:
    <<: *coverage
    item: the limits for growth rate hold the truth about 95 times in 100
  start_negligible:
    item: the starting values have a negligible effect on the smoothed curves
    evidence: simulation
    measure: >-
      Median over our surveys of the largest change in a cohort's weight or growth rate, in SDs,
      between the paper's start and a vague one
    at_most: 0.2
    if_differs: >-
      The paper's start is a precise estimate for the middle cohorts, and is applied to the first.
      How much that matters depends on the drift, which we made up.
  northern_decline: &lost
    exhibit: figure5
    item: in 2J and 3K weight and growth fall from the 1971 cohort on, but for the early 1980s
    evidence: none
    note: Neither the survey weights nor the estimates are printed, and our copy lacks the figures.
  southern_decline: {<<: *lost, exhibit: figure9, item: in 3L the fall is less marked}
  early_limits_wide: {<<: *lost, exhibit: figure6, item: limits are wide before about the 1972 cohort}
