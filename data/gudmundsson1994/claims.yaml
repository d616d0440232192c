# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Gudmundsson (1994): catch at age of Icelandic cod"
citation: >-
  Gudmundsson, G. (1994). Time series analysis of catch-at-age observations. Journal of the
  Royal Statistical Society, Series C (Applied Statistics) 43(1), 117-126.

rules:
  printed_sd: One standard deviation, as the paper prints it for that estimate.
  printed_log_sd: >-
    The printed F times the printed standard deviation of its logarithm. Table 4 has none, and
    takes those of the last year of Table 3, as the paper says it may.
  error_of_sd: >-
    For a standard deviation s: its sampling error s / sqrt(2n), where n is the number of catches
    in the likelihood, plus the printed rounding.
  error_of_correlation: 1 / sqrt(n) for n pairs, plus the printed rounding.
  rounding: Half a unit of the last printed digit. It applies where the paper gives no error.

cells:
  abundance: &calibrated
    evidence: refit
    rule: printed_sd
    calibrated: true
  mortality: &calibrated_mortality {<<: *calibrated, rule: printed_log_sd}
  sd:
    <<: *calibrated
    rule: error_of_sd
    if_differs: &weights >-
      The SDs move with the weights and start-up that the paper leaves unstated.
  retrospective: {evidence: refit, rule: printed_log_sd}
  retrospective_last_year: {<<: *calibrated_mortality, note: This row repeats Table 3.}

