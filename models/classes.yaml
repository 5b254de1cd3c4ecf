# Judges fall into two latent classes, each with its own worths; --classes N asks for another number.
# pairworth fit data/topmodel.csv --model classes --classes 3
format: 1
likelihood: {family: cumulative, link: logit}
nodes:
  class: {classes: 2, sd: 3}
  advantage: {covariates: [home], sd: 1}
predictor: [class, advantage]
