"""An HTML report in a browser."""

import json

from .program import run, wait_for

PIXELS = """
const source = document.getElementById(arguments[0]);
const copy = Object.assign(document.createElement('canvas'), {width: source.width, height: source.height});
const pen = copy.getContext('2d');
pen.drawImage(source, 0, 0);
const data = pen.getImageData(0, 0, copy.width, copy.height).data;
const counts = {orange: 0, blue: 0, black: 0, picture: copy.toDataURL(), spot: null};
for (let i = 0; i < data.length; i += 4) {
  const [red, green, blue, alpha] = data.slice(i, i + 4);
  if (alpha < 200) continue;
  if (red > blue + 40) counts.orange++;
  if (red > blue + 40 && !counts.spot) counts.spot = [i / 4 % copy.width, Math.floor(i / 4 / copy.width) + 4];
  if (blue > red + 40) counts.blue++;
  if (red + green + blue < 120) counts.black++;
}
return counts;
"""


class Page:
    def __init__(self, browser, tmp_path):
        self.browser, self.path = browser, tmp_path / "report.html"

    def open(self, *arguments, fragment="", **options):
        run(*arguments, "-r", self.path, **options)
        self.browser.get(self.path.as_uri() + fragment)

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def shows(self, selector, text):
        return wait_for(lambda: text in self.one(selector).text, 20)

    def pixels(self, canvas="view"):
        return self.browser.execute_script(PIXELS, canvas)

    def requests(self):
        events = (json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance"))
        urls = {event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"}
        return {url for url in urls if not url.startswith("data:")}
