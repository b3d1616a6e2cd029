"""What an installation must say of the libraries whose code it has."""

import re

# By the name of the source package in Debian, with words that its licence has.
BUILT_IN = {
    "boost": "Boost Software License",
    "cgal": "GPL",
    "cpp-httplib": "Yuji Hirose",
    "eigen3": "MPL",
    "fmtlib": "Victor Zverovich",
    "gmp": "Lesser General Public",
    "mpfr4": "Lesser General Public",
    "nettle": "Niels M",
    "nlohmann-json3": "Niels Lohmann",
    "onetbb": "Apache",
    "pugixml": "Arseny Kapoulkine",
    "simdjson": "Apache",
    "spdlog": "Gabi Melman",
    "tclap": "Michael E. Smoot",
    "three.js": "three.js",
    "uriparser": "Sebastian Pipping",
    "zlib": "Mark Adler",
}


def assert_has_licences(folder):
    """Each is there with its release, and so is every text that they only name."""
    sources = (folder / "SOURCES.txt").read_text()
    for name, words in BUILT_IN.items():
        (path,) = folder.glob(f"{name}*.txt")
        assert words.lower() in path.read_text().lower() and f"{path.stem}=" in sources, name
    named = re.findall(r"common-licenses/(L?GPL-3|Apache-2\.0)", "".join(p.read_text() for p in folder.glob("*.txt")))
    assert named and all((folder / f"common/{name}.txt").stat().st_size > 5000 for name in named)
