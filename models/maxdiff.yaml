# MaxDiff: a worth for each object; the best and the worst of a set are chosen together, by their difference.
# pairworth fit data/rice.csv --model maxdiff
format: 1
likelihood: {family: maxdiff}
nodes:
  worth: {over: object, sd: 3}
predictor: [worth]
