# What the referee's page says of this paper. See docs/reviewing.md.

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
  - {title: The correlation of beta_s and f0 in Table 2, exhibit: table2, item: beta_s and f0}
  - {title: The other correlations in Table 2, exhibit: table2}
  - {title: "Mean lengths of recruits, from Table 1", item: ^mean length of recruits}
  - {title: "With a survey, the full model estimates recruitment better than least squares", item: '^with a survey, the full'}

errors:
  - title: State error alone does not give better estimates of recruitment
    gravity: conclusion
    text: >-
      Table 1 does not show the consistency that the text claims. In our simulations of the paper's full
      model, only that model with a survey beats least squares. With state error alone the likelihood
      is degenerate, and needs a floor that the paper does not give.
    claims: {item: 'consistent recruitments|recruitment better'}
  - title: The model's variances are far too small for its data
    gravity: numbers
    text: >-
      The multinomial model expects a weighted squared error of about one for each observation. The
      printed SSE is of the order of a million for each.
  - title: The unit of length in the selectivity curve is not stated
    gravity: numbers
    text: In centimetres, the estimates of Table 1 give a fishery that catches almost nothing.
  - title: A correlation in Table 2 probably has the wrong label
    gravity: slip
    text: The value printed for beta_s and f0 is close to ours for alpha_s and beta_s, which is not listed.
    claims: {item: beta_s and f0}
