# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Kimura, Balsiger and Ito (1996): delay-difference model of yellowfin tuna"
citation: >-
  Kimura, D. K., Balsiger, J. W. and Ito, D. H. (1996). Kalman filtering the delay-difference
  equation: practical approaches and simulations. Fishery Bulletin 94, 678-691.

rules:
  monte_carlo: >-
    The paper's statistics come from a small study. We resample studies of that size from our
    large one, and take the narrowest ranges that hold all the cells at once but for the family
    error rate. The tolerance is the distance from our value to the end of that range on the
    printed value's side, plus the printed rounding.
  identity: >-
    An RMSE must also equal the root of squared bias plus variance, from the mean and SD printed
    above it. That is a row of its own. The tolerance covers rounding, a divisor of n or n - 1 and,
    for B1, the stationary SD of the true value.
  rounding: Half a unit of the last printed digit.

controls:
  a neighbouring scenario: >-
    Our value for another scenario. In the tables that is S3 for S1, S2 and SP2; SP2 for S3; and S2
    for SP1. For a statement it is one of which the paper does not say the same.
  the other method: Our value for least squares in place of the filter, or the reverse.
  no bias: The true value in place of a mean estimate.
  the other variances: The fit D2 in place of D1, or the reverse.

monte_carlo:
  batch_size: 100
  family_error_rate: 0.05

cells:
  statistic: {evidence: simulation, rule: monte_carlo}
  mean_se_of_first_biomass:
    evidence: simulation
    rule: monte_carlo
    if_differs: >-
      The printed value lies between ours for B1 and for B0, the parameter that the filter estimates.
      The paper does not say how it went from one to the other.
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
    arithmetic: true
  lowest_biomass: &range
    item: lowest biomass in Pella's analysis, million pounds
    printed: "600"
    evidence: none
    note: Cited from Pella (1993), whose model is another and is not given.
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

  # Statements in words. Our limit for "similar" is 10%, and for symmetry a skewness of a half. Each
  # limit is also tried at half and at twice its size.
  insensitive_to_ratio:
    exhibit: figure1
    item: the likelihood is insensitive to the variance ratio
    evidence: simulation
    measure: Median width of the 95% profile interval for simulated stocks, in powers of ten
    at_least: 1
    other_limits: [{at_least: 0.5}, {at_least: 2}]
    note: The figure and its caption are missing from our copy, so we do not know what data it used.
  d1_traces_index:
    exhibit: figure2
    item: with D1, scaled biomass traces the index
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of scaled biomass and index
    at_most: 0.01
    other_limits: [{at_most: 0.005}, {at_most: 0.02}]
  d1_unlike_least_squares:
    exhibit: figure2
    item: least squares differs considerably from D1
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of the two biomass series
    at_least: 0.1
    other_limits: [{at_least: 0.05}, {at_least: 0.2}]
  d2_like_least_squares:
    exhibit: figure2
    item: with D2, the fitted index is very similar to that of least squares
    evidence: refit
    calibrated: true
    measure: Root mean square log ratio of the two fitted indices
    at_most: 0.1
    other_limits: &similar [{at_most: 0.05}, {at_most: 0.2}]
  like_pella:
    exhibit: figure2
    item: the D1 fit is very similar to Pella's
    evidence: none
    note: Pella's series is not printed.
  s1_methods_similar:
    item: in S1 the two methods perform similarly
    evidence: simulation
    measure: Largest size of the log ratio of their RMSEs
    at_most: 0.1
    other_limits: *similar
  s1_little_bias:
    item: in S1 both methods have little bias
    evidence: simulation
    measure: Largest size of a relative bias
    at_most: 0.1
    other_limits: *similar
  s1_hessian_too_low:
    item: in S1 the Hessian's standard errors appear too low beside the RMSEs
    evidence: derived
    measure: Printed mean standard error over the RMSE that the printed mean and SD imply, for R1 or lambda, whichever is smaller
    at_most: 1
    limit_is_stated: true
    note: The paper compared them with its inflated RMSEs.
  s1_symmetric:
    exhibit: figure3
    item: in S1 the errors in biomass are symmetric
    evidence: simulation
    measure: Largest size of the skewness
    at_most: 0.5
    other_limits: [{at_most: 0.25}, {at_most: 1}]
    if_differs: >-
      In our larger study the errors have a long right tail. The paper's hundred stocks seem to have
      missed it, for their SDs are unusually small too.
  s2_biased_high: &biased
    exhibit: figure4
    item: in S2 both methods overestimate biomass
    evidence: simulation
    measure: Smallest mean error, in its own standard errors
    at_least: 1.96
    other_limits: [{at_least: 1.645}, {at_least: 2.576}]
  s3_biased_high: {<<: *biased, exhibit: figure5, item: in S3 both methods overestimate biomass}
  s2_skewed: &skewed
    exhibit: figure4
    item: in S2 the errors of least squares are skewed to the right
    evidence: simulation
    measure: Smallest skewness
    at_least: 0.5
    other_limits: [{at_least: 0.25}, {at_least: 1}]
  s3_skewed: {<<: *skewed, exhibit: figure5, item: in S3 the errors of both methods are skewed to the right}
  s2_filter_better: &better
    item: in S2 the filter has the lower RMSE
    evidence: simulation
    measure: Largest RMSE of the filter over that of least squares
    at_most: 1
    limit_is_stated: true
  s3_filter_better: {<<: *better, item: in S3 the filter has the lower RMSE}
  sp2_filter_better: {<<: *better, item: "in SP2, knowing only the ratio, the filter has the lower RMSE"}
  s2_larger_variances:
    <<: *better
    item: in S2 least squares has the larger variances
    measure: Largest SD of the filter over that of least squares
  comparable_bias:
    item: with process error the two methods have comparable bias
    evidence: simulation
    measure: Bias in B1 of least squares over that of the filter, in S2 or S3, whichever is further from one
    note: A few very large least-squares estimates raise our mean, and a small study may miss them.
    at_least: 0.5
    at_most: 2
    other_limits: [{at_least: 0.25, at_most: 4}]
  few_failures:
    item: one or two least-squares fits in a hundred fail in S2 and S3
    evidence: simulation
    measure: Failures per hundred replications
    note: The limits are the exact 95% Poisson limits for a count of one or two.
    at_least: 0.025
    at_most: 7.2
    limit_is_stated: true
  schnute_usable:
    item: Schnute's form can be used with the filter
    evidence: simulation
    measure: Largest size of a relative bias in SP1
    at_most: 0.1
    other_limits: *similar
  equation_8_unstable:
    item: minimising eq. 8 is unstable
    evidence: none
    note: The paper gives neither the data nor the results of that trial.
