# Body measures of each animal, and a covariate of each side of a contest: how many fights it had won before.
# pairworth fit data/chameleons.csv --model models/chameleons.yaml --objects data/chameleons-objects.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  beta: {covariates: [ch.res, prop.main], sd: 1}
  spread: half-normal(1)
  worth: {over: object, mean: beta, sd: spread}
  experience: {covariates: [prev], sd: 1} # the columns winner_prev and loser_prev
predictor: [worth, experience]
