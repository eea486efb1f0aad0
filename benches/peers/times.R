# Prints R's least time for each call, in nanoseconds per value: times.R LENGTH CALL...
arguments <- commandArgs(trailingOnly = TRUE)
n <- as.integer(arguments[1])
means <- (37 * (seq_len(n) - 1)) %% 100 + 0.5
chances <- means / 100
set.seed(1)

# (expression) -> double
seconds <- function(call) {
  began <- unclass(Sys.time())
  eval(call)
  unclass(Sys.time()) - began
}

cat("R ", format(getRversion()), "\n", sep = "")
for (call in parse(text = arguments[-1])) cat(min(replicate(40, seconds(call))) / n * 1e9, "\n", sep = "")
