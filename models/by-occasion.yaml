# An object may do better on some occasions than on others. Put a prompt or a scene in place of 'session'.
# pairworth fit data/simulated/tasting.csv --model models/by-occasion.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  occasion: {over: [object, session], sd: half-normal(0.5)}
predictor: [worth, occasion]
