# Worths that differ with the judges' gender, and tastes whose spread differs from one object to the next.
# pairworth fit data/topmodel.csv --model models/topmodel.yaml --judges data/topmodel-judges.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  gender: {covariates: ["gender:object"], sd: 1}
  taste: {over: [judge, object], covariance: diagonal, sd: half-normal(2)}
predictor: [worth, gender, taste]
