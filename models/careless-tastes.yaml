# Judges who differ both in their care and in their tastes.
# pairworth fit data/proofs-rigour.csv --model models/careless-tastes.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  reliability: {over: judge, scales: worth, sd: half-normal(1)}
  taste: {over: [judge, object], covariance: independent, sd: half-normal(1)}
predictor: [worth, reliability, taste]
