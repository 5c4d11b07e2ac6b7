"""Checks README.md and docs/, or the pages given as arguments, from the project's root.

Every `sh` block is run by bash and every `python` block by Debian's Python, every `java` block is compiled and run as
the body of a method, and every relative link must lead to a file and a heading. A block whose fence says `sh no-run` is
left out: that is for the commands that build, test or benchmark the project.
"""
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^ *```", re.M | re.S)
LINK = re.compile(r'\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"')
BUILDS = re.compile(r"^[^#\n]*(\.ci/run|\bmvn )", re.M)
CLASS_PATH = "target/launcher/app/lib/*"
TIMEOUT_SECONDS = 180


def blocks(page, language):
    """Yields the place and the code of each block in a language."""
    text = page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(text):
        if block[2].strip() == language:
            line = text.count("\n", 0, block.start()) + 1
            yield f"{page}:{line}", re.sub(f"(?m)^{block[1]}", "", block[3])


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ +(.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    for link in LINK.finditer(re.sub(r"`[^`\n]*`", "", prose(page))):
        address = unquote(link[1] or link[2])
        if re.match(r"[a-z]+:", address):
            continue
        path, _, anchor = address.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or anchor and target.suffix == ".md" and anchor not in anchors(target):
            yield f"{page}: the link to {address} leads nowhere"


def failures(place, command):
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        yield f"{place}: not done after {TIMEOUT_SECONDS} s"
        return
    if done.returncode != 0:
        yield f"{place}: exit {done.returncode}\n{done.stderr[-4000:]}"


def failed_commands(page):
    for place, code in blocks(page, "sh"):
        if BUILDS.search(code):
            yield f"{place}: a block that builds or tests the project must be fenced as `sh no-run`"
        else:
            yield from failures(place, ["bash", "-ec", code])
    for place, code in blocks(page, "python"):
        yield from failures(place, ["/usr/bin/python3", "-c", code])


def imports():
    """Imports Transiq's public classes by name, so that they win over namesakes such as java.util.Observer."""
    sources = [
        source
        for source in Path().glob("engine-*/src/main/java/**/*.java")
        if not {"internal", "engine-spark"} & set(source.parts)
        and re.search(r"^public ", source.read_text(encoding="utf-8"), re.M)
    ]
    uses = Counter(source.stem for source in sources)
    names = [".".join(source.with_suffix("").parts[4:]) for source in sources if uses[source.stem] == 1]
    return "".join(f"import {name}; " for name in ["java.util.*", "java.nio.file.*", *names])


def failed_snippets(pages):
    header = imports()
    with tempfile.TemporaryDirectory() as folder:
        sources = {}
        for place, code in (block for page in pages for block in blocks(page, "java")):
            source = sources[place] = Path(folder, re.sub(r"\W", "_", place) + ".java")
            opening = f"class {source.stem} {{ public static void main(String[] args) throws Exception {{"
            source.write_text(f"{header}{opening}\n{code}}} }}\n", encoding="utf-8")
        if sources:
            yield from failures("java blocks", ["javac", "-encoding", "UTF-8", "-cp", CLASS_PATH, *sources.values()])
        java = ["java", "--add-modules=jdk.incubator.vector", "-Djava.awt.headless=true"]
        for place, source in sources.items():
            if source.with_suffix(".class").exists():
                yield from failures(place, [*java, "-cp", f"{CLASS_PATH}:{folder}", source.stem])


def main():
    pages = [Path(name) for name in sys.argv[1:]] or [Path("README.md"), *sorted(Path("docs").rglob("*.md"))]
    faults = [fault for page in pages for check in (broken_links, failed_commands) for fault in check(page)]
    faults += failed_snippets(pages)
    print(*faults, f"{len(pages)} pages, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
