# Two classes of viewers, with membership by gender and by whether they watched the show regularly.
# pairworth fit data/topmodel.csv --model models/topmodel-classes.yaml --judges data/topmodel-judges.csv
format: 1
likelihood: {family: cumulative, link: logit}
nodes:
  class: {classes: 2, sd: 3, membership: [gender, q2]}
predictor: [class]
