"""Packs the folders app and lib in each way that people ship them, and requires of each form the
report of the clean jar, and an exported jar that runs: forms.py JAVA..."""

import io
import json
import struct
import subprocess
import sys
import warnings
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

MANIFEST = "META-INF/MANIFEST.MF"
SCRIPT = b'#!/bin/sh\nexec java -jar "$0" "$@"\n'
APPLE_DOUBLE = b"\0\5\26\7\0\2\0\0Mac OS X"
JOB = ["jvm-opt", "--world=closed", "--pass-pipeline=defensive-pta,pta,devirt,cast-elim"]
LIBRARY = "--classpath=lib"
warnings.filterwarnings("ignore", "Duplicate name")


def files(folder, prefix=""):
    return [(prefix + path.relative_to(folder).as_posix(), path.read_bytes())
            for path in sorted(Path(folder).rglob("*")) if path.is_file()]


class Pipe(io.BytesIO):
    """A writer that cannot seek, so that sizes follow the data."""

    def seek(self, *_):
        raise OSError


def pack(entries, method=ZIP_DEFLATED, comment=b"", before=b"", stream=io.BytesIO):
    out = stream()
    out.write(before)
    with ZipFile(out, "w") as jar:
        jar.comment = comment
        for name, content in entries:
            jar.writestr(ZipInfo(name), content, method)
    return out.getvalue()


def widen(plain):
    """The same zip file with every size and offset in a zip64 record."""
    with ZipFile(io.BytesIO(plain)) as jar:
        start, count, directory = jar.start_dir, len(jar.infolist()), b""
        for e in jar.infolist():
            name = e.filename.encode()
            directory += struct.pack("<4s6H3I5H2I", b"PK\1\2", 45, 45, 0x800, e.compress_type, 0,
                                     33, e.CRC, 2**32 - 1, 2**32 - 1, len(name), 28, 0, 0, 0, 0,
                                     2**32 - 1)
            directory += name + struct.pack("<2H3Q", 1, 24, e.file_size, e.compress_size,
                                            e.header_offset)
    return (plain[:start] + directory
            + struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, count, count, len(directory),
                          start)
            + struct.pack("<4sIQI", b"PK\6\7", 0, start + len(directory), 1)
            + b"PK\5\6" + bytes(4) + b"\xff" * 12 + bytes(2))


def manifest(*lines, end="\n"):
    return [(MANIFEST, "".join(line + end for line in lines).encode())]


def check(form, path, content, *flags, expected="", runs=True):
    """`expected` is part of the one warning that the form causes."""
    if content is not None:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(content)
    done = subprocess.run([*JOB, path, *flags, "--report=r.json", "-o", f"out/{form}.jar"],
                          capture_output=True, text=True, check=False)
    assert done.returncode == 0 and expected in done.stderr, (form, done)
    assert done.stderr.count("\n") == bool(expected), (form, done)
    report = json.loads(Path("r.json").read_bytes())
    sites = report["calls"], report["casts"], report["missing_classes"]
    assert sites == clean.setdefault("sites", sites), (form, sites, clean)
    with ZipFile(f"out/{form}.jar") as jar:
        assert jar.testzip() is None, form
    if runs:
        exported.append(f"out/{form}.jar")
    print("same:", form)


clean, exported = {}, []
Path("out").mkdir()
app, library = files("app"), pack(files("lib"))
main = manifest("Main-Class: a.Main")
whole = main + app
decoys = files("decoy")

check("clean", "clean.jar", pack(whole), LIBRARY)
check("stored", "x.jar", pack(whole, ZIP_STORED), LIBRARY)
check("streamed", "x.jar", pack(whole, stream=Pipe), LIBRARY)
check("zip64", "x.jar", widen(pack(whole)), LIBRARY)
check("comment", "x.jar", pack(whole, comment=b"PK\5\6 is how the end starts" * 9), LIBRARY)
check("padded", "x.jar", pack(whole) + bytes(512), LIBRARY)
check("script", "launch", SCRIPT + pack(whole), LIBRARY)
check("script-with-offsets", "launch.sh", pack(whole, before=SCRIPT), LIBRARY)
check("script-and-zip64", "launch.exe", b"MZ" + bytes(99) + widen(pack(whole)), LIBRARY)
check("upper-case", "APP.JAR", pack([(MANIFEST.lower(), "MAIN-CLASS: a.Main\n"), *app]), LIBRARY)
check("non-ascii", "pâte 应用.jar", pack([*whole, ("données/ключ.txt", "")]), LIBRARY)
check("module", "x.jar", pack(whole + files("descriptor")), LIBRARY)
check("macos", "x.jar",
      pack([*whole, ("a/._Main.class", APPLE_DOUBLE), ("__MACOSX/a/._Main.class", APPLE_DOUBLE),
            (".DS_Store", "")]), LIBRARY)
check("duplicate-entry", "x.jar", pack(decoys + whole), LIBRARY, expected="duplicate entry")
Path("second.jar").write_bytes(pack(decoys))
check("duplicate-input", "clean.jar", None, "second.jar", LIBRARY, expected="duplicate class")
check("multi-release", "x.jar",
      pack(manifest("Main-Class: a.Main", "Multi-Release: true") + decoys
           + files("decoy", "META-INF/versions/9/") + files("app", "META-INF/versions/11/")
           + files("decoy", "META-INF/versions/99/")
           + [entry for entry in app if entry[0] != "a/Main.class"]), LIBRARY,
      expected="run the output on JDK 11 to 98")
