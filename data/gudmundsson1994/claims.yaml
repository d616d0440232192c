# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Gudmundsson (1994): catch at age of Icelandic cod"
citation: >-
  Gudmundsson, G. (1994). Time series analysis of catch-at-age observations. Journal of the
  Royal Statistical Society, Series C (Applied Statistics) 43(1), 117-126.
address: https://www.jstor.org/stable/2986116

rules:
  printed_sd: >-
    For an estimate: its rounding, plus a tenth of the standard deviation that the paper prints for
    it. A correlation of n pairs takes 1 / sqrt(n) for that. We set this limit with a trial fit in
    view, so its rows are `calibrated` even where they guided no setting.
  printed_log_sd: >-
    The same for F, whose standard deviation is F times that of its logarithm. Table 4 has none,
    and takes those of the last year of Table 3, as the paper says it may.
  relative: "For a standard deviation: its rounding, plus 3%. This too was set with a trial fit in view."
  rounding: Half a unit of the last printed digit. It applies where the paper gives no error.

controls:
  plain VPA: >-
    Virtual population analysis, which takes the catches as exact and needs no filter. Each cohort
    ends at the mean F that Table 3 has for the oldest age.
  the year before: The F that Table 3 has for the same age, a year earlier.
  usual for the age: The median of that age's printed SDs, relative to the estimate.
  simplest weights: The same fit with every weight at one, no correlations and no outlier.
  adjusted weights: The fit with the recovered weights, which should not show the fault.

cells:
  abundance: &estimate
    evidence: refit
    rule: printed_sd
    times: 0.1
    plus_rounding: true
    calibrated: true
  mortality: &mortality {<<: *estimate, rule: printed_log_sd}
  sd: &sd {<<: *estimate, rule: relative, times: 0.03}
  retrospective:
    <<: *mortality
    note: &unseen It guided no setting; only its limit was set with a trial fit in view.
  retrospective_last_year: {<<: *mortality, note: This row repeats Table 3.}

causes:
  table2 SD of N, 1982, age 10: >-
    Probably one wrong digit in our copy: 0.25 for 0.35.

