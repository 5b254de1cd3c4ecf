# A lizard's worth is a regression on its throat colour and size, plus a random effect of its own.
# pairworth fit data/lizards.csv --model models/lizards.yaml --objects data/lizards-objects.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  beta: {covariates: [throat.PC1, throat.PC3, head.length, SVL], sd: 1}
  spread: half-normal(1)
  worth: {over: object, mean: beta, sd: spread}
predictor: [worth]
