/* FLINT as a contestant: flint TASK SECONDS MODEL.txt
 * The file holds N, and then for each state its row's denominator and its N numerators. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>

static slong size;
static fmpz_mat_t weights;
static fmpz *totals;
static fmpq_mat_t vector;
static fmpz_poly_factor_t factors;

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

static void timed(double seconds, void (*work)(void)) {
  double end = milliseconds() + 1e3 * seconds, now;
  do {
    double start = milliseconds();
    work();
    now = milliseconds();
    printf("time %f\n", now - start);
  } while (now < end);
}

/* In the unknowns pi[j] / totals[j], the system has short integer entries. */
static void stationary(void) {
  fmpz_mat_t system, right;
  fmpz_mat_init(system, size, size);
  fmpz_mat_init(right, size, 1);
  fmpz_mat_transpose(system, weights);
  for (slong j = 0; j < size; j++) {
    fmpz_sub(fmpz_mat_entry(system, j, j), fmpz_mat_entry(system, j, j), totals + j);
    fmpz_set(fmpz_mat_entry(system, size - 1, j), totals + j);
  }
  fmpz_one(fmpz_mat_entry(right, size - 1, 0));
  fmpq_mat_solve_fmpz_mat(vector, system, right);
  for (slong j = 0; j < size; j++)
    fmpq_mul_fmpz(fmpq_mat_entry(vector, j, 0), fmpq_mat_entry(vector, j, 0), totals + j);
  fmpz_mat_clear(system);
  fmpz_mat_clear(right);
}

/* Of the integer matrix: all rows have one denominator. */
static void characteristic(void) {
  fmpz_poly_t polynomial;
  fmpz_poly_init(polynomial);
  fmpz_mat_charpoly(polynomial, weights);
  fmpz_poly_factor_clear(factors);
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, polynomial);
  fmpz_poly_clear(polynomial);
}

static void print_vector(void) {
  printf("answer");
  for (slong j = 0; j < size; j++) {
    printf(" ");
    fmpq_print(fmpq_mat_entry(vector, j, 0));
  }
  printf("\n");
}

static void print_factors(void) {
  fmpz_t power;
  fmpq_t coefficient;
  fmpz_init(power);
  fmpq_init(coefficient);
  for (slong f = 0; f < factors->num; f++) {
    slong degree = fmpz_poly_degree(factors->p + f);
    printf("answer");
    for (slong k = 0; k <= degree; k++) {
      fmpz_pow_ui(power, totals, degree - k);
      fmpq_set_fmpz_frac(coefficient, factors->p[f].coeffs + k, power);
      printf(" ");
      fmpq_print(coefficient);
    }
    printf(" | %ld\n", (long)factors->exp[f]);
  }
}

int main(int count, char **arguments) {
  FILE *file = count == 4 ? fopen(arguments[3], "r") : NULL;
  long states;
  if (file == NULL || fscanf(file, "%ld", &states) != 1) return 2;
  size = states;
  fmpz_mat_init(weights, size, size);
  totals = _fmpz_vec_init(size);
  for (slong i = 0; i < size; i++) {
    fmpz_fread(file, totals + i);
    for (slong j = 0; j < size; j++) fmpz_fread(file, fmpz_mat_entry(weights, i, j));
  }
  fmpq_mat_init(vector, size, 1);
  fmpz_poly_factor_init(factors);

  int is_stationary = strcmp(arguments[1], "stationary") == 0;
  timed(atof(arguments[2]), is_stationary ? stationary : characteristic);
  (is_stationary ? print_vector : print_factors)();
  return 0;
}
