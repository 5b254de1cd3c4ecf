# Judges' tastes follow two factors, which draw the objects as a map; for many objects.
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: factor, factors: 2}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, taste, advantage]
