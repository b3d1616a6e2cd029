"""Firefox, with those of Selenium's calls that the main flows make. Debian has no geckodriver, which Selenium needs."""

import contextlib
import os
import shutil
import subprocess
import sys
import types

from .page import TOOLS
from .program import wait_for

PROGRAM = shutil.which("firefox-esr")
PREFERENCES = """
user_pref("marionette.port", 0);
user_pref("webgl.force-enabled", true);
// Nothing but the pages under test is asked for.
user_pref("network.dns.disabled", true);
"""


class Firefox:
    def __init__(self, client):
        self.client = client
        self.get, self.back, self.refresh = client.navigate, client.go_back, client.refresh
        self.find_element, self.find_elements = client.find_element, client.find_elements
        alert = types.SimpleNamespace(accept=lambda: client.switch_to_alert().accept())
        frame = client.switch_to_frame
        self.switch_to = types.SimpleNamespace(frame=frame, default_content=frame, alert=alert)

    @property
    def current_url(self):
        return self.client.get_url()

    def execute_script(self, script, *arguments):
        return self.client.execute_script(script, arguments, sandbox=None)


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def started(profile):
    """Without a display it has no WebGL."""
    sys.path.append(str(TOOLS / "python"))
    from marionette_driver.marionette import Marionette

    (profile / "user.js").write_text(PREFERENCES)
    with running(
        "Xvfb", "-displayfd", "1", "-screen", "0", "1500x1400x24", stdout=subprocess.PIPE, text=True
    ) as screen:
        environment = {**os.environ, "DISPLAY": f":{screen.stdout.readline().strip()}", "MOZ_ENABLE_WAYLAND": "0"}
        with running(
            PROGRAM, "--marionette", "--no-remote", "--profile", profile, env=environment, stdout=subprocess.DEVNULL
        ):
            port = profile / "MarionetteActivePort"
            client = Marionette("127.0.0.1", int(wait_for(lambda: port.exists() and port.read_text())))
            client.start_session({"unhandledPromptBehavior": "ignore"})
            client.set_window_rect(width=1400, height=1300)
            yield Firefox(client)
            client.delete_session()
