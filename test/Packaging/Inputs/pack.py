"""Packs the files of folders into a jar, in order, even if names repeat: pack.py JAR FOLDER..."""

import sys
import warnings
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

warnings.filterwarnings("ignore", "Duplicate name")
with ZipFile(sys.argv[1], "w", ZIP_DEFLATED) as jar:
    for folder in sys.argv[2:]:
        for path in sorted(Path(folder).rglob("*")):
            if path.is_file():
                jar.writestr(path.relative_to(folder).as_posix(), path.read_bytes())
