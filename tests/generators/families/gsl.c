/* Prints gsl.tsv: cc gsl.c -lgsl -lgslcblas -lm && ./a.out > gsl.tsv */

#include <gsl/gsl_rng.h>
#include <gsl/gsl_version.h>
#include <stdio.h>

static void row(const gsl_rng_type *type, unsigned long seed, long skip, int count) {
    gsl_rng *rng = gsl_rng_alloc(type);
    gsl_rng_set(rng, seed);
    for (long i = 0; i < skip; i++) gsl_rng_get(rng);
    printf("%s\t%lu\t%ld\t", type->name, seed, skip);
    for (int i = 0; i < count; i++) printf(i ? " %lu" : "%lu", gsl_rng_get(rng));
    putchar('\n');
    gsl_rng_free(rng);
}

int main(void) {
    printf("# GSL %s: gsl_rng_set, then gsl_rng_get\n# generator\tseed\tskip\twords\n", gsl_version);
    const unsigned long seeds[] = {0, 1, 12345, 4294967295};
    for (int i = 0; i < 4; i++) {
        row(gsl_rng_tt800, seeds[i], 0, 27);
        row(gsl_rng_tt800, seeds[i], 9999999, 4);
    }
    /* The first row of each is a whole state, from which the second must follow. */
    const gsl_rng_type *types[] = {gsl_rng_mrg, gsl_rng_knuthran2, gsl_rng_ran3, gsl_rng_coveyou};
    const int orders[] = {5, 2, 55, 1};
    for (int i = 0; i < 4; i++) {
        row(types[i], 1, 0, orders[i]);
        row(types[i], 1, 1000000, 4);
    }
}
