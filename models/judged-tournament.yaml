# A tournament in which each judge has an independent taste for each object: for too many objects to correlate.
format: 1
likelihood: {family: cumulative, link: probit, thresholds: half-normal(1)}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  disagreement: half-normal(1)
  taste: {over: [judge, object], covariance: independent, sd: disagreement}
  advantage: {covariates: [home], sd: 1} # left out where the data do not say who was at home
predictor: [worth, taste, advantage]
