# A tournament whose worths take a random step every year.
# pairworth fit data/simulated/seasons.csv --model dynamic
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  drift: half-normal(0.5)
  worth: {over: object, time: date, period: year, process: random-walk, sd: spread, step: drift}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, advantage]
