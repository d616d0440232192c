# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Warren (1993): contaminants and weight at age"
citation: >-
  Warren, W. G. (1993). Some applications of the Kalman filter in fisheries research. ICES
  C.M. 1993/D:57.

rules:
  printed_sd: >-
    A smoothed mean may be off by its rounding plus a twentieth of its printed SD. For mercury in cod,
    whose correlations have only two digits to start from, it is a fifth. We set these limits and the
    next two with trial fits in view, so their rows are `calibrated`.
  relative: A smoothed variance may be off by its rounding plus 1%, or 3% for mercury in cod.
  identity: >-
    A smoothed correlation may be off by the rounding of the printed correlations, filtered and
    smoothed, and of the covariances from which they were worked out.
  rounding: >-
    Half a unit of the last printed digit. Twice that where our value comes from other numbers that
    were rounded alike.
  monte_carlo: >-
    For Table 9 we draw the digits that rounding hid, the number of fish, and the residual sum of
    squares, and take the range that holds all the cells at once but for the family error rate
    (Bonferroni). The tolerance is the distance from our value to the end of that range on the
    printed value's side, plus the printed rounding.

controls:
  no smoothing: The printed filtered value of the same year.
  a usual year: The median of the other years in the same column of Table 9.
  doubled steps: The recovered W with both its SDs doubled.

monte_carlo:
  family_error_rate: 0.05

