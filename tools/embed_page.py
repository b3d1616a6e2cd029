"""Make one self-contained page from an HTML file, and write it as a C++ header.

Usage: embed_page.py PAGE NAME OUT [FOLDER...]

Style sheets and scripts are looked for beside the page, then in the folders. The page's policy gets the hash of
each script in place of @SCRIPT_HASHES@, so that no other script can run in it.
"""

import base64
import hashlib
import re
import sys
from pathlib import Path


def inlined(page: Path, folders: list[Path]) -> str:
    hashes: list[str] = []

    def content(name: str) -> str:
        for folder in [page.parent, *folders]:
            if (folder / name).exists():
                return (folder / name).read_text(encoding="utf-8")
        raise FileNotFoundError(f"{page} needs {name}")

    def script(match: re.Match[str]) -> str:
        code = "\n" + content(match[1]).replace("</script", "<\\/script").replace("<!--", "<\\!--")
        hashes.append(f"'sha256-{base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()}'")
        return f"<script>{code}</script>"

    html = page.read_text(encoding="utf-8")
    html = re.sub(r'<link rel="stylesheet" href="([^"]+)">', lambda match: f"<style>{content(match[1])}</style>", html)
    html = re.sub(r'<script src="([^"]+)"></script>', script, html)
    return html.replace("@SCRIPT_HASHES@", " ".join(hashes))


def header(name: str, text: str) -> str:
    data = text.encode()
    plain = set(range(32, 127)) - set(b'"\\?')
    lines = (
        '"' + "".join(chr(byte) if byte in plain else f"\\{byte:03o}" for byte in data[start : start + 4000]) + '"'
        for start in range(0, len(data), 4000)
    )
    return "\n".join(
        [
            "#pragma once",
            "#include <string_view>",
            "namespace v3d::embedded {",
            f"inline std::string_view {name}() {{ return {{",
            *lines,
            f", {len(data)}}}; }}",
            "}\n",
        ]
    )


if __name__ == "__main__":
    source, function, target, *search = sys.argv[1:]
    Path(target).write_text(header(function, inlined(Path(source), [Path(folder) for folder in search])))
