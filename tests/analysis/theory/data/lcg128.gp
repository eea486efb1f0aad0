\\ Writes lcg128.tsv: gp -q -s 256M lcg128.gp < /dev/null > lcg128.tsv
setrand(1);
\\ With d = x1 - x0 the state returns after n steps when a^n = 1 modulo (a - 1) m / gcd(d, m).
period(a, c, m, x) = my(d = (a * x + c - x) % m); znorder(Mod(a, (a - 1) * (m / gcd(d, m))));
nu2(a, m, t) = {
  my(B = matid(t)); B[1, 1] = m; for(j = 2, t, B[1, j] = -lift(Mod(a, m)^(j - 1)));
  B = B * qflll(B); norml2(B * qfminim(B~ * B, , 1, 2)[3][, 1]);
}
row(a, c, m, x) = {
  print1(a, "\t", c, "\t", m - 1, "\t", x, "\t", period(a, c, m, x));
  foreach([2, 3, 4, 8, 16], t, print1("\t", nu2(a, m, t))); print();
}
unit(m) = my(a = m); while(a < 2 || gcd(a, m) != 1, a = random(m)); a;
default(realprecision, 200);
print("# PARI/GP ", strjoin(version()[1..3], "."), ": a, c, m - 1, seed, period, and nu^2 modulo m for t = 2, 3, 4, 8, 16");
row(0x2360ED051FC65DA44385DF649FCCF645, 1, 2^128, 0);
row(0xda942042e4dd58b5, 0, 2^126, 1);
{foreach([2^128, 2^127, 2^96, 2^65, 2^64 + 1, 2^127 - 1, 2^128 - 159, 2^128 - 1, 10^38, 3^80,
    (2^64 - 59)^2, 2 * (2^61 - 1)^2, (2^42 - 11)^3, (2^50 - 27) * (2^70 - 35)], m,
  row(unit(m), 0, m, random(m)); row(unit(m), random(m), m, random(m)))}
