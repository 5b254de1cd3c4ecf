format: 1
likelihood: {family: cumulative, thresholds: half-normal(1), link: probit}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured, scale: 2.5}
  advantage: {covariates: [home], sd: 1}
  criterion: {by: criterion, covariance: unstructured, sd: half-normal(1)}
  row: {over: [pair, row], sd: half-normal(1)}
predictor: [worth, taste, advantage, criterion, row]
