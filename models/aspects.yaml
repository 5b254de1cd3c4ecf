# Elimination by aspects: the three universities in Latin countries share one.
# pairworth fit data/universities.csv --model models/aspects.yaml --ties drop --reference Stockholm
format: 1
likelihood: {family: cumulative, link: logit}
nodes:
  aspect:
    aspects: {latin: [Barcelona, Milan, Paris]}
    sd: 2
predictor: [aspect]
