# A tournament on score differences, with heavy tails for the odd rout. The priors suit margins of a few points.
# pairworth fit data/simulated/seasons.csv --model models/margins.yaml
format: 1
likelihood: {family: margin, sd: half-cauchy(5), df: 5}
nodes:
  spread: half-cauchy(5)
  worth: {over: object, sd: spread}
  advantage: {covariates: [home], sd: 5}
predictor: [worth, advantage]
