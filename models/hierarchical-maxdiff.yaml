# Hierarchical MaxDiff: each respondent has worths of their own, which are correlated. --out saves them in judge-worths.csv.
# pairworth fit data/rice.csv --model models/hierarchical-maxdiff.yaml
format: 1
likelihood: {family: maxdiff}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured}
predictor: [worth, taste]
