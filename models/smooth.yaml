# A lizard's worth as a curve in its body length, plus a random effect of its own.
# pairworth fit data/lizards.csv --model models/smooth.yaml --objects data/lizards-objects.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  length: {smooth: SVL, sd: half-normal(1)}
  spread: half-normal(1)
  worth: {over: object, mean: length, sd: spread}
predictor: [worth]
