# A tournament in which a game counts half as much for every 60 days of its age.
# pairworth fit data/hockey.csv --model models/recent-form.yaml
format: 1
likelihood: {family: cumulative, link: probit, half-life: 60 days}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, advantage]
