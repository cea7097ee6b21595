"""Checks that one report says all that a coarser one does, and counts where it says more."""

import json
import sys
from pathlib import Path


def main() -> None:
    fine, coarse = (json.loads(Path(name).read_bytes()) for name in sys.argv[1:])
    casts = calls = 0
    for new, old in zip(fine["casts"], coarse["casts"], strict=True):
        assert new["safe"] or not old["safe"], (new, old)
        casts += new["safe"] != old["safe"]
    for new, old in zip(fine["calls"], coarse["calls"], strict=True):
        if old["complete"]:
            assert new["complete"] and set(new["targets"]) <= set(old["targets"]), (new, old)
            calls += new["targets"] != old["targets"]
    print(f"better at {casts} casts and {calls} calls")


if __name__ == "__main__":
    main()
