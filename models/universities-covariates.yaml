# Table 3 of Cattelan (2012): what the universities teach, where they are, and which languages the students know.
# pairworth fit data/universities.csv --model models/universities-covariates.yaml --objects data/universities-objects.csv --judges data/universities-judges.csv
format: 1
likelihood: {family: cumulative, link: probit}
nodes:
  beta:
    covariates:
      - economics
      - management
      - latin
      - commerce:management
      - english:object=London
      - french:object=Paris
      - italian:object=Milan
      - spanish:object=Barcelona
    sd: 3
predictor: [beta]
