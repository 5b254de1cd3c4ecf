format: 1
likelihood: {family: cumulative, thresholds: half-normal(1), link: probit}
nodes:
  spread: half-normal(1)
  worth: {over: object, sd: spread}
  reliability: {over: judge, scales: worth, sd: exponential(1.5)}
  position: {covariates: [order], sd: 1}
  bias: {over: [judge], times: order, sd: half-normal(0.5)}
  advantage: {covariates: [home], sd: 1}
  topic: {by: topic, covariance: unstructured, sd: half-normal(1)}
  adjust[]: {covariates: [size], sd: 1}
predictor: [worth, reliability, position, bias, advantage, topic, "adjust[]"]
