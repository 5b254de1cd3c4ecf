# A reconstruction of Tsai and Böckenholt (2008): similar objects are compared with less error.
# pairworth fit data/simulated/tasting.csv --model models/tsai-bockenholt.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured}
  b: {similarity: similar}
predictor: [worth, taste]
noise: [b]
