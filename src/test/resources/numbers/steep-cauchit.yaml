format: 1
likelihood: {family: cumulative, link: cauchit}
nodes:
  worth: {over: object, sd: rayleigh(5)}
predictor: [worth]
