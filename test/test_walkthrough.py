"""The two rounds in docs/deliveries.md give what that page shows."""

import re
import shlex
import shutil

from support.program import DATA, ROOT, summary

PAGE = (ROOT / "docs/deliveries.md").read_text()


def test_the_page_has_the_contract():
    assert (DATA / "delivery/contract.json").read_text() in PAGE


def test_the_rounds_give_what_is_shown(tmp_path):
    folder = shutil.copytree(DATA / "delivery", tmp_path / "delivery")
    rounds = re.findall(r"```console\n\$ val3dity (.*?)\n(.*?)```", PAGE, re.DOTALL)
    for (command, shown), status in zip(rounds, (3, 0), strict=True):
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        assert re.fullmatch(pattern, summary(*shlex.split(command), cwd=folder, status=status), re.DOTALL)
    assert sorted(path.name for path in (folder / "send-back/first").iterdir()) == ["east.city.json", "west.city.json"]
    assert len((folder / "sizes.csv").read_text().splitlines()) == 1 + 25
