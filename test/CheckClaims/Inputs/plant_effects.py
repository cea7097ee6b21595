"""Adds the claims that the comments of a Java file give to the IR of its classes.

`// read_only: NAME DESCRIPTOR` is for the methods so named, and `// writes<...` for the calls on
its line.
"""

import re
import sys
from pathlib import Path

PROOF = 'by <"planted" closed>'
source = Path(sys.argv[1]).read_text()
ir = sys.stdin.read()


def plant_writes(call):
    claim = re.search(r"// (writes<.*)", source.splitlines()[int(call[3]) - 1])
    return f"{call[1]} claims [#jvm.{claim[1]} loops false {PROOF}>]{call[2]}" if claim else call[0]


for name, descriptor in re.findall(r"// read_only: (\S+) (\S+)", source):
    method = re.escape(f'"{name}" "{descriptor}"')
    ir, count = re.subn(rf"jvm.method .*{method}", rf"\g<0> claims [#jvm.read_only<{PROOF}>]", ir)
    assert count, name
print(re.sub(r'(jvm.invoke .* at \d+)( loc\("[^"]*":(\d+):0\))', plant_writes, ir))
