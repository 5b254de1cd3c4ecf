# Judges and prompts each have a liking for each object.
format: 1
likelihood: {family: cumulative, link: probit, thresholds: half-normal(1)}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  disagreement: half-normal(1)
  taste: {over: [judge, object], covariance: independent, sd: disagreement}
  suit: {over: [object, prompt], sd: half-normal(1)}
predictor: [worth, taste, suit]
