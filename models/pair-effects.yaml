# Pairs with a lasting effect of their own, which allows circles, and with an error of their own size.
# pairworth fit data/springall.csv --model models/pair-effects.yaml
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  matchup: {over: pair, sd: half-normal(0.3)}
  wobble: {over: pair, sd: half-normal(0.3)}
predictor: [worth, matchup]
noise: [wobble]
