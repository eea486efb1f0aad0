# Runs the scripts on standard input: see make_rows.py.
cat(R.version.string, "\n", sep = "")

kinds <- c("0" = "Wichmann-Hill", "3" = "Mersenne-Twister", "7" = "L'Ecuyer-CMRG")

# (function, integer) -> function: takes a count, and sets of `size` parameters to use in turn.
in_turn <- function(law, size) function(n, ...) {
  do.call(law, c(n, unname(split(c(...), seq_len(size)))))
}

# Each takes doubles, and returns doubles or NULL.
calls <- list(
  uniform = runif, scaled_uniform = runif,
  normal = rnorm, scaled_normal = rnorm,
  exponential = rexp, scaled_exponential = rexp,
  binomial = in_turn(rbinom, 2), poisson = in_turn(rpois, 1),
  gamma = in_turn(function(n, shape, scale) rgamma(n, shape, scale = scale), 2),
  gamma_by_rate = in_turn(rgamma, 2), beta = in_turn(rbeta, 2), chisquare = in_turn(rchisq, 1),
  student = in_turn(rt, 1), lognormal = in_turn(rlnorm, 2),
  integers = function(low, high, n) sample.int(high - low, n, TRUE) - 1 + low,
  permutation = function(n) sample.int(n) - 1,
  sample = function(n, size) sample.int(n, size) - 1,
  weighted = function(size, ...) sample.int(...length(), size, TRUE, c(...)) - 1,
  weighted_sample = function(size, ...) sample.int(...length(), size, FALSE, c(...)) - 1,
  set_seed = set.seed,
  kind = function(code) {
    RNGkind(kinds[[as.character(code)]])
    NULL
  }
)

for (words in strsplit(readLines("stdin"), " ")) {
  code <- if (grepl("cmrg", words[1])) "7" else if (grepl("wichmann", words[1])) "0" else "3"
  sample_kind <- if (grepl("rounding", words[1])) "Rounding" else "Rejection"
  suppressWarnings(set.seed(as.integer(words[2]), kinds[[code]], "Inversion", sample_kind))
  for (parts in strsplit(words[-(1:2)], "[(,)]")) {
    values <- suppressWarnings(do.call(calls[[parts[1]]], as.list(as.numeric(parts[-1]))))
    cat(if (is.null(values)) "-" else paste(sprintf("%.17g", values), collapse = " "), "\n", sep = "")
  }
}
