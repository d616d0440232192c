# What the note says, and the terms on which each statement is judged. See docs/audit.md.

title: "Nielsen (2011): the state-space assessment model, SAM"
citation: >-
  Nielsen, A. (2011). State-space fish stock assessment model as alternative to (semi-)
  deterministic VPA approaches and full parametric stochastic models. Note of 16 November 2011.

rules: {}
cells: {}

claims:
  length: {item: steps of the random walk, printed: "50", evidence: input, note: Part of our design.}
  figure1:
    exhibit: figure1
    item: the simulated walk
    evidence: none
    note: Neither its values nor its two SDs are printed.
  fluctuates:
    item: taking the observations as exact gives a series that fluctuates more than the truth
    evidence: simulation
    measure: Root mean square change of the estimate over that of the walk
    at_least: 1
  wastes_information:
    item: taking the observations as exact does not use the information fully
    evidence: simulation
    measure: Its RMSE over that of the state-space estimate
    at_least: 1
  small_groups:
    item: small groups of equal states give uncertain estimates
    evidence: simulation
    measure: Share of their mean squared error that is due to noise
    at_least: 0.5
  large_groups:
    item: large groups of equal states give biased estimates
    evidence: simulation
    measure: Share of their mean squared error that is due to bias
    at_least: 0.5
  state_space_best:
    item: the state-space model escapes that trade-off
    evidence: simulation
    measure: Its RMSE over that of the best size of group
    at_most: 1
  laplace:
    item: the Laplace formula gives the marginal likelihood
    evidence: simulation
    measure: Largest gap to the Kalman filter's log-likelihood on the random walks, in millionths
    at_most: 1
  survival:
    item: the uncertainty of survival is estimated within the model
    evidence: simulation
    measure: Share of our made-up stocks whose 95% limits hold the true SD
    at_least: 0.85
  recruitment:
    item: the stock-recruitment parameters are estimated within the model
    evidence: simulation
    measure: Share of our made-up stocks whose 95% limits hold the truth, for the worse of the two
    at_least: 0.85
  catchability:
    item: catchabilities of surveys and of fleets with effort data are estimated within the model
    evidence: simulation
    measure: Share of 95% limits that hold the truth, over our made-up stocks and all ages
    at_least: 0.85
