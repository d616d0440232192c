# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Sullivan (1992): catch at length of walleye pollock"
citation: >-
  Sullivan, P. J. (1992). A Kalman filter approach to catch-at-length analysis. Biometrics 48,
  237-257.
address: https://www.jstor.org/stable/2532752

rules:
  absolute: >-
    A correlation may be off by 0.06, about the sampling error of one from as many observations. We set
    that with a trial in view. Where our copy has lost the sign, only the size is judged.
  rounding: Half a unit of the last printed digit.

controls:
  least squares: The same design with observation error only, which needs no filter.
  a perfect one: A correlation of one, with the printed sign.

cells:
  truth: {evidence: input, note: We take it as the truth for Table 2 and the simulations.}
  held: {evidence: input, note: "The same in every column, and held at this value in our fits."}
  estimate: {evidence: none, note: The length frequencies are only in a figure.}
  se:
    evidence: none
    note: >-
      It comes from the optimiser's approximate Hessian at the real data, which are not printed.
  correlation: &correlation {evidence: derived, rule: absolute, times: 0.06, calibrated: true}
  selectivity_correlation:
    <<: *correlation
    if_differs: The label may be wrong, or our design, which departs from the paper's in just this curve.

claims:
  classes: {item: length classes from 19.5 to 61.5 cm, printed: "22", evidence: input, note: Part of our design.}
  recruit_correlation: {<<: *correlation, item: correlation of alpha_r and beta_r, printed: "-.995"}
  full_survey_mean_length: &length
    item: mean length of recruits, full model, survey
    printed: "27.35"
    evidence: derived
    rule: rounding
    arithmetic: true
  full_mean_length: {<<: *length, item: "mean length of recruits, full model, no survey", printed: "32.23"}
  observation_survey_mean_length:
    {<<: *length, item: "mean length of recruits, observation error only, survey", printed: "0.0"}
  observation_mean_length:
    {<<: *length, item: "mean length of recruits, observation error only, no survey", printed: "43.52"}
  state_survey_mean_length:
    {<<: *length, item: "mean length of recruits, state error only, survey", printed: "34.87"}
  state_mean_length:
    {<<: *length, item: "mean length of recruits, state error only, no survey", printed: "33.50"}
  catch_at_age_1984: &megrey
    item: recruits of 1984 by catch at age
    printed: "3.2e8"
    evidence: none
    note: Cited from Megrey (1989).
  catch_at_age_1985: {<<: *megrey, item: recruits of 1985 by catch at age, printed: "9.0e7"}
  acoustic_1984: &acoustic
    item: recruits of 1984 by acoustic survey
    printed: "2.6e8"
    evidence: none
    note: Cited from Nunnallee and Williamson (1989).
  acoustic_1985: {<<: *acoustic, item: recruits of 1985 by acoustic survey, printed: "9.2e7"}
  shortest_recruits: {<<: *acoustic, item: "surveyed mean length at age 3, from", printed: "32"}
  longest_recruits: {<<: *acoustic, item: "surveyed mean length at age 3, to", printed: "35"}
  male_k: &hughes
    item: yearly k of males
    printed: ".33"
    evidence: none
    note: Cited from Hughes and Hirschhorn (1979).
  female_k: {<<: *hughes, item: yearly k of females, printed: ".30"}
  male_linf: {<<: *hughes, item: asymptotic length of males, printed: "50.39"}
  female_linf: {<<: *hughes, item: asymptotic length of females, printed: "54.06"}
  quarterly_k: {item: those values of k per quarter, printed: ".08", evidence: derived, rule: rounding, arithmetic: true}
  few_correlations:
    item: pairs of parameters with a correlation above 0.4 in size
    printed: "8"
    evidence: none
    note: Table 2 lists 8, which it calls selected. The real data are not printed.
    measure: Such pairs in our design

  # Statements in words. Our limit for "consistent" is a factor of two, and for "noticeable" 10%.
  # Each is also tried at half and at twice its size.
  consistent_in_table:
    item: the models with state error give consistent recruitments in Table 1
    evidence: derived
    measure: Largest over smallest of their four estimates of R4, or of R8
    at_most: 2
    other_limits: [{at_most: 1.5}, {at_most: 3}]
  full_survey_better: &better
    item: with a survey, the full model estimates recruitment better than least squares
    evidence: none
    note: The paper says so of its own data, which are not printed.
    measure: >-
      On simulated stocks of our own making with exact catches, the ratio of their median errors in R4
      and R8, over the fits that converged
  full_better:
    <<: *better
    item: without a survey, the full model estimates recruitment better than least squares
  state_survey_better:
    <<: *better
    item: with a survey, state error only estimates recruitment better than least squares
  state_better:
    <<: *better
    item: without a survey, state error only estimates recruitment better than least squares
  better_lengths:
    item: the models with state error give recruits of a more credible length
    evidence: derived
    measure: Their largest distance from the surveyed range, over the smallest of least squares
    at_most: 1
    limit_is_stated: true
  growth_alike:
    item: the estimates of Linf and k do not appear to differ significantly, from each other or from those cited
    evidence: derived
    measure: Largest distance from column 1, in SDs of a difference of two estimates as precise as it
    at_most: 1.96
    other_limits: [{at_most: 1.645}, {at_most: 2.576}]
  wider_dispersion:
    item: with observation error only and a survey, beta shows a much wider dispersion in growth
    evidence: derived
    measure: That beta over the largest of the other five
    at_least: 2
    other_limits: [{at_least: 1.5}, {at_least: 3}]
  fishing_alike:
    item: fishing mortality over time is relatively consistent across the six fits
    evidence: derived
    measure: Smallest correlation of log f between two columns of Table 1
    at_least: 0.5
    other_limits: [{at_least: 0.25}, {at_least: 0.75}]
  first_quarters_fished_hardest: &noticeable
    item: fishing mortality is noticeably higher at times 4 and 8
    evidence: derived
    measure: Smallest ratio in a column of their mean to that of the other times
    at_least: 1.1
    other_limits: [{at_least: 1.05}, {at_least: 1.2}]
  state_lower_at_first:
    item: with state error only, fishing mortality is lower in the first year
    evidence: derived
    measure: Its mean over that of the other four columns
    at_most: 0.9
    other_limits: [{at_most: 0.95}, {at_most: 0.8}]
  survey_matters:
    <<: *noticeable
    item: the survey influences the estimated size of the stock
    measure: Largest ratio between N0 with and without it
  full_has_least_sse:
    item: the full model has a far smaller SSE
    evidence: derived
    measure: Its larger SSE over the smallest of the others
    at_most: 0.1
    other_limits: [{at_most: 0.05}, {at_most: 0.2}]
    note: The sums have different weights, so this says nothing of the fit.
  selectivity_sensitive:
    item: the selectivity parameters appear quite sensitive to the survey and the error model
    evidence: derived
    measure: Largest gap between two of the six curves, whose peaks are one
    at_least: 0.2
    other_limits: [{at_least: 0.1}, {at_least: 0.4}]
  full_fits_best: &lost
    exhibit: figure2
    item: of the other five fits, those without the survey and with observation error are best
    evidence: none
    note: The length frequencies are not printed, and our copy lacks the figures.
  state_erratic: {<<: *lost, item: the fits with state error only are erratic}
  misfit_at_6: {<<: *lost, item: "with observation error only and a survey, the catch at time 6 is off by 3 to 4 million"}
  last_class_builds_up: {<<: *lost, item: in that fit the estimated catch builds up in the largest class}
  diffuse_start:
    item: with a large first variance, N0 is left undefined
    evidence: none
    note: The paper gives neither the data nor the results of that trial.
