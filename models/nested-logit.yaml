# Nested logit: objects of one kind, by their table, compete more with each other than with the rest.
# pairworth fit data/simulated/trips.csv --objects data/simulated/trips-objects.csv --model models/nested-logit.yaml --adjust price
format: 1
likelihood: {family: cumulative, link: logit}
nodes:
  worth: {over: object, sd: 3}
  log_dissimilarity: {nests: kind, sd: 0.5}
predictor: [worth]
noise: [log_dissimilarity]
