"""Runs jvm-opt on each file, requires a refusal that writes nothing, and prints the messages.

Arguments that start with a dash go to every run. A run has 1.5 GB and 60 CPU seconds.
"""

import os
import resource
import subprocess
import sys


def set_limits() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if "ASAN_OPTIONS" not in os.environ:
        resource.setrlimit(resource.RLIMIT_AS, (1500 << 20, 1500 << 20))


flags = [word for word in sys.argv[1:] if word.startswith("-")]
for name in [word for word in sys.argv[1:] if word not in flags]:
    # Each thread would take address space of its own.
    command = ["jvm-opt", name, "--mlir-disable-threading", "-o", "refused.jar", *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False,
                          preexec_fn=set_limits)
    assert (done.returncode, done.stdout) == (1, ""), (name, done)
    assert not os.path.exists("refused.jar"), name
    print(done.stderr.replace("jvm-opt: error: ", ""), end="")
