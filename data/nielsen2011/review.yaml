# What the referee's page says of this paper. See docs/reviewing.md.

outcome:
  replicated: not checkable
  data: for it prints no data and no results
  know: >-
    What it says of a random walk holds in simulations, and our version of its model gives the same
    answers as its author's program.

symbols:
  SAM: the state-space assessment model
  SD: standard deviation
  RMSE: root mean square error
  VPA: virtual population analysis, which takes the catches as exact

exhibits:
  figure1: {title: A random walk seen through noise, data: simulated}

our_figures:
  recovery: {title: Estimates and true values for one made-up stock, data: simulated}
  cod: {title: "Gudmundsson's cod by SAM, his own method and a VPA", data: printed}

topics:
  - {title: The Laplace formula gives the marginal likelihood, item: Laplace}
  - {title: What SAM is said to estimate, item: estimated within}
  - {title: What is said of three estimators of a random walk, item: 'as exact|groups|trade-off'}

omissions:
  - title: Two assumptions are not stated
    text: >-
      The example gives neither standard deviation of its random walk. And the likelihood has no density
      for the first year's states, which amounts to a flat prior; its integral then exists only if each of
      those cohorts is observed at some time.
