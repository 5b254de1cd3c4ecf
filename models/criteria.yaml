# Worths that differ by criterion, with any correlation between the criteria. --by adds such a node to any model.
# pairworth fit data/proofs-criteria.csv --model models/criteria.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  criterion: {by: criterion, covariance: unstructured, sd: half-normal(1), thresholds: true}
predictor: [worth, criterion]
