# Players ranked from games between teams. 'members' is the worth of having one player more.
# pairworth fit data/simulated/doubles.csv --model models/teams.yaml --teams +
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  extra: {covariates: [members], sd: 1}
predictor: [worth, extra]
