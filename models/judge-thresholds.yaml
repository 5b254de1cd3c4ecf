# The thurstonian model, with some judges readier to call a tie than others.
# pairworth fit data/simulated/tasting.csv --model judge-thresholds
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured}
  advantage: {covariates: [home], sd: 1}
  caution: {over: judge, sd: half-normal(1)}
predictor: [worth, taste, advantage]
threshold: [caution]
