"""Rewrites the measured figures in the docs from whole reports: figures.py REPORTS [--check]

With --check it only shows what would change, and fails if anything would. results/figures.toml
says where each figure comes from. scripts/regenerate-results runs this.
"""

import csv
import difflib
import math
import re
import statistics
import sys
import tomllib
from fnmatch import filter as matching
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RULES = tomllib.loads((ROOT / "results/figures.toml").read_text())
FIELD = r"(\{.*?\})"
TABLE = r"(?m)^(?:<!--(.*)-->\n)?((?:\|.*\n)+)"


def rows(table: str, *patterns: str) -> list[dict[str, str]]:
    """The rows of EXPERIMENT/TABLE in which each shell pattern fits some cell."""
    experiment, _, name = table.rpartition("/")
    with Path(sys.argv[1], experiment, "report", f"{name}.csv").open(encoding="utf-8") as file:
        found = [r for r in csv.DictReader(file) if all(matching(r.values(), p) for p in patterns)]
    if not found:
        raise ValueError(f"{table} has no row with {patterns}")
    return found


def values(table: str, column: str, *patterns: str) -> list[float]:
    return [float(row[column]) for row in rows(table, *patterns) if row[column]]


def one(table: str, column: str, *patterns: str) -> float:
    (value,) = values(table, column, *patterns)
    return value


def excess(experiment: str, *patterns: str) -> list[float]:
    """Each run's cost less the best known; infinite for a run that has none."""
    runs = rows(f"{experiment}/runs", *patterns)
    return [float(run["objective"] or math.inf) - float(run["best_known"]) for run in runs]


def gaps(experiment: str, *patterns: str) -> list[float]:
    """The instances' gaps. Like a report's summary, it leaves out those whose best known is 0."""
    zeros = {run["instance"] for run in rows(f"{experiment}/runs") if run["best_known"] == "0"}
    results = rows(f"{experiment}/results", *patterns)
    return [float(r["Gap (%)"]) for r in results if r["Gap (%)"] and r["Instance"] not in zeros]


def fill(template: str, **names: str) -> str:
    """Reads the template as an f-string."""
    functions = {f.__name__: f for f in (rows, values, one, excess, gaps, statistics.mean)}
    try:
        return str(eval(f'f"""{template}"""', {**functions, **names}))
    except (LookupError, OSError, ValueError) as error:
        sys.exit(f"figures.toml: {template} with {names}: {error!r}")


def plain(cell: str) -> str:
    return re.sub(r"<!--.*?-->|\]\(.*?\)|[\[`]", "", cell).strip()


def fill_table(match: re.Match[str]) -> str:
    header, ruler, *body = match[2].splitlines()
    name, _, source = (match[1] or "").partition(" ")
    if name not in RULES["tables"]:
        sys.exit(f"The line above this table names no rule of figures.toml: {header}")
    rules = RULES["tables"][name]
    lines = [f"<!--{match[1]}-->", header, ruler]
    for line in body:
        label, *cells = (cell.strip() for cell in line[1:].removesuffix("|").split("|"))
        link = re.search(r"results/(\S+?)/report/", label)
        only = re.search(r"<!--(.*?)-->", label)
        names = {"source": link[1] if link else source, "only": only[1] if only else "*"}
        filled = [label]
        for index, column in enumerate(map(plain, header.split("|")[2:-1])):
            rule = rules.get(plain(label)) or rules.get(column) or rules.get("*")
            if not rule:
                sys.exit(f"figures.toml: tables.{name} has no rule for {label} or {column}")
            cell = cells[index] if index < len(cells) else ""
            filled.append(fill(rule, row=plain(label), column=column, cell=cell, **names))
        lines.append(f"| {' | '.join(filled)} |")
    return "\n".join(lines) + "\n"


def fill_sentence(template: str, pages: dict[str, str]) -> None:
    """Finds the template's words, however they are wrapped, and replaces the numbers between."""
    parts = re.split(FIELD, template)
    words = (re.escape(text).replace(r"\ ", r"\s+") for text in parts[::2])
    pattern = re.compile(r"-?\d+(?:\.\d+)?".join(f"({text})" for text in words))
    if not any(map(pattern.search, pages.values())):
        sys.exit(f"figures.toml: no page has the sentence: {template}")
    filled = "".join(rf"\g<{n}>{fill(field)}" for n, field in enumerate([*parts[1::2], ""], 1))
    pages.update({name: pattern.sub(filled, text) for name, text in pages.items()})


def main() -> int:
    before = {name: (ROOT / name).read_text() for name in ("README.md", "docs/results.md")}
    pages = before | {"docs/results.md": re.sub(TABLE, fill_table, before["docs/results.md"])}
    for template in RULES["sentences"]:
        fill_sentence(template, pages)
    check = sys.argv[2:] == ["--check"]
    for name, text in pages.items():
        old, new = before[name].splitlines(True), text.splitlines(True)
        sys.stdout.writelines(difflib.unified_diff(old, new, name, "the reports", n=0))
        if not check and old != new:
            (ROOT / name).write_text(text)
    return int(check and pages != before)


if __name__ == "__main__":
    sys.exit(main())
