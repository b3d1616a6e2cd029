"""Makes the manual's pictures again, from the files in data/. Usage: python3 test/make_pictures.py"""

import io
import re
import tempfile
from pathlib import Path

from PIL import Image
from support import chromium
from support.page import Page
from support.program import DATA, ROOT

DOCS = ROOT / "docs"
TIDY = """
const unwanted = ['#space .tools', '#view-key li:last-child'];
const key = document.getElementById('sketch-key').innerText;
if (key && !key.includes('view below')) unwanted.push('#space');
for (const one of document.querySelectorAll(unwanted.join())) one.style.display = 'none';
document.getElementById('view-stage').style.height = '300px';
document.getElementById('pictures').style = 'align-self: start; padding: 6px; box-sizing: content-box; width: 540px';
requestAnimationFrame(() => requestAnimationFrame(arguments[0]));
"""


def save(png, path, colours):
    Image.open(io.BytesIO(png)).convert("RGB").quantize(colours, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def main():
    with chromium.started() as browser, tempfile.TemporaryDirectory() as folder:
        page = Page(browser, Path(folder))
        browser.set_window_size(1400, 1700)
        # The manual names each picture after its example.
        for name in re.findall(r"\(pictures/(\w+)\.png\)", (DOCS / "errors.md").read_text()):
            (example,) = DATA.glob(f"*/{name}.*")
            page.open(example, "--checks=overlap,terrain" if example.parent.name == "extras" else "--quiet")
            browser.execute_async_script(TIDY)
            save(page.one("#pictures").screenshot_as_png, DOCS / f"pictures/{name}.png", 64)
        page.open("village.gml", cwd=DATA / "examples")
        save(page.one("body").screenshot_as_png, DOCS / "report.png", 256)


if __name__ == "__main__":
    main()
