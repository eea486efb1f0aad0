# An epidemic in a town of 100,000, day by day. main.rs is its port.
set.seed(2024)
people <- 100000
susceptible <- people - 10
infectious <- 10
reported <- 0

cat("day susceptible infectious reported\n")
for (day in 1:140) {
  contacts <- rgamma(1, shape = 20, rate = 60)
  infected <- rbinom(1, susceptible, 1 - exp(-contacts * infectious / people))
  recovered <- rbinom(1, infectious, 0.15)
  visitors <- rpois(1, 0.5)
  susceptible <- susceptible - infected
  infectious <- infectious + infected + visitors - recovered
  reported <- reported + rpois(1, 0.4 * infected)
  if (day %% 10 == 0) cat(sprintf("%3d %11d %10d %8d\n", day, susceptible, infectious, reported))
}
