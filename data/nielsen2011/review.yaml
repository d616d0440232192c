# What the referee's page says of this paper. See docs/reviewing.md.

exhibits:
  figure1: {title: A random walk seen through noise, data: simulated}

our_figures:
  recovery: {title: Estimates and true values for one made-up stock, data: simulated}
  cod: {title: "Gudmundsson's cod by SAM, his own method and a VPA", data: printed}

topics:
  - {title: The Laplace formula gives the marginal likelihood, item: Laplace}
  - {title: What SAM is said to estimate, item: estimated within}
  - {title: What is said of three estimators of a random walk, item: 'as exact|groups|trade-off'}

errors:
  - title: Two assumptions are left unstated
    gravity: slip
    text: >-
      The example gives neither SD of its random walk. And the joint likelihood has no density for the
      first year's states, so its integral exists only if each of their cohorts is observed.
