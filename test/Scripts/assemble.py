"""Runs Jasmin with the given arguments. It exits 0 on errors, so any output is a failure."""

import subprocess
import sys


def main() -> int:
    result = subprocess.run(["jasmin", *sys.argv[1:]], stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, check=False)
    sys.stderr.buffer.write(result.stdout)
    return 1 if result.returncode or result.stdout else 0


if __name__ == "__main__":
    sys.exit(main())
