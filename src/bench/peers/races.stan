// Plackett-Luce with an estimated spread, linear in the length of a race.
data {
  int n; int R; int C;
  int runner[C];                             // race by race, the last first
  int field[R];
  int centred;
}
parameters {
  vector[n] v;
  real<lower=0> sigma;
}
transformed parameters {
  vector[n] w = centred ? v : sigma * v;
}
model {
  vector[n] strength = exp(w);
  int at = 1;
  sigma ~ normal(0, 1);
  v ~ normal(0, centred ? sigma : 1);
  target += sum(w[runner]);
  for (r in 1:R) {
    target += -sum(log(cumulative_sum(strength[segment(runner, at, field[r])])));
    at += field[r];
  }
}
generated quantities {
  vector[n] worth = w - mean(w);
}
