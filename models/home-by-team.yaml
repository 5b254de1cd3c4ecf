# Each team has a home advantage of its own, around a common one.
# pairworth fit data/hockey.csv --model models/home-by-team.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  advantage: {covariates: [home], sd: 1}
  rink: {over: object, times: home, sd: half-normal(0.5)}
predictor: [worth, advantage, rink]