cells:
  filtered: {evidence: input, note: The smoother starts from it.}
  last_year: {evidence: input, note: In the last year the smoother only copies the filtered value.}
  contradicted:
    evidence: derived
    rule: rounding
    times: 2
    if_differs: It contradicts the rest of its table, in our copy.
  mean: &mean {evidence: derived, rule: printed_sd, times: 0.05, plus_rounding: true, calibrated: true}
  coarse_mean: {<<: *mean, times: 0.2}
  variance: &variance {<<: *mean, rule: relative, times: 0.01}
  coarse_variance: {<<: *variance, times: 0.03}
  correlation: {evidence: derived, rule: identity, calibrated: true}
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
  average: {evidence: derived, rule: rounding, times: 2, arithmetic: true}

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
    evidence: none
    note: The tables have too few digits to tell it from minus one.
    measure: The correlation of the printed intercepts and slopes
    read_as: "-0.999999"
    because: our copy has lost the minus sign that the sentence before it has

  # Statements in words. Our limit for "small" is 10%, tried at half and at twice that. A change is
  # "clear" at the 5% level, tried at 10% and 1%. Cells that a check blames are mended first.
  mercury_cod_is_likeliest: &likeliest
    item: W is the maximum-likelihood estimate, mercury in cod
    evidence: derived
    measure: Twice the log-likelihood of reconstructed samples at its peak, less that at the recovered W
    at_most: 1
    other_limits: [{at_most: 0.5}, {at_most: 2}]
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
    limit_is_stated: true
  first_reduction_small:
    item: for mercury in cod in 1978, smoothing lowers the variances relatively little
    evidence: derived
    measure: Larger of the two reductions
    at_most: 0.1
    other_limits: [{at_most: 0.05}, {at_most: 0.2}]
  no_radical_revisions:
    item: filtered and smoothed estimates do not differ radically
    evidence: derived
    measure: Largest change of a slope, in its filtered SDs
    at_most: 1.96
    other_limits: [{at_most: 1.645}, {at_most: 2.576}]
  smoother_is_smoother:
    item: the smoothed series are slightly smoother
    evidence: derived
    measure: Largest ratio of the SDs of yearly changes in slope
    at_most: 1
    limit_is_stated: true
  strongly_correlated:
    item: intercepts and slopes are strongly and negatively correlated
    evidence: derived
    measure: Highest correlation over the years, among the four series
    at_most: -0.8
    other_limits: [{at_most: -0.6}, {at_most: -0.9}]
  loss_is_minor:
    item: but for zinc in cod, the filter mostly fits little worse than least squares
    evidence: derived
    measure: Largest median of a column of Table 9, in percent
    at_most: 10
    other_limits: [{at_most: 5}, {at_most: 20}]
  mercury_cod_falls: &falls
    exhibit: figure1
    item: the slope for mercury in cod falls from 1978 to 1987
    evidence: derived
    measure: &change Change in SDs, taking the two years as independent
    at_most: -1.96
    other_limits: [{at_most: -1.645}, {at_most: -2.576}]
  mercury_cod_rises: &rises
    exhibit: figure1
    item: the slope for mercury in cod clearly rises after 1987
    evidence: derived
    measure: *change
    at_least: 1.96
    other_limits: [{at_least: 1.645}, {at_least: 2.576}]
  mercury_plaice_rises_first:
    exhibit: figure2
    item: there is a suggestion that the slope for mercury in plaice rises until 1980
    evidence: derived
    measure: *change
    at_least: 0
    limit_is_stated: true
  mercury_parallel:
    exhibit: figure2
    item: until 1987 mercury shows a somewhat similar tendency in cod and plaice
    evidence: derived
    measure: Correlation of the slopes
    at_least: 0.25
    other_limits: [{at_least: 0}, {at_least: 0.5}]
  mercury_plaice_stable: &stable
    exhibit: figure2
    item: after 1986 the slopes for mercury in plaice appear fairly stable
    evidence: derived
    measure: Their SD over that of the earlier slopes
    at_most: 0.5
    other_limits: [{at_most: 0.25}, {at_most: 1}]
  zinc_cod_falls: {<<: *falls, exhibit: figure3, item: the slope for zinc in cod falls from 1978 to 1981}
  zinc_cod_stable: {<<: *stable, exhibit: figure3, item: from 1981 the slopes for zinc in cod appear relatively stable}
  zinc_cod_lowest:
    exhibit: figure3
    item: the slope for zinc in cod is lowest in 1986 and 1987
    evidence: derived
    measure: Of the two lowest slopes, the number in those years
    at_least: 2
    limit_is_stated: true
  first_slopes_positive:
    <<: *rises
    exhibit: text
    item: but for zinc in plaice, the first slopes are positive
    measure: Smallest slope of 1978, in SDs
  later_slopes_near_zero:
    item: for mercury in plaice and zinc in cod, the later slopes are close to zero
    evidence: derived
    measure: Mean slope from 1986 on over the series' highest, for whichever is larger
    at_most: 0.2
    other_limits: [{at_most: 0.1}, {at_most: 0.4}]
  zinc_plaice_first:
    <<: *falls
    exhibit: figure4
    item: the slope for zinc in plaice is substantially negative in 1978
    measure: That slope, in SDs
  zinc_plaice_negative:
    exhibit: figure4
    item: after 1978 the slopes for zinc in plaice are negative
    evidence: derived
    measure: Largest slope
    at_most: 0
    limit_is_stated: true
  zinc_plaice_rises:
    exhibit: figure4
    item: after 1978 the slopes for zinc in plaice have a hint of a rise
    evidence: derived
    measure: Correlation with the year
    at_least: 0
    limit_is_stated: true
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
  cohorts: &count {item: cohorts in 2J and 3K, printed: "25", evidence: derived, rule: rounding, arithmetic: true}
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
    measure: >-
      The formula's derivative by b over a numerical one, at the paper's age and offsets, for whichever
      b from 1 to 4 brings it nearest to one
    at_least: 0.999
    at_most: 1.001
    limit_is_stated: true
    if_differs: The formula has the derivative by age where that by b belongs.
  growth_rate_derivative:
    <<: *derivative
    item: the variance of the growth rate follows from the delta method
  design_matrix:
    item: the design matrix, with age less the offset, is that of the growth curve
    evidence: derived
    measure: Largest error in log weight, per unit of b, when it is fitted to the exact curve at ages 2 to 12
    at_most: 0.001
    limit_is_stated: true
    if_differs: It lacks a logarithm in our copy. The equations after it have one.
  weight_coverage: &coverage
    item: the limits for weight hold the truth about 95 times in 100
    evidence: none
    note: The paper's weights and variances are not printed.
    measure: Coverage on simulated surveys of our own making
  growth_rate_coverage:
    <<: *coverage
    item: the limits for growth rate hold the truth about 95 times in 100
  start_negligible:
    <<: *coverage
    item: the starting values have a negligible effect on the smoothed curves
    measure: >-
      On simulated surveys of our own making, the median change in SDs between the paper's start and a
      vague one, for the worst cohort from 1972 on
  cited_figures:
    item: the smoothed parameters are plotted in Figs. 5.1 through 7.2
    evidence: none
    note: No caption in our copy has those numbers, or that subject.
  northern_decline: &lost
    exhibit: figure5
    item: in 2J and 3K weight and growth fall from the 1971 cohort on, but for the early 1980s
    evidence: none
    note: Neither the survey weights nor the estimates are printed, and our copy lacks the figures.
  southern_decline: {<<: *lost, exhibit: figure9, item: in 3L the fall is less marked}
  early_limits_wide: {<<: *lost, exhibit: figure6, item: limits are wide before about the 1972 cohort}
  late_limits_wide: {<<: *lost, exhibit: figure6, item: limits are very wide for the late cohorts too}
