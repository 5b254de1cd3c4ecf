// Maxdiff on sets of four, with one correlated utility vector per judge and the priors of thurstonian.stan.
data {
  int n; int S; int C;
  int at[4, C];                              // places among all judges' utilities: the best, two others, the worst
  matrix[n, n - 1] Q;
  int centred;
}
transformed data {
  int d = n - 1;
}
parameters {
  vector[d] m;
  real<lower=0> a;
  cov_matrix[d] Sigma;
  matrix[d, S] v;
}
model {
  matrix[d, d] L = cholesky_decompose(Sigma);
  vector[n * S] u;
  vector[n * S] up;
  vector[n * S] down;
  m ~ normal(0, 3);
  a ~ gamma(0.5, 1 / square(2.5));
  Sigma ~ inv_wishart(d + 1, diag_matrix(rep_vector(4 * a, d)));
  if (centred) {
    target += -0.5 * dot_self(to_vector(mdivide_left_tri_low(L, v - rep_matrix(m, S)))) - S * sum(log(diagonal(L)));
    u = to_vector(Q * v);
  } else {
    to_vector(v) ~ std_normal();
    u = to_vector((Q * L) * v + rep_matrix(Q * m, S));
  }
  up = exp(u);
  down = inv(up);
  target += sum(u[at[1]]) - sum(u[at[4]]);
  target += -sum(log((up[at[1]] + up[at[2]] + up[at[3]] + up[at[4]]) .* (down[at[1]] + down[at[2]] + down[at[3]] + down[at[4]]) - 4));
}
generated quantities {
  vector[n] worth = Q * m;
  matrix[n, n] cov = Q * Sigma * Q';
}
