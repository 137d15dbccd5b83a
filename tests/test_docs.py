"""The manual's commands run, its figures are today's, and its links lead somewhere."""

import os
import re
import subprocess
import sys

import pytest

from tests.correlations.support import branches
from tests.support import ROOT, invoke

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    """The language and text of each fenced block."""
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def words_by_line(text):
    return [line.split() for line in text.splitlines() if line.strip()]


@pytest.mark.skipif(os.name == "nt", reason="the commands are for a POSIX shell")
def test_the_tutorial_prints_what_it_shows(tmp_path):
    command = f'heatcalc() {{ "{sys.executable}" -m heatcalc "$@"; }}\n'
    printed = []
    for language, text in blocks(ROOT / "docs" / "tutorial.md"):
        if language == "sh":
            shell = ["sh", "-ec", command + text]
            printed = words_by_line(subprocess.check_output(shell, cwd=tmp_path, encoding="utf-8"))
        else:
            assert [line for line in words_by_line(text) if line not in printed] == []
    assert (tmp_path / "loss.png").read_bytes().startswith(b"\x89PNG")
    assert "78.50" in (tmp_path / "line.html").read_text("utf-8")


def test_the_readme_shows_the_table_of_its_case():
    shown = dict(blocks(ROOT / "README.md"))
    printed = invoke("run", "-", "--show", "heat_rate,pressure_drop", stdin=shown["yaml"]).stdout
    assert printed == shown["text"]


def test_the_pages_on_formulas_and_python_run(monkeypatch, capsys):
    case = blocks(ROOT / "docs" / "formulas.md")[0][1]
    assert invoke("run", "-", "--strict", stdin=case).exit_code == 0
    monkeypatch.chdir(ROOT)
    exec(dict(blocks(ROOT / "docs" / "python.md"))["python"], {})
    assert "Cooling water" in capsys.readouterr().out


def test_every_job_is_a_case_with_a_known_answer():
    paths = re.findall(r"\(\.\./(cases/.*)\)", (ROOT / "docs" / "jobs.md").read_text("utf-8"))
    assert f"each of {len(paths)} common jobs" in (ROOT / "README.md").read_text("utf-8")
    assert all("\nexpect:" in (ROOT / path).read_text("utf-8") for path in paths)


def test_ci_runs_the_readme_s_test_command():
    (command,) = [text for _, text in blocks(ROOT / "README.md") if "bin/pytest" in text]
    assert command.strip() in (ROOT / ".ci" / "run").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_each_measured_error_is_the_one_on_the_validation_page():
    rows = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8").splitlines()
    measured = [each for each in branches().values() if each.measured]
    assert measured
    for correlation in measured:
        error, points = re.match(r"(\d+ %) on (\d+)", correlation.measured).groups()
        pattern = rf"`{correlation.name}`.* \| {points} \| .* \| {error} \| .* \|$"
        assert any(re.search(pattern, row) for row in rows), correlation.name
