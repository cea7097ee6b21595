"""Runs jvm-opt on each NAME.class, requires exit status 1, and prints the messages."""

import subprocess
import sys

for name in sys.argv[1:]:
    done = subprocess.run(["jvm-opt", f"{name}.class", "--pass-pipeline=devirt"],
                          capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (1, ""), (name, done)
    print(done.stderr.removeprefix("jvm-opt: error: "), end="")
