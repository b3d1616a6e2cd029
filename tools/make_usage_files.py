"""Write the man page and the completions for bash and zsh from what the program says of itself.

Usage: make_usage_files.py VAL3DITY FOLDER
"""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

OPTION = re.compile(r"^  (?:(-\w), )?(--\w+)(?: (\S+))?\n      (.*)\n", re.MULTILINE)
PATHS = {"FILE", "DIR", "PATH"}


@dataclass(frozen=True)
class Option:
    flags: list[str]
    value: str
    help: str
    choices: str  # empty if the value is free or a path

    @property
    def takes_path(self) -> bool:
        return self.value in PATHS or "--files_from" in self.flags


def options_in(text: str, codes: str) -> list[Option]:
    def choices(value: str, words: str) -> str:
        listed = re.search(r" Values: ([^.]*)\.", words)
        return listed[1].replace(",", "") if listed else codes if value == "CODE" else ""

    return [
        Option([flag, name] if flag else [name], value, words, choices(value, words))
        for flag, name, value, words in OPTION.findall(text)
    ]


def man_page(text: str, errors: str, version: str) -> str:
    def roff(words: str) -> str:
        return words.replace("\\", "\\e").replace("-", "\\-")

    usage, description, examples, *sections, statuses = text.split("\n\n")
    lines = [
        f'.TH VAL3DITY 1 "" "val3dity {version}"',
        ".SH NAME",
        "val3dity \\- validate 3D primitives under ISO 19107",
    ]
    lines += [".SH SYNOPSIS", roff(usage.removeprefix("Usage: ")), ".SH DESCRIPTION", roff(description)]
    lines += [".SH EXAMPLES", ".nf", roff(examples.partition("\n")[2]), ".fi", ".SH OPTIONS"]
    for section in sections:
        lines.append(".SS " + section.partition(":")[0])
        for option in options_in(section + "\n", ""):
            lines += [".TP", f"\\fB{roff(', '.join(option.flags))}\\fR \\fI{option.value}\\fR", roff(option.help)]
    lines += [
        ".SH EXIT STATUS",
        " ".join(roff(statuses).split()[2:]),
        ".SH ERROR CODES",
        ".nf",
        roff(errors.strip()),
        ".fi",
    ]
    lines += [".SH SEE ALSO", "The manual in share/doc/val3dity/docs, and \\fBval3dity\\-dask \\-\\-help\\fR."]
    return "\n".join(lines) + "\n"


def bash_completion(options: list[Option]) -> str:
    def complete(words: str) -> str:
        return f'mapfile -t COMPREPLY < <(compgen -W "{words}" -- "$2")'

    cases = [
        f"    {'|'.join(option.flags)}) compopt +o default 2>/dev/null; {complete(option.choices)} ;;"
        for option in options
        if option.value and not option.takes_path
    ]
    names = " ".join(flag for option in options for flag in option.flags)
    lines = [
        "_val3dity() {",
        "  COMPREPLY=()",
        '  case "$3" in',
        *cases,
        f"    *) [[ $2 == -* ]] && {complete(names)} ;;",
    ]
    return "\n".join([*lines, "  esac", "}", "complete -o default -F _val3dity val3dity\n"])


def zsh_completion(options: list[Option]) -> str:
    lines = ["#compdef val3dity", "_arguments \\"]
    for option in options:
        action = "_files" if option.takes_path else f"({option.choices})" if option.choices else " "
        words = re.sub(r"[\[\]:']", "", option.help.partition(". ")[0])
        lines += [f"  '*{flag}[{words}]{f':value:{action}' if option.value else ''}' \\" for flag in option.flags]
    return "\n".join([*lines, "  '*:input:_files'\n"])


def main(program: str, folder: Path) -> None:
    text, errors, version = (
        # Without a terminal, each paragraph of the help is one line.
        subprocess.run([program, flag], text=True, capture_output=True, check=True).stdout
        for flag in ("-h", "--listerrors", "--version")
    )
    options = options_in(text, " ".join(line[:3] for line in errors.splitlines()))
    (folder / "val3dity.1").write_text(man_page(text, errors, version.split()[-1]))
    (folder / "val3dity.bash").write_text(bash_completion(options))
    (folder / "_val3dity").write_text(zsh_completion(options))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
