"""Opens a local page in headless Chromium, evaluates expressions in it, and prints their values.

The browser is driven through a pair of pipes and can reach no host. Any script error, policy
violation or request for another resource fails the run. With --screenshot it also draws the page.
"""

import argparse
import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

FLAGS = [
    "--headless", "--no-sandbox", "--no-first-run", "--disable-gpu", "--hide-scrollbars",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
]

# What the expressions may use, to act as a user does.
PRELUDE = """
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((node) => node.innerText ?? node.textContent);
const click = (selector, text = "") => void all(selector)
  .find((node) => node.textContent.includes(text))
  .dispatchEvent(new MouseEvent("click", { bubbles: true }));
const type = (selector, text) => {
  all(selector)[0].value = text;
  for (const kind of ["input", "change"]) all(selector)[0].dispatchEvent(new Event(kind));
};
"""


class Browser:
    """One tab, spoken to in the DevTools protocol."""

    def __init__(self, profile: str) -> None:
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec timeout 300 "$@" 3<&0 4>&1 </dev/null >&2', "sh", "chromium", *FLAGS,
             f"--user-data-dir={profile}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            env={**os.environ, "HOME": profile})
        self.unread = b""
        self.sent = 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            chunk = os.read(self.process.stdout.fileno(), 1 << 20)
            if not chunk:
                sys.exit("chromium is missing, or has stopped")
            self.unread += chunk
        text, _, self.unread = self.unread.partition(b"\0")
        message: dict[str, Any] = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **parameters: Any) -> Any:
        assert self.process.stdin
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (message := self.receive()).get("id") != self.sent:
            pass
        return message["result"]

    def open(self, page: Path, width: int, height: int) -> None:
        for domain in ["Page", "Runtime", "Log", "Network"]:
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)
        self.call("Page.navigate", url=page.resolve().as_uri())
        while self.evaluate("location.protocol + document.readyState") != "file:complete":
            self.evaluate("new Promise((resume) => setTimeout(resume, 10))")

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                           awaitPromise=True)
        if "exceptionDetails" in answer:
            sys.exit(f"{expression}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def find_faults(self, page: Path) -> list[Any]:
        return [event for event in self.events
                if event["method"] in ["Runtime.exceptionThrown", "Log.entryAdded"]
                or (event["method"] == "Network.requestWillBeSent"
                    and event["params"]["request"]["url"] != page.resolve().as_uri())]

    def close(self) -> None:
        # The browser ends when its commands do.
        self.process.communicate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("script", type=Path, help="a file with an expression on each line")
    parser.add_argument("--screenshot", type=Path, help="a PNG file to write at the end")
    parser.add_argument("--size", type=int, nargs=2, default=[1440, 900])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            browser.open(options.page, *options.size)
            browser.evaluate(PRELUDE)
            for line in options.script.read_text(encoding="utf-8").splitlines():
                value = None if line.startswith("//") else browser.evaluate(line)
                for item in value if isinstance(value, list) else [value]:
                    if item is not None:
                        print(item)
            if options.screenshot:
                image = browser.call("Page.captureScreenshot")["data"]
                options.screenshot.write_bytes(base64.b64decode(image))
            if faults := browser.find_faults(options.page):
                sys.exit(f"the page has faults: {faults}")
        finally:
            browser.close()


if __name__ == "__main__":
    main()
