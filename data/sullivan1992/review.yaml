# What the referee's page says of this paper. See docs/reviewing.md.

outcome:
  replicated: not checkable
  data: for its pollock catches are shown only in a figure
  know: >-
    The model can be rebuilt, and with some guesses it gives most of the printed correlations, which is
    weak evidence.

symbols:
  N0: the number of fish at the start
  R1 to R11: the recruits that arrive in each quarter
  f0 to f11: fishing mortality in each quarter, at full selection
  M: natural mortality
  alpha_s, beta_s: the shape of the selectivity curve
  alpha_r, beta_r: the shape and scale of the recruits' lengths
  Linf, k: the limit and rate of growth
  beta: the scatter of growth
  SSE: the weighted sum of squared errors
  SD: standard deviation

exhibits:
  table1:
    title: Estimates under six likelihoods
    data: simulated
    layout: '(?P<row>[^,]+), (?P<column>.+)'
    remark: &lost The paper's catches are only in a figure, so ours is a counterpart and cannot check it.
  table2: {title: Standard errors and correlations, data: printed, layout: '(?P<row>.+)'}
  figure1: {title: Catches at length and the full model, data: simulated, remark: *lost}
  figure2: {title: Catches at length and the other five fits, data: simulated, remark: *lost}

our_figures:
  agreement: {title: Our standard errors and correlations against the printed ones, data: printed}
  recruitment: {title: Estimates of recruitment over the truth under each likelihood, data: simulated}
  abundance: {title: Smoothed numbers at length against the truth, data: simulated}

topics:
  - {title: "The estimates of Table 1, whose data are lost", exhibit: table1}
  - {title: Standard errors in Table 2, exhibit: table2, item: ^standard error}
  - {title: Correlations in Table 2, exhibit: table2}
  - {title: "Mean lengths of recruits, from Table 1", item: ^mean length of recruits}
  - {title: Which likelihood estimates recruitment best, item: 'recruitment better|consistent recruitments'}

omissions:
  - title: The data scatter far more than the model allows, which is not remarked
    text: >-
      The multinomial model expects a weighted squared error of about one for each observation. Table 1
      has about a million for each. The printed standard errors are of the size that results if all
      variances are scaled up to match, but the paper does not say that it did so.
  - title: How the fit with state error only was started is not said
    text: >-
      With exact catches and a first stock that has no variance, its likelihood is not defined. We add a
      floor to the variances, so our version may not be the paper's.

unmatched:
  - title: The printed selectivity gives too small a fishery
    text: >-
      Over class numbers, as the paper defines the curve, its estimates imply far fewer fish caught than
      this fishery took. We use decimetres instead. The cause may be our guess at the first lengths.
  - title: One correlation in Table 2 is far from ours
    text: >-
      The value printed for the selectivity's beta_s and the first fishing mortality is close to ours
      for the two selectivity parameters, a pair that is not listed. The label may be wrong, or our design.
    claims: {item: beta_s and f0}
