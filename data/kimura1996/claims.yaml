# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Kimura, Balsiger and Ito (1996): delay-difference model of yellowfin tuna"
citation: >-
  Kimura, D. K., Balsiger, J. W. and Ito, D. H. (1996). Kalman filtering the delay-difference
  equation: practical approaches and simulations. Fishery Bulletin 94, 678-691.

rules:
  monte_carlo: >-
    The paper's statistics come from a small study. We resample studies of that size from our
    large one, and take the range that holds all the cells at once but for the family error rate
    (Bonferroni). The tolerance is the distance from our value to the end of that range on the
    printed value's side, plus the printed rounding.
  identity: >-
    An RMSE must also equal the root of squared bias plus variance, from the mean and SD printed
    above it. The tolerance covers rounding, a divisor of n or n - 1 and, for B1, the stationary
    SD of the true value. A row shows this check only if it is the one that fails.
  rounding: Half a unit of the last printed digit.

monte_carlo:
  batch_size: 100
  family_error_rate: 0.05

cells:
  statistic: {evidence: simulation, rule: monte_carlo}
  mean_se_of_first_biomass:
    evidence: simulation
    rule: monte_carlo
    if_differs: The paper may print the standard error of B0, the parameter that its filter estimates.
  rmse:
    evidence: simulation
    rule: monte_carlo
    if_differs: &inflated The paper's RMSEs are inflated by about the square root of three.
  rmse_identity: {evidence: derived, rule: identity, if_differs: *inflated}

claims:
  mean_catch:
    item: mean catch, million pounds
    printed: "141.8"
    evidence: derived
    rule: rounding
  lowest_biomass: &range
    item: lowest biomass in Pella's analysis, million pounds
    printed: "600"
    evidence: input
    calibrated: true
    note: Cited from Pella (1993). We chose the divisor of the index by this range.
  highest_biomass: {<<: *range, item: "highest biomass in Pella's analysis, million pounds", printed: "1,400"}
  sustainable_yield:
    item: sustainable yield in Pella's analysis, million pounds
    printed: "193"
    evidence: none
    note: Cited from Pella (1993), whose model is another and is not given.
  measurement_variance: &pella
    item: measurement variance in Pella's analysis
    printed: "46"
    evidence: input
    note: Cited from Pella (1993), and assumed in fit D1.
  process_variance: {<<: *pella, item: process variance in Pella's analysis, printed: "32,775"}

  # Statements in words. The limits are ours: "similar" is within 10%, "little bias" is under a
  # fifth of an SD, and a distribution is symmetric if its skewness is under a half.
  insensitive_to_ratio:
    exhibit: figure1
    item: the likelihood is insensitive to the variance ratio
    evidence: simulation
    measure: Median width of the 95% profile interval for simulated stocks, in powers of ten
    at_least: 2
    note: The figure and its caption are missing from our copy, so we do not know what data it used.
    if_differs: The paper says so of many data sets, and we tried one design.
  d1_traces_index:
    exhibit: figure2
    item: with D1, scaled biomass traces the index
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of scaled biomass and index
    at_most: 0.01
  d1_unlike_least_squares:
    exhibit: figure2
    item: least squares differs considerably from D1
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of the two biomass series
    at_least: 0.1
  d2_like_least_squares:
    exhibit: figure2
    item: with D2, the fitted index is very like that of least squares
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of the two fitted indices
    at_most: 0.1
  like_pella:
    exhibit: figure2
    item: the D1 fit is very like Pella's
    evidence: none
    note: Pella's series is not printed.
  s1_methods_similar:
    item: in S1 the two methods perform alike
    evidence: simulation
    measure: Largest size of the log ratio of their RMSEs
    at_most: 0.1
  s1_little_bias:
    item: in S1 both methods have little bias
    evidence: simulation
    measure: Largest size of a bias, in SDs of the estimate
    at_most: 0.2
  s1_hessian_too_low:
    item: in S1 the Hessian's standard errors are too low
    evidence: simulation
    measure: Largest mean standard error over RMSE
    at_most: 0.9
    if_differs: The paper compared them with its inflated RMSEs.
  s1_symmetric:
    exhibit: figure3
    item: in S1 the errors in biomass are symmetric
    evidence: simulation
    measure: Largest size of the skewness
    at_most: 0.5
    if_differs: >-
      The errors have a long right tail. The paper's own S1 study seems to have missed it, for its
      SDs are unusually small too.
  s2_biased_high: &biased
    exhibit: figure4
    item: in S2 both methods overestimate biomass
    evidence: simulation
    measure: Smallest mean error, in its own standard errors
    at_least: 1.96
  s3_biased_high: {<<: *biased, exhibit: figure5, item: in S3 both methods overestimate biomass}
  s2_skewed:
    exhibit: figure4
    item: in S2 the errors of least squares are skewed to the right
    evidence: simulation
    measure: Smallest skewness
    at_least: 0.5
  s3_skewed:
    exhibit: figure5
    item: in S3 the errors of both methods are skewed to the right
    evidence: simulation
    measure: Smallest skewness
    at_least: 0.5
  s2_filter_better: &better
    item: in S2 the filter has the lower RMSE
    evidence: simulation
    measure: Largest RMSE of the filter over that of least squares
    at_most: 1
  s3_filter_better: {<<: *better, item: in S3 the filter has the lower RMSE}
  sp2_filter_better: {<<: *better, item: "in SP2, knowing only the ratio, the filter has the lower RMSE"}
  comparable_bias:
    item: with process error the two methods have comparable bias
    evidence: simulation
    measure: Bias in B1 of least squares over that of the filter, in S2 or S3, whichever is further from one
    at_least: 0.5
    at_most: 2
    if_differs: >-
      A few very large least-squares estimates raise its mean. A small study may miss them,
      and the paper's optimiser may have counted them as failures.
  few_failures:
    item: one or two least-squares fits in a hundred fail in S2 and S3
    evidence: simulation
    measure: Failures per hundred replications
    note: The limits are the exact 95% Poisson limits for a count of one or two.
    at_least: 0.025
    at_most: 7.2
  schnute_usable:
    item: Schnute's form can be used with the filter
    evidence: simulation
    measure: Largest size of a relative bias in SP1
    at_most: 0.1
  equation_8_unstable:
    item: minimising eq. 8 is unstable
    evidence: none
    note: The paper gives neither the data nor the results of that trial.
