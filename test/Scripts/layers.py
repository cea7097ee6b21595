"""Checks that each library of a source tree uses only the public headers of earlier ones.

Usage: layers.py ROOT. It prints each fault, and fails if there is one.
"""

import os
import re
import sys
from pathlib import Path

# Each is a folder of lib/, and of include/jvm/ if it has public headers.
ORDER = [
    "Support", "ClassFile", "Trace", "Java", "Dialect", "Target/ClassFile", "Analysis/Program",
    "Analysis/MustAlias", "Analysis/Defensive", "Analysis/Hierarchy", "Analysis/PointsTo",
    "Analysis/SideEffects", "Analysis/Constraints", "Analysis/Demand", "Transforms", "Report",
    "Link", "Conversion/JVMToLLVM", "Target/Native", "Registration", "CommandLine", "Driver",
]
# Executables link it. It uses no other library, and none uses it.
RUNTIME = "Runtime"
# Released headers whose contents are now in later libraries. Only clients may include them.
FORWARDERS = {"jvm/Conversion/JVMToLLVM/Passes.h", "jvm/Conversion/JVMToLLVM/Passes.td"}

INCLUDE = re.compile(r'^\s*#?\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
COMMAND = re.compile(r"\b(add_jvm_library|add_library|target_link_libraries|"
                     r"target_include_directories)\s*\(([^)]*)\)")


def find_library(path, prefix):
    """The library of a path that starts with the prefix, or None."""
    return next((name for name in [*ORDER, RUNTIME]
                 if f"{path}/".startswith(f"{prefix}{name}/")), None)


def may_use(user, used):
    if RUNTIME in (user, used):
        return user == used
    return ORDER.index(used) <= ORDER.index(user)


def check_include(path, name):
    """What is wrong if the file includes this name, or None."""
    is_public = path.startswith("include/")
    user = find_library(path, "include/jvm/" if is_public else "lib/")
    local = os.path.normpath(Path(path).parent / name)
    target = local if os.path.isfile(local) else os.path.normpath(f"include/{name}")
    if owner := find_library(target, "lib/"):
        if is_public or owner != user:
            return f"includes {name}, a private header of {owner}"
    elif used := find_library(target, "include/jvm/"):
        if user and path.removeprefix("include/") not in FORWARDERS:
            if target.removeprefix("include/") in FORWARDERS:
                return f"includes {name}, which is only for clients"
            if not may_use(user, used):
                return f"includes {name}, but {user} may not use {used}"
    return None


def check_sources():
    for top in ["include", "lib", "tools"]:
        for file in sorted(Path(top).rglob("*")):
            if file.suffix not in {".cpp", ".h", ".def", ".td"}:
                continue
            path = file.as_posix()
            prefix = "lib/" if top == "lib" else "include/jvm/"
            if top != "tools" and not find_library(path, prefix):
                yield f"{path}: is in no library that layers.py lists"
            for name in INCLUDE.findall(file.read_text()):
                if fault := check_include(path, name):
                    yield f"{path}: {fault}"


def check_links():
    commands = [(file.as_posix(), command, words.split())
                for file in sorted(Path("lib").rglob("CMakeLists.txt"))
                for command, words in COMMAND.findall(re.sub("#.*", "", file.read_text()))]
    owners = {words[0]: find_library(path, "lib/")
              for path, command, words in commands if command.startswith("add_")}
    for path, command, (target, *words) in commands:
        user = owners.get(target)
        for word in words if user else []:
            if command == "target_include_directories":
                if "SOURCE_DIR" in word or ".." in word:
                    yield f"{path}: {target} searches {word}, which hides what it includes"
            elif (used := owners.get(word.replace("::", ""))) and not may_use(user, used):
                yield f"{path}: {target} links {word}, but {user} may not use {used}"


def main():
    os.chdir(sys.argv[1])
    faults = [*check_sources(), *check_links()]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
