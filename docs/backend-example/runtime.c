/* The runtime of TinyBackend.cpp, and a caller of the Java method. */

#include <stdio.h>
#include <stdlib.h>

int countPrimes(int limit);

void *newArray(int length) {
  int *memory = calloc(length + 1L, 8);
  memory[1] = length;
  return memory + 2;
}

void fail(int fault) {
  printf("fault %d\n", fault);
  exit(1);
}

int main(int argc, char **argv) {
  printf("%d primes\n", countPrimes(atoi(argv[1])));
  return 0;
}
