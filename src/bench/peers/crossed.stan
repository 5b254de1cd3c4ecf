// Ordinal probit with worths, and crossed effects of each object with each judge and with each prompt.
data {
  int n; int C; int T; int P;
  int first[C]; int second[C];
  int taste_of[2 * C]; int suit_of[2 * C];   // those of the first sides, and then of the second
  int n_lose; int n_tie; int n_win;          // rows are sorted by outcome
  int centred;                               // tastes are seen too little to be centred
}
parameters {
  vector[n] v; vector[T] t; vector[P] p; vector<lower=0>[3] sigma; real<lower=0> tau;
}
transformed parameters {
  vector[n] u = centred ? v : sigma[1] * v;
  vector[P] suit = centred ? p : sigma[3] * p;
}
model {
  vector[2 * C] own = sigma[2] * t[taste_of] + suit[suit_of];
  vector[C] eta = u[first] - u[second] + head(own, C) - tail(own, C);
  v ~ normal(0, centred ? sigma[1] : 1);
  p ~ normal(0, centred ? sigma[3] : 1);
  t ~ normal(0, 1); sigma ~ normal(0, 1); tau ~ normal(0, 1);
  target += log(Phi(-tau - head(eta, n_lose)));
  target += log(Phi(tau - fabs(segment(eta, n_lose + 1, n_tie))) - Phi(-tau - fabs(segment(eta, n_lose + 1, n_tie))));
  target += log(Phi(tail(eta, n_win) - tau));
}
generated quantities {
  vector[n] worth = u - mean(u);
}
