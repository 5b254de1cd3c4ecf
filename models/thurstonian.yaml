# Each judge has a taste for each object, and tastes for different objects are correlated.
format: 1
likelihood: {family: cumulative, link: probit, thresholds: half-normal(1)}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured}
  advantage: {covariates: [home], sd: 1} # left out where the data do not say who was at home
predictor: [worth, taste, advantage]
