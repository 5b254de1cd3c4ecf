# Bradley-Terry with Davidson's ties; on a longer scale, adjacent categories.
# pairworth fit data/universities.csv --model davidson
format: 1
likelihood: {family: adjacent}
nodes:
  worth: {over: object, sd: 3}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, advantage]
