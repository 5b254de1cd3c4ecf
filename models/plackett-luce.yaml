# Plackett-Luce: a worth for each object, and independent rankings or choices on the logit scale.
# pairworth fit data/nascar.csv --model plackett-luce
format: 1
likelihood: {family: cumulative, link: logit, thresholds: half-normal(1)}
nodes:
  worth: {over: object, sd: 3}
predictor: [worth]
