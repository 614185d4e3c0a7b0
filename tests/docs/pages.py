"""Checks the manual's text: `pages.py links` or `pages.py snippets`. Prints each fault."""

import re
import sys
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"`([^`\n]+)`")


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """The headings' anchors, as GitHub makes them."""
    found = set()
    for heading in re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE):
        base = re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        anchor, count = base, 0
        while anchor in found:
            count += 1
            anchor = f"{base}-{count}"
        found.add(anchor)
    return found


def links_in(text, page):
    """Each relative link, with the file that it names and its anchor."""
    for link in re.findall(r"\]\(([^)\s]+)\)", CODE.sub("", text)):
        if not re.match(r"[a-z]+:", link):
            path, _, anchor = unquote(link).partition("#")
            yield link, (page.parent / path).resolve() if path else page, anchor


def links():
    """Links resolve, the README's table has every page, and every picture is shown."""
    used = set()
    for page in [README, *PAGES]:
        for link, target, anchor in links_in(prose(page), page):
            used.add(target)
            if not target.exists() or not target.is_relative_to(ROOT):
                yield f"{page.name}: there is no {link}"
            elif anchor and target.suffix == ".md" and anchor not in anchors(target):
                yield f"{page.name}: no heading has the anchor of {link}"

    manual = prose(README).partition("\n## Manual\n")[2].splitlines()
    table = "\n".join(line for line in manual if line.startswith("|"))
    listed = {target for _, target, _ in links_in(table, README)}
    yield from (f"the README's table lacks {page.name}" for page in PAGES if page not in listed)
    for picture in sorted((ROOT / "docs/pictures").iterdir()):
        if picture.suffix in (".png", ".svg") and picture not in used:
            yield f"no page shows {picture.name}"


def column(page, title):
    """The code in each table's column of this title."""
    index = None
    for line in prose(page).splitlines():
        cells = [cell.strip() for cell in re.split(r"(?<!\\)\|", line)]
        if not line.startswith("|"):
            index = None
        elif index is None:
            index = cells.index(title) if title in cells else 0
        else:
            yield from CODE.findall(cells[index].replace("\\|", "|"))


def snippets():
    """No C++ hides in a block that is not compiled, and calls and pipelines are in a program."""
    for page in [README, *PAGES]:
        for language, block in FENCE.findall(page.read_text(encoding="utf-8")):
            if language not in ("cpp", "sh", "text", "cmake", "csv", "json"):
                yield f"{page.name}: a block is not marked cpp, sh or text: {block[:40]!r}"
            elif language == "text" and re.search(r"\w::\w.*;$", block, re.MULTILINE):
                yield f"{page.name}: a text block holds C++: {block[:40]!r}"

    program = (ROOT / "tests/docs/coming_from.cpp").read_text(encoding="utf-8")
    program = re.sub(r"//.*|\s", "", program)
    calls = list(column(ROOT / "docs/coming-from.md", "myelin"))
    if not calls:
        yield "coming-from.md has no column called myelin"
    for page in [README, *PAGES]:
        spans = (span.replace("\\|", "|") for span in CODE.findall(prose(page)))
        calls += [span for span in spans if " | " in span and "::" in span]
    for call in calls:
        if re.sub(r"\s", "", call) not in program:
            yield f"coming_from.cpp lacks {call}"


if __name__ == "__main__":
    faults = list({"links": links, "snippets": snippets}[sys.argv[1]]())
    print("\n".join(faults) or "No faults.")
    sys.exit(1 if faults else 0)
