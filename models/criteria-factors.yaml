# Two sets of categories at once: the topics' worths vary along one factor, and the languages' all alike.
# pairworth fit data/simulated/topics.csv --model models/criteria-factors.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  topic: {by: topic, covariance: factor, factors: 1, sd: half-normal(1)}
  language: {by: language, covariance: exchangeable, sd: half-normal(0.5)}
predictor: [worth, topic, language]
