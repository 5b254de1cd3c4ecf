format: 1
likelihood: {family: cumulative, link: probit, thresholds: half-normal(1)}
nodes:
  worth: {over: object, sd: 3}
  taste: {over: [judge, object], covariance: unstructured, scale: 2.5}
  beta: {covariates: ["age:size"], sd: 1}
  advantage: {covariates: [home], sd: 1}
predictor: [worth, taste, beta, advantage]