check("not-multi-release", "x.jar", pack(whole + files("decoy", "META-INF/versions/11/")), LIBRARY)
check("unterminated-manifest", "x.jar",
      pack([(MANIFEST, "Main-Class: a.Main\nMulti-Release: true"), *app,
            *files("decoy", "META-INF/versions/11/")]), LIBRARY)
# The JVM trims the name of the main class, and no other value.
check("untrimmed-manifest", "x.jar",
      pack(manifest("Main-Class:  a.Main ", "Multi-Release: true ") + app
           + files("decoy", "META-INF/versions/11/")), LIBRARY)
check("wrapped-multi-release", "x.jar",
      pack(manifest("Main-Class: a.Main", "Multi-Release: tr", " ue") + app
           + files("decoy", "META-INF/versions/11/")), LIBRARY)
check("version-with-a-zero", "x.jar",
      pack(manifest("Main-Class: a.Main", "Multi-Release: true") + app
           + files("decoy", "META-INF/versions/011/")), LIBRARY)
check("duplicate-manifest", "x.jar", pack(manifest("Main-Class: a.Other") + whole), LIBRARY,
      expected="the JVM reads the last entry")
# The last entry is a folder, which is marked as deflated and has no data.
marked = bytearray(pack([*whole, ("images/", "")], ZIP_STORED))
marked[marked.rfind(b"PK\3\4") + 8] = marked[marked.rfind(b"PK\1\2") + 10] = ZIP_DEFLATED
check("empty-but-deflated", "x.jar", marked, LIBRARY)
check("escaping-names", "x.jar",
      pack([*whole, ("../up.txt", ""), ("/root.txt", ""), ("a\\..\\..\\b", ""), ("C:/c", ""),
            *files("decoy", "../")]), LIBRARY, expected="../up.txt and 4 more: dropped")
with ZipFile("out/escaping-names.jar") as written:
    assert written.namelist() == [name for name, _ in whole]

check("dots", "x.jar", pack(app), LIBRARY, "--main-class=a.Main")
check("slashes", "x.jar", None, LIBRARY, "--main-class=a/Main")
Path("app/a/loop").symlink_to("..")
Path("app/another-loop").symlink_to(".")
check("folder-with-loops", "app", None, LIBRARY, "--main-class=a.Main")

Path("dist/my lib").mkdir(parents=True)
Path("dist/my lib/b.JAR").write_bytes(library)
Path("dist/my lib/._b.JAR").write_bytes(APPLE_DOUBLE)
Path("dist/my lib/notes.txt").write_bytes(b"no jar")
check("wildcard", "clean.jar", None, "--classpath=dist/my lib/*")
check("crlf-and-class-path", "dist/x.jar",
      pack(manifest("Main-Class: a.Ma", " in", "Class-Path: absent.jar x.jar  my%20l", " ib/b.JAR",
                    "", "Name: a/", "Main-Class: a.Other", end="\r\n") + app))
check("class-path-with-other-files", "dist/y.jar",
      pack(manifest("Main-Class: a.Main",
                    "Class-Path: my%20lib/notes.txt\t../lib-decoy/b/Lib.class my%20lib/b.JAR#part")
           + app))
Path("link.jar").symlink_to("dist/x.jar")
check("class-path-through-link", "link.jar", None)
Path("dist/first.jar").write_bytes(pack(manifest("Class-Path: first.jar ../lib/")))
check("class-path-of-library", "clean.jar", None, "--classpath=dist/first.jar")
# The JVM takes the last of two entries with one name.
Path("twice.jar").write_bytes(pack(files("lib-decoy") + files("lib")))
check("duplicate-in-library", "clean.jar", None, "--classpath=twice.jar")
Path("arguments").write_text("\ufeff# a comment\r\n--pass-pipeline\r\n"
                             + JOB[-1].partition("=")[2] + '\r\n"--classpath=dist/my lib/*"\r\n')
JOB, usual = JOB[:-1], JOB
check("argfile", "clean.jar", None, "@arguments")
JOB = usual

war = files("app", "WEB-INF/classes/") + [("WEB-INF/lib/b.jar", library),
                                          ("WEB-INF/lib/._b.jar", APPLE_DOUBLE)]
check("war", "x.war", pack(war), "--main-class=a.Main", runs=False)
with ZipFile("x.war") as packed:
    packed.extractall("exploded")
check("exploded-war", "exploded", None, "--main-class=a.Main", runs=False)
boot = (manifest("Main-Class: Launcher", "Start-Class: a.Main") + files("launcher")
        + files("app", "BOOT-INF/classes/") + [("BOOT-INF/lib/b.jar", library)])
check("boot", "boot.jar", SCRIPT + pack(boot, ZIP_STORED), runs=False)
with ZipFile("out/boot.jar") as written:
    assert written.namelist() == [name for name, _ in boot]
    assert written.getinfo("BOOT-INF/lib/b.jar").compress_type == ZIP_STORED
    assert all(written.read(name) == content for name, content in files("launcher"))
Path("twin.jar").write_bytes(pack(boot + files("lib-decoy")))

subprocess.run([*sys.argv[1:], "-cp", "launcher", "Launcher", *exported], check=True, timeout=120)
print("ran", len(exported))
