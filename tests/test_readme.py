import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def test_the_first_screen_shows_the_real_output():
    shown = re.search(
        r"\$ tsld-lint (\S+)\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S
    )
    command = [sys.executable, "-m", "tsld_lint", "check", "--no-cache", "--color=never", shown[1]]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (1, shown[2].strip())


def test_every_link_in_the_docs_leads_to_a_file():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        page.parent / target
        for page in pages
        for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]*)?\)", page.read_text("utf-8"))
    ]
    assert len(links) > 30
    assert [link for link in links if not link.exists()] == []
