"""Gives pta each form of metadata, and checks which methods of org.lib.Plugin it then reaches. The
program calls a method whose class and name it computes."""

import json
import re
import shutil
import subprocess
from pathlib import Path

ALL = {"hook", "start", "unused"}
# Without a list, the program may call a method of the JDK that reflects in turn.
OPEN = ALL | {"agentmain"}
PLUGIN, HOOK, MAIN = "org.lib.Plugin", "org.lib.Hook", "com.shop.Main"
IDLE = "com.shop.Idle"  # A main class that does not reflect.
START = {"methods": [{"name": "start", "parameterTypes": []}]}
LEGACY = [{"name": PLUGIN, **START}]
CURRENT = {"reflection": [{"type": PLUGIN, **START}]}
ROOT = "META-INF/native-image/"
NOTHING = {ROOT + "reflect-config.json": []}
forms = []


def write(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    Path(folder).mkdir()
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content))


def check(form, expected, *, app=None, library=None, given=None, flag="any.json", warning="",
          main=MAIN):
    """`expected` is the methods that are reached, or part of an error."""
    for folder, files in [("app", app), ("library", library), ("given", given)]:
        write(folder, files or {})
    flags = [f"--reflection-config=given/{flag}"] if given else []
    done = subprocess.run(
        ["jvm-opt", "classes", "app", "--classpath=library", "--world=closed", "--no-output",
         f"--main-class={main}", "--pass-pipeline=pta{call-graph=calls.tsv}", *flags],
        capture_output=True, text=True, check=False)
    if isinstance(expected, str):
        assert done.returncode == 1 and expected in done.stderr, (form, done)
    else:
        assert done.returncode == 0 and warning in done.stderr, (form, done)
        assert "no such class" not in done.stderr, (form, done)
        reached = set(re.findall(r"org\.lib\.Plugin\.(\w+)", Path("calls.tsv").read_text()))
        assert reached == expected, (form, reached)
    forms.append(form)


def given(form, expected, content):
    check(form, expected, given={"any.json": content})


def beside_empty_list(form, expected, files, **more):
    check(form, expected, app={**NOTHING, **files}, **more)


check("no metadata", OPEN)
given("empty list", set(), [])
given("reflect-config.json", {"start"}, LEGACY)
given("reachability-metadata.json", {"start"}, CURRENT)
given("unknown keys", {"start"},
      {"recorded": {"by": 1}, "reflection": [{"type": PLUGIN, "sites": [1], **START},
                                             {"type": {"newer": []}}]})
given("a type alone is only listed", set(), {"reflection": [{"type": PLUGIN}]})
given("arrays and primitives", set(),
      [{"name": name} for name in ["int", "int[]", "[I", "a.Gone[]", f"[L{PLUGIN};"]])
given("queriedMethods", {"start"}, [{"name": PLUGIN, "queriedMethods": START["methods"]}])
given("queryAllPublicMethods", OPEN, [{"name": PLUGIN, "queryAllPublicMethods": True}])
given("proxy type", {"hook"}, {"reflection": [{"type": {"proxy": [HOOK]}}]})
given("lambda type", {"hook"},
      {"reflection": [{"type": {"lambda": {"declaringClass": MAIN, "interfaces": [HOOK]}},
                       "methods": [{"name": "hook"}]}]})
check("member classes", set(), given={"any.json": [{"name": MAIN, "allDeclaredClasses": True}]})
assert "Main$Nested.<clinit>" in Path("calls.tsv").read_text()
given("no member classes", set(), [{"name": MAIN}])
assert "Main$Nested" not in Path("calls.tsv").read_text()
given("a list of resources limits nothing", OPEN, {"resources": {"includes": [{"pattern": ".*"}]}})
given("a list of proxies limits nothing", OPEN, [{"interfaces": [HOOK]}])
given("other JSON", 'an object with a "reflection" array', {"name": PLUGIN})
given("a flag as a string", '"allPublicMethods" must be true or false',
      [{"name": PLUGIN, "allPublicMethods": "true"}])
check("the agent's folder", {"start", "hook"}, flag="",
      given={"reflect-config.json": LEGACY, "proxy-config.json": [[HOOK]],
             "predefined-classes-config.json": [{"type": "agent-extracted", "classes": []}]})
check("a folder without metadata", "has no reachability-metadata.json", flag="", given={"a": ""})

OTHER = ROOT + "org.lib/plugin/"
beside_empty_list("both formats", {"start"}, {OTHER + "reachability-metadata.json": CURRENT})
beside_empty_list("proxy-config.json", {"hook"},
                  {OTHER + "proxy-config.json": [{"interfaces": [HOOK]}]})
beside_empty_list("properties", {"start"},
                  {OTHER + "more.json": LEGACY,
                   OTHER + "native-image.properties":
                       "! a comment\r\nArgs : --no-fallback \\\r\n"
                       "    -H:ReflectionConfigurationResources=${.}/../plugin/more.json\r\n"})
beside_empty_list("resource roots", {"start"},
                  {"conf/reachability-metadata.json": CURRENT,
                   OTHER + "native-image.properties": "Args=-H:ConfigurationResourceRoots=/conf"})
beside_empty_list("a named file is missing", OPEN,
                  {ROOT + "native-image.properties": "Args=-H:ReachabilityMetadataResources=gone"},
                  warning="native-image.properties: names gone, which is missing")
beside_empty_list("a feature declares more", OPEN,
                  {ROOT + "native-image.properties": "Args=--features=a.Feature"})

# The user's list counts whoever reflects. Of a library's, only what native code uses always does.
AGENT = {"methods": [{"name": "agentmain"}]}
check("the user's, unused", {"agentmain"}, main=IDLE,
      given={"any.json": [{"name": PLUGIN, **AGENT}]})
for form, expected, name, content in [
    ("reflection only", set(), "reflect-config.json", [{"name": PLUGIN, **AGENT}]),
    ("jni-config.json", {"agentmain"}, "jni-config.json", [{"name": PLUGIN, **AGENT}]),
    ("jni", {"agentmain"}, "reachability-metadata.json", {"jni": [{"type": PLUGIN, **AGENT}]}),
    ("jniAccessible", {"agentmain"}, "reachability-metadata.json",
     {"reflection": [{"type": PLUGIN, "jniAccessible": True, **AGENT}]}),
]:
    check(form, expected, main=IDLE, library={OTHER + name: content})
beside_empty_list("an agent in the manifest", {"agentmain"},
                  {"META-INF/MANIFEST.MF": f"Launcher-Agent-Class: {PLUGIN}\n"})

# A library's metadata adds to the user's and never stands for it, even in a fat jar.
THEIRS = {OTHER + "reflect-config.json": LEGACY}
check("a library's alone", OPEN, library=THEIRS)
check("a library's and the user's", {"start"}, library=THEIRS, given={"any.json": []})
check("a library's in a fat jar", OPEN, app=THEIRS)
check("the application's, by its group", {"start"},
      app={ROOT + "com.shop/web/reflect-config.json": LEGACY})
check("the application's, by its classes", {"start"},
      app={**THEIRS, ROOT + "any/reflect-config.json": [{"name": MAIN}]})
print("checked", len(forms), "forms")
