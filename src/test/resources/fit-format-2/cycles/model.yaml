format: 1
likelihood: {family: cumulative, thresholds: half-normal(1), link: probit}
nodes:
  cyc: {cycles: 1, sd: 0.5}
  worth: {over: object, mean: cyc, sd: 1}
predictor: [worth]
