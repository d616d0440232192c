# What the paper prints as a result, and the terms on which each is judged. See docs/audit.md.

title: "Sullivan (1992): catch at length of walleye pollock"
citation: >-
  Sullivan, P. J. (1992). A Kalman filter approach to catch-at-length analysis. Biometrics 48,
  237-257.

rules:
  absolute: >-
    A correlation may be off by 0.06, about the sampling error of one from as many observations.
    Where our copy has lost the sign, only the size is judged.
  error_of_sd: >-
    A standard error may be off by its own sampling error, the printed value over the root of twice
    the number of observations, plus the printed rounding.
  rounding: Half a unit of the last printed digit.

cells:
  truth: {evidence: input, note: We take it as the truth for Table 2 and the simulations.}
  held: {evidence: input, note: "The same in every column, and held at this value in our fits."}
  estimate: {evidence: none, note: The length frequencies are only in a figure.}
  se:
    evidence: derived
    rule: error_of_sd
    calibrated: true
    if_differs: >-
      The paper's errors are from its optimiser's approximate Hessian at the real data, and ours
      from expected data with guessed first lengths. We cannot tell which matters more.
  correlation: &correlation {evidence: derived, rule: absolute, times: 0.06, calibrated: true}
  selectivity_correlation:
    <<: *correlation
    if_differs: Probably a wrong label.

claims:
  classes: {item: length classes from 19.5 to 61.5 cm, printed: "22", evidence: input, note: Part of our design.}
  recruit_correlation: {<<: *correlation, item: correlation of alpha_r and beta_r, printed: "-.995"}
  full_survey_mean_length: &length
    item: mean length of recruits, full model, survey
    printed: "27.35"
    evidence: derived
    rule: rounding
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
  quarterly_k: {item: those values of k per quarter, printed: ".08", evidence: derived, rule: rounding}

  # Statements in words. The limits are ours: estimates are "consistent" within a factor of two,
  # and a difference is "noticeable" from 10%.
  consistent_in_table:
    item: the models with state error give consistent recruitments in Table 1
    evidence: derived
    measure: Largest over smallest of their four estimates of R4, or of R8
    at_most: 2
    if_differs: The full model without the survey gives several times the recruits of the other three.
  full_survey_better: &better
    item: with a survey, the full model estimates recruitment better than least squares
    evidence: simulation
    measure: Ratio of their median absolute relative errors in R4 and R8
    at_most: 1
    if_differs: >-
      Without a survey the stock is often not determined, and its recruits run away with it. The
      size of the ratio depends on where we stop them.
  full_better:
    <<: *better
    item: without a survey, the full model estimates recruitment better than least squares
  state_survey_better: &state
    <<: *better
    item: with a survey, state error only estimates recruitment better than least squares
    if_differs: >-
      Our catches have the sampling error of the paper's full model, which this likelihood mistakes
      for changes in the stock. The real catches may have had less.
  state_better:
    <<: *state
    item: without a survey, state error only estimates recruitment better than least squares
  better_lengths:
    item: the models with state error give recruits of a more credible length
    evidence: derived
    measure: Their largest distance from the surveyed range, over the smallest of least squares
    at_most: 1
  growth_alike:
    item: the estimates of Linf and k do not differ significantly, from each other or from those cited
    evidence: derived
    measure: Largest distance from column 1, in SDs of a difference of two estimates as precise as it
    at_most: 1.96
  first_quarters_fished_hardest:
    item: fishing mortality is noticeably higher at times 4 and 8
    evidence: derived
    measure: Smallest ratio in a column of their mean to that of the other times
    at_least: 1.1
  state_lower_at_first:
    item: with state error only, fishing mortality is lower in the first year
    evidence: derived
    measure: Its mean over that of the other four columns
    at_most: 0.9
  survey_matters:
    item: the survey influences the estimated size of the stock
    evidence: derived
    measure: Largest ratio between N0 with and without it
    at_least: 1.1
  full_has_least_sse:
    item: the full model has a far smaller SSE
    evidence: derived
    measure: Its larger SSE over the smallest of the others
    at_most: 0.1
    note: The sums have different weights, so this says nothing of the fit.
  selectivity_sensitive:
    item: the selectivity parameters are sensitive to the survey and the error model
    evidence: none
    note: They vary by less than their standard errors, and the unit that would give the curves is not stated.
  full_fits_best: &lost
    exhibit: figure2
    item: of the other five fits, those without the survey and with observation error are best
    evidence: none
    note: The length frequencies are not printed, and our copy lacks the figures.
  state_erratic: {<<: *lost, item: the fits with state error only are erratic}
  diffuse_start:
    item: with a large first variance, N0 is left undefined
    evidence: none
    note: The paper gives neither the data nor the results of that trial.
