# A judge who is asked a pair again tends to answer as before.
# pairworth fit data/simulated/tasting.csv --model models/repeated-answers.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: independent}
  habit: {over: [judge, pair], sd: half-normal(1)}
predictor: [worth, taste, habit]
