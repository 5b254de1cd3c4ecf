# Objects that are alike have like worths. The objects' table holds their covariance.
# pairworth fit data/springall.csv --model models/related.yaml --objects data/springall-covariance.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, covariance: known, sd: half-normal(1)}
predictor: [worth]