claims:
  natural_mortality:
    item: natural mortality
    printed: "0.2"
    evidence: input
    note: An assumption of the paper, and of our fits.

  # The fit with a trend. No setting was chosen by looking at it.
  trend_h1: &trend {<<: *estimate, item: "with trend: h1", printed: "2.05", sd_from: trend_h1_se, note: *unseen}
  trend_h2: {<<: *trend, item: "with trend: h2", printed: "0.01", sd_from: trend_h2_se}
  trend_h3: {<<: *trend, item: "with trend: h3", printed: "0.03", sd_from: trend_h3_se}
  trend_h4: {<<: *trend, item: "with trend: h4", printed: "3.32", sd_from: trend_h4_se}
  trend_trend: {<<: *trend, item: "with trend: Theta1", printed: "0.042", sd_from: trend_trend_se}
  trend_sigma: {<<: *sd, item: "with trend: sigma", printed: "0.047", note: *unseen}
  trend_h1_se: &error
    <<: *sd
    item: "with trend: SD of h1"
    printed: "0.51"
    if_differs: >-
      Ours come from the exact Hessian. The paper does not say how it computed its own, and warns
      that they are not very precise.
  trend_h2_se: {<<: *error, item: "with trend: SD of h2", printed: "0.47"}
  trend_h3_se: {<<: *error, item: "with trend: SD of h3", printed: "1.01"}
  trend_h4_se: {<<: *error, item: "with trend: SD of h4", printed: "1.06"}
  trend_trend_se: {<<: *error, item: "with trend: SD of Theta1", printed: "0.039"}
  trend_likelihood_gain:
    item: fall in log-likelihood without the trend
    printed: "0.50"
    evidence: refit
    rule: rounding
    if_differs: &no_error >-
      The paper gives no error for this, so it is held to its rounding. It rests on the fit with a
      trend, which we recover only in part.

  # The fit without a trend is the one behind Tables 2 and 3, so it guided the settings too.
  no_trend_h1: {<<: *estimate, item: "without trend: h1", printed: "1.69", sd_from: no_trend_h1_se}
  no_trend_h2: {<<: *estimate, item: "without trend: h2", printed: "0.00", sd_from: no_trend_h2_se}
  no_trend_h3: {<<: *estimate, item: "without trend: h3", printed: "0.02", sd_from: no_trend_h3_se}
  no_trend_h4: {<<: *estimate, item: "without trend: h4", printed: "2.93", sd_from: no_trend_h4_se}
  no_trend_sigma: {<<: *sd, item: "without trend: sigma", printed: "0.055"}
  no_trend_h1_se: {<<: *error, item: "without trend: SD of h1", printed: "1.02"}
  no_trend_h2_se: {<<: *error, item: "without trend: SD of h2", printed: "0.30"}
  no_trend_h3_se: {<<: *error, item: "without trend: SD of h3", printed: "0.98"}
  no_trend_h4_se: {<<: *error, item: "without trend: SD of h4", printed: "1.46"}
  serial_correlation: &correlation
    <<: *estimate
    item: serial correlation of residuals
    printed: "0.02"
    if_differs: The paper does not say how it standardized and pooled the residuals.
  cohort_correlation: {<<: *correlation, item: correlation of residuals along cohorts, printed: "0.22"}
  immigration_1981_age_8: {<<: *estimate, item: "immigration in 1981, million fish", printed: "17.3", sd_from: immigration_1981_age_8_se}
  immigration_1990_age_6: {<<: *estimate, item: "immigration in 1990, million fish", printed: "31.3", sd_from: immigration_1990_age_6_se}
  immigration_1981_age_8_se: {<<: *error, item: SD of immigration in 1981, printed: "4.2"}
  immigration_1990_age_6_se: {<<: *error, item: SD of immigration in 1990, printed: "11.9"}
  no_trend_annual_increase: &increase
    item: "without trend: mean annual increase in log F"
    printed: "0.022"
    evidence: refit
    rule: rounding
    calibrated: true
    note: Taken as the change from the first year to the last, averaged over ages, per year.
    if_differs: Ours lies just on the other side of the boundary of rounding, so this is no sign of an error.
  trend_annual_increase: {<<: *increase, item: "with trend: mean annual increase in log F", printed: "0.026", calibrated: false, if_differs: *no_error}
  last_year_trend_effect:
    item: rise in the last year's log F when the trend is included
    printed: "0.056"
    evidence: refit
    rule: rounding
    if_differs: *no_error

  # The shortest series. The paper gives no SDs for it, so those of the whole series stand in.
  until_1984_h1: {<<: *trend, item: "1977-84: h1", printed: "2.60", sd_from: no_trend_h1_se}
  until_1984_h2: {<<: *trend, item: "1977-84: h2", printed: "0.04", sd_from: no_trend_h2_se}
  until_1984_h3: {<<: *trend, item: "1977-84: h3", printed: "0.02", sd_from: no_trend_h3_se}
  until_1984_h4: {<<: *trend, item: "1977-84: h4", printed: "3.64", sd_from: no_trend_h4_se}
  until_1984_sigma: {<<: *sd, item: "1977-84: sigma", printed: "0.048", note: *unseen}
  worst_retrospective_year:
    item: year in which the last year's estimates are furthest from the smoothed ones
    printed: "1989"
    evidence: refit
    rule: rounding

  # Statements in words. Our limit for "similar" and "little" is 10%, tried at half and at twice
  # that. "Insignificant" is at the 5% level, tried at 10% and 1%.
  selectivity_change_insignificant: &insignificant
    item: h2 is insignificant
    evidence: refit
    measure: h2 over its standard error, with the trend
    at_most: 1.96
    other_limits: [{at_most: 1.645}, {at_most: 2.576}]
  trend_insignificant:
    <<: *insignificant
    item: Theta1 is insignificant
    measure: Size of Theta1 over its standard error
  trend_matters_less_earlier:
    item: the trend changes earlier years less than the last
    evidence: refit
    measure: Largest change in an earlier year's mean log F, over that in the last year
    at_most: 1
    limit_is_stated: true
  retrospective_sds_similar: &similar
    item: Table 4 has virtually the same SDs as the last year of Table 3
    evidence: refit
    measure: Root mean square log ratio of the SDs
    at_most: 0.1
    other_limits: [{at_most: 0.05}, {at_most: 0.2}]
  parameters_change_little:
    item: the parameters change little as the series is shortened
    evidence: refit
    measure: Largest log ratio of h1, h4 or sigma to its value for the whole series
    at_most: 0.43
    other_limits: [{at_most: 0.215}, {at_most: 0.86}]
    note: The limit is the largest change in the paper's own example, h1 from 1.69 to 2.60.
  retrospective_like_filter:
    <<: *similar
    item: Table 4 is similar to the unsmoothed filter with the 1977-90 parameters
    measure: &distance_in_f Root mean square log ratio of F
  retrospective_like_early_filter:
    <<: *similar
    item: Table 4 is similar to the unsmoothed filter with the 1977-84 parameters
    measure: *distance_in_f
  adequate_warning:
    <<: *insignificant
    item: the filter warns that errors as large as the worst year's can occur
    measure: Largest revision of log F in that year, in the SDs given at the time
  insensitive_to_correlations:
    <<: *similar
    item: results are not sensitive to correlations between ages
    measure: Root mean square log ratio of N and F, with no correlations or larger ones, whichever is larger
  simplest_misfits_extreme_ages:
    item: the simplest weights leave abnormally large residuals in the youngest and oldest fish
    evidence: refit
    measure: Root mean square residual at the youngest or oldest age, whichever is smaller, over that of the ages between
    at_least: 1.2
    other_limits: [{at_least: 1.1}, {at_least: 1.4}]
  h1_spares_estimates:
    <<: *similar
    item: h1 has little effect on N and F
    measure: Root mean square log ratio of N and F, with h1 held low or high, whichever is larger
  h1_spares_last_year_sds:
    <<: *similar
    item: h1 has little effect on the last year's SDs
    measure: Root mean square log ratio of those SDs, with h1 held low or high, whichever is larger
  h1_moves_smoothed_sds:
    item: the smoothed SDs are sensitive to h1
    evidence: refit
    measure: Root mean square log ratio of earlier years' SDs, with h1 held low or high, whichever is larger
    at_least: 0.1
    other_limits: [{at_least: 0.05}, {at_least: 0.2}]
  wrong_natural_mortality:
    item: a wrong M biases F the other way, by a similar amount
    evidence: refit
    measure: Mean change in F over the change in M
    at_least: -2
    at_most: -0.5
    other_limits: [{at_least: -1.5, at_most: -0.67}]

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
