# Bradley-Terry: a worth for each object, and independent comparisons on the logit scale.
format: 1
likelihood: {family: cumulative, link: logit, thresholds: half-normal(1)}
nodes:
  worth: {over: object, sd: 3}
  advantage: {covariates: [home], sd: 1} # left out where the data do not say who was at home
predictor: [worth, advantage]