claims:
  natural_mortality:
    item: natural mortality
    printed: "0.2"
    evidence: input
    note: An assumption of the paper, and of our fits.

  # The fit with a trend. No setting was chosen by looking at it.
  trend_h1: &trend {item: "with trend: h1", printed: "2.05", evidence: refit, rule: printed_sd, sd_from: trend_h1_se, if_differs: &ridge "The catches fix the product of h and sigma better than either, and how it splits depends on the unstated weights and start-up."}
  trend_h2: {<<: *trend, item: "with trend: h2", printed: "0.01", sd_from: trend_h2_se}
  trend_h3: {<<: *trend, item: "with trend: h3", printed: "0.03", sd_from: trend_h3_se}
  trend_h4: {<<: *trend, item: "with trend: h4", printed: "3.32", sd_from: trend_h4_se}
  trend_trend: {<<: *trend, item: "with trend: Theta1", printed: "0.042", sd_from: trend_trend_se, if_differs: Unexplained.}
  trend_sigma: {item: "with trend: sigma", printed: "0.047", evidence: refit, rule: error_of_sd, if_differs: *ridge}
  trend_h1_se: &trend_se {item: "with trend: SD of h1", printed: "0.51", evidence: refit, rule: error_of_sd, if_differs: &hessian "Our Hessian is exact, and taken at another optimum. The paper does not say how it got its own, and calls these SDs imprecise."}
  trend_h2_se: {<<: *trend_se, item: "with trend: SD of h2", printed: "0.47"}
  trend_h3_se: {<<: *trend_se, item: "with trend: SD of h3", printed: "1.01"}
  trend_h4_se: {<<: *trend_se, item: "with trend: SD of h4", printed: "1.06"}
  trend_trend_se: {<<: *trend_se, item: "with trend: SD of Theta1", printed: "0.039"}
  trend_likelihood_gain:
    item: fall in log-likelihood without the trend
    printed: "0.50"
    evidence: refit
    rule: rounding
    if_differs: &no_error >-
      The paper gives no error for this, so it is held to its rounding, which a fit with guessed
      weights cannot be expected to meet.

  # The fit without a trend is the one behind Tables 2 and 3, so it is calibrated too.
  no_trend_h1: &no_trend {<<: *trend, calibrated: true, item: "without trend: h1", printed: "1.69", sd_from: no_trend_h1_se}
  no_trend_h2: {<<: *no_trend, item: "without trend: h2", printed: "0.00", sd_from: no_trend_h2_se}
  no_trend_h3: {<<: *no_trend, item: "without trend: h3", printed: "0.02", sd_from: no_trend_h3_se}
  no_trend_h4: {<<: *no_trend, item: "without trend: h4", printed: "2.93", sd_from: no_trend_h4_se}
  no_trend_sigma: {item: "without trend: sigma", printed: "0.055", evidence: refit, rule: error_of_sd, calibrated: true, if_differs: *ridge}
  no_trend_h1_se: &no_trend_se {<<: *trend_se, calibrated: true, item: "without trend: SD of h1", printed: "1.02"}
  no_trend_h2_se: {<<: *no_trend_se, item: "without trend: SD of h2", printed: "0.30"}
  no_trend_h3_se: {<<: *no_trend_se, item: "without trend: SD of h3", printed: "0.98"}
  no_trend_h4_se: {<<: *no_trend_se, item: "without trend: SD of h4", printed: "1.46"}
  serial_correlation: &correlation {item: serial correlation of residuals, printed: "0.02", evidence: refit, rule: error_of_correlation, calibrated: true}
  cohort_correlation: {<<: *correlation, item: correlation of residuals along cohorts, printed: "0.22"}
  immigration_1981_age_8: {<<: *calibrated, item: "immigration in 1981, million fish", printed: "17.3", sd_from: immigration_1981_age_8_se}
  immigration_1990_age_6: {<<: *calibrated, item: "immigration in 1990, million fish", printed: "31.3", sd_from: immigration_1990_age_6_se}
  immigration_1981_age_8_se: {<<: *no_trend_se, item: SD of immigration in 1981, printed: "4.2", if_differs: *weights}
  immigration_1990_age_6_se: {<<: *no_trend_se, item: SD of immigration in 1990, printed: "11.9", if_differs: *weights}
  no_trend_annual_increase: &increase
    item: "without trend: mean annual increase in log F"
    printed: "0.022"
    evidence: refit
    rule: rounding
    calibrated: true
    note: Taken as the change from the first year to the last, averaged over ages, per year.
    if_differs: *no_error
  trend_annual_increase: {<<: *increase, item: "with trend: mean annual increase in log F", printed: "0.026", calibrated: false}
  last_year_trend_effect:
    item: rise in the last year's log F when the trend is included
    printed: "0.056"
    evidence: refit
    rule: rounding
    if_differs: *no_error

  # The shortest series. The paper gives no SDs for it, so those of the whole series stand in.
  until_1984_h1: &early {<<: *trend, item: "1977-84: h1", printed: "2.60", sd_from: no_trend_h1_se, note: Held to the SD printed for the whole series.}
  until_1984_h2: {<<: *early, item: "1977-84: h2", printed: "0.04", sd_from: no_trend_h2_se}
  until_1984_h3: {<<: *early, item: "1977-84: h3", printed: "0.02", sd_from: no_trend_h3_se}
  until_1984_h4: {<<: *early, item: "1977-84: h4", printed: "3.64", sd_from: no_trend_h4_se}
  until_1984_sigma: {item: "1977-84: sigma", printed: "0.048", evidence: refit, rule: error_of_sd, if_differs: *ridge}
  worst_retrospective_year:
    item: year in which the last year's estimates are furthest from the smoothed ones
    printed: "1989"
    evidence: refit
    rule: rounding

  # Statements in words. The limits are ours: "similar" is within 10%, and "insignificant" is
  # within 1.96 standard errors.
  selectivity_change_insignificant:
    item: h2 is insignificant
    evidence: refit
    measure: h2 over its standard error, with the trend
    at_most: 1.96
  trend_insignificant:
    item: Theta1 is insignificant
    evidence: refit
    measure: Size of Theta1 over its standard error
    at_most: 1.96
  trend_matters_less_earlier:
    item: the trend changes earlier years less than the last
    evidence: refit
    measure: Largest change in an earlier year's mean log F, over that in the last year
    at_most: 1
  retrospective_sds_similar:
    item: Table 4 has much the same SDs as the last year of Table 3
    evidence: refit
    measure: Root mean square log ratio of the SDs
    at_most: 0.1
    if_differs: Each shorter series has its own estimates of the variances, and the SDs follow them.
  parameters_change_little:
    item: the parameters change little as the series is shortened
    evidence: refit
    measure: Largest change in h1 to h4, in standard errors of the whole series
    at_most: 1
  retrospective_like_filter:
    item: Table 4 is like the unsmoothed filter with the 1977-90 parameters
    evidence: refit
    measure: &distance_in_f Root mean square log ratio of F
    at_most: 0.1
  retrospective_like_early_filter:
    item: Table 4 is like the unsmoothed filter with the 1977-84 parameters
    evidence: refit
    measure: *distance_in_f
    at_most: 0.1
  adequate_warning:
    item: the filter warns that errors as large as the worst year's can occur
    evidence: refit
    measure: Largest revision of log F in that year, in the SDs given at the time
    at_most: 1.96
  insensitive_to_correlations:
    item: results are not sensitive to correlations between ages
    evidence: refit
    measure: Root mean square log ratio of N and F, with and without correlations
    at_most: 0.1
  simplest_misfits_extreme_ages:
    item: the simplest weights leave large residuals in the youngest and oldest fish
    evidence: refit
    measure: Root mean square residual at the youngest or oldest age, whichever is smaller, over that of the ages between
    at_least: 1
  h1_spares_estimates:
    item: h1 has little effect on N and F
    evidence: refit
    measure: Root mean square log ratio of N and F, with h1 held low or high, whichever is larger
    at_most: 0.1
  h1_spares_last_year_sds:
    item: h1 has little effect on the last year's SDs
    evidence: refit
    measure: Root mean square log ratio of those SDs, with h1 held low or high, whichever is larger
    at_most: 0.1
    if_differs: The paper does not say how far it moved h1, or how much it calls little.
  h1_moves_smoothed_sds:
    item: the smoothed SDs are sensitive to h1
    evidence: refit
    measure: Root mean square log ratio of earlier years' SDs, with h1 held low or high, whichever is larger
    at_least: 0.1
  wrong_natural_mortality:
    item: a wrong M biases F the other way, by a similar amount
    evidence: refit
    measure: Mean change in F over the change in M
    at_least: -2
    at_most: -0.5

  errors_of_other_methods:
    item: usual error in the last year's log estimates, by other methods
    printed: "0.5"
    evidence: none
    note: Cited from a working group's report. The paper has no data for it.
  as_accurate_as_other_methods:
    item: the method is about as accurate as the best VPA or least squares
    evidence: none
    note: Rests on working groups' trials, whose data are not in the paper.
  other_stocks:
    item: in other stocks, h2 is often negligible and h1 neither zero nor very large
    evidence: none
    note: The paper neither names those stocks nor prints their data.
