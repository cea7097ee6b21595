/** An interface has no constructor, so this is static methods and arrays alone. */
interface Primes {
    static int countPrimes(int limit) {
        boolean[] isComposite = new boolean[limit];
        int count = 0;
        for (int n = 2; n < limit; n++) {
            if (isComposite[n]) continue;
            count++;
            for (int multiple = 2 * n; multiple < limit; multiple += n) isComposite[multiple] = true;
        }
        return count;
    }
}
