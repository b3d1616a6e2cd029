"""Runs a build of the original beside ours with --classic, and lists all that a script could tell apart.

Usage: compare_with_original.py 2.1|2.6 ORIGINAL CALLS [OPTION FOR OURS...]

CALLS is a file with the arguments of one call on each line, as a shell takes them, with absolute paths. Calls on which
the verdicts differ are only named. The status is 1 if a line of the summary differs on any other.
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from support.program import EXE


def seen(command):
    """All that a call prints and writes; None if it crashes or hangs."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=60)
        except subprocess.TimeoutExpired:
            return None
        text, path = done.stdout.decode(errors="replace").replace(folder, "DIR"), Path(folder, "report.json")
        block = re.search(r"\+{19} SUMMARY.*\+{47}\n", text, re.DOTALL)
        if done.returncode < 0 or not block or not path.exists():
            return None
        return {
            "summary": block[0],
            "status": done.returncode,
            "standard error": done.stderr,
            "files": sorted(path.name for path in Path(folder).iterdir()),
            "line of the report": re.search(r".*saved to.*", text)[0],
            "end of --unittests": text[text.rindex("@") - 3 :],
            "report": json.loads(path.read_bytes()),
        }


def errors_below(node):
    for key in ("errors_feature", "errors"):
        yield from node.get(key) or []
    for primitive in node.get("primitives") or [] if "errors_feature" in node or "numberfaces" in node else []:
        yield from errors_below(primitive)


def verdicts(report):
    """The codes of the file and of each feature, whatever their names and order."""
    of_file = report.get("dataset_errors") or report.get("errors_dataset") or []
    of_features = (sorted({error["code"] for error in errors_below(one)}) for one in report["features"] or [])
    return sorted({error["code"] for error in of_file}), sorted(of_features)


def differences(theirs, ours, path=""):
    """Ours may have more keys, and words of its own."""
    if isinstance(theirs, dict) and isinstance(ours, dict):
        within = f"{path}[{theirs['code']}]" if "code" in theirs else path
        for key in set(theirs) - {"info", "time", "val3dity_version"}:
            yield from differences(theirs[key], ours.get(key, "(absent)"), f"{within}.{key}")
    elif isinstance(theirs, list) and isinstance(ours, list) and len(theirs) == len(ours):
        for one, other in zip(theirs, ours):
            yield from differences(one, other, path)
    elif isinstance(theirs, list) and isinstance(ours, list):
        codes = {one["code"] for one in theirs + ours if isinstance(one, dict) and "code" in one}
        yield f"{path}: length {sorted(codes) or ''}", len(theirs), len(ours)
    elif theirs != ours:
        yield path, theirs, ours


def main(release, original, calls, *options):
    found, alike = defaultdict(list), 0
    for call in Path(calls).read_text().splitlines():
        words = [*shlex.split(call), "--unittests", "-r" if release == "2.6" else "--report_json", "./report.json"]
        theirs, ours = seen([original, *words]), seen([EXE, "--classic", release, *words, *options])
        if not theirs or not ours:
            found[f"{'ours' if theirs else 'the original'} gives no report"].append((call, "", ""))
        elif verdicts(theirs["report"]) != verdicts(ours["report"]):
            kind = "the original refuses it with 904" if verdicts(theirs["report"])[0] == [904] else "verdict"
            found[kind].append((call, *(str(verdicts(one["report"]))[:60] for one in (theirs, ours))))
        else:
            alike += 1
            for path, one, other in differences(theirs, ours):
                found[path].append((call, one, other))
    for kind, examples in sorted(found.items()):
        print(f"{kind}: {len({call for call, _, _ in examples})} calls")
        for call, one, other in examples[: 3 if kind.startswith(".") and kind != ".summary" else None]:
            print(f"  {call}: {one!r} / {other!r}")
    print(f"The verdicts agree on {alike} calls, and the summary on {alike - len(found['.summary'])} of those.")
    return 1 if found[".summary"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
