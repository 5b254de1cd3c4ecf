# Some objects draw more ties than others, and so do some judges by their field of study.
# pairworth fit data/universities.csv --model models/thresholds-by-covariates.yaml --judges data/universities-judges.csv --method ml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  vague: {over: object, sd: 0.5}
  cautious: {covariates: [commerce], sd: 0.5}
predictor: [worth]
threshold: [vague, cautious]
