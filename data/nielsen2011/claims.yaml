# What the note says, and the terms on which each statement is judged. See docs/audit.md.

title: "Nielsen (2011): the state-space assessment model, SAM"
citation: >-
  Nielsen, A. (2011). State-space fish stock assessment model as alternative to (semi-)
  deterministic VPA approaches and full parametric stochastic models. Note of 16 November 2011.

rules: {}
cells: {}

controls:
  state space: The state-space estimate in place of the observations.
  no model: The observations themselves in place of the state-space estimate.

claims:
  length: {item: steps of the random walk, printed: "50", evidence: input, note: Part of our design.}
  figure1:
    exhibit: figure1
    item: the simulated walk
    evidence: none
    note: Neither its values nor its two SDs are printed.
  # The walk is the note's own design. Its statements are comparisons, which fix their own limits.
  fluctuates: &more
    item: taking the observations as exact gives a series that fluctuates more than the truth
    evidence: simulation
    measure: Root mean square change of the estimate over that of the walk
    at_least: 1
    limit_is_stated: true
  wastes_information:
    <<: *more
    item: taking the observations as exact does not use the information fully
    measure: Its RMSE over that of the state-space estimate
  small_groups:
    <<: *more
    item: small groups of equal states give more uncertain estimates than large ones
    measure: Their variance over that of the largest groups
  large_groups:
    <<: *more
    item: large groups of equal states give more biased estimates than small ones
    measure: Their squared bias over that of pairs
  state_space_best:
    item: the state-space model escapes that trade-off
    evidence: simulation
    measure: Its RMSE over that of the best size of group
    at_most: 1
    limit_is_stated: true
  laplace:
    item: the Laplace formula gives the marginal likelihood
    evidence: simulation
    measure: Largest gap to the Kalman filter's log-likelihood on the random walks, in millionths
    at_most: 1
    other_limits: [{at_most: 0.01}, {at_most: 100}]
  survival: &made_up
    item: the uncertainty of survival is estimated within the model
    evidence: none
    note: The note shows no fit.
    measure: Share of simulated stocks of our own making whose 95% limits hold the true SD
  recruitment:
    <<: *made_up
    item: the stock-recruitment parameters are estimated within the model
    measure: Share of simulated stocks of our own making whose 95% limits hold the truth, for the worse of the two
  catchability:
    <<: *made_up
    item: catchabilities of surveys and of fleets with effort data are estimated within the model
    measure: Share of 95% limits that hold the truth, over all ages of simulated stocks of our own making
