# A tournament in which judges are sharp, careless or contrary, and may favour the side that is listed first.
# pairworth fit data/simulated/arena.csv --model careless-judges
format: 1
likelihood: {family: cumulative, link: probit, thresholds: half-normal(1)}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  reliability: {over: judge, scales: worth, sd: exponential(1.5)}
  position: {covariates: [order], sd: 1} # this and the next are left out where the order of the sides does not vary
  bias: {over: judge, times: order, sd: half-normal(0.5)}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, reliability, position, bias, advantage]
