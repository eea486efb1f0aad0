\\ Writes spectral.tsv with PARI/GP, in minutes:  gp -q -s 400M spectral.gp < /dev/null > spectral.tsv
\\ A row is a modulus, the coefficients a_1 to a_k, a dimension and nu squared.
dual(m, a, t) = matrix(t, t, i, j, if(j <= #a, m * (i == j), if(j > i && j - i <= #a, -a[j - i], i == j)));
nu2(m, a, t) = my(b = dual(m, a, t)); b *= qflll(b); norml2(b * qfminim(b~ * b, , 1, 2)[3][, 1]);
row(m, a, dimensions) = foreach(dimensions, t, print(m, "\t", strjoin(a, ","), "\t", t, "\t", nu2(m, a, t)));
default(realprecision, 150);
setrand(1);
row(2^64, [6364136223846793005], concat([2..32], [36, 40]));
row(2^48, [25214903917], [12, 24, 32, 36]);
row(2^31 - 1, [16807], [12, 24, 32, 36]);
for(i = 1, 60, my(m = 2 + random(2^(4 + i))); row(m, [random(m)], [2 + random(7), 9 + random(22)]));
\\ Lopsided lattices: multipliers near a simple fraction or a root of the modulus.
{foreach([2^64, 2^64 - 59], m, foreach([2, 3, 65539, 2^32 - 1, 2^32 + 1, 2^21 + 1, m \ 2, m \ 2 + 1, m \ 3, m \ 1000003, m - 2], a,
    row(m, [a], [2, 3, 5, 16, 32])))};
for(i = 1, 20, my(m = 2 + random(2^(3 + 3 * i)), k = 2 + random(5)); row(m, vector(k, j, 1 + random(m - 1)), [k + 1, k + 2, 12 + random(14)]));
row(2^31 - 1, [107374182, 0, 0, 0, 104480], [6, 8, 16, 24, 32]);
