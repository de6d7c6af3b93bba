import re
import subprocess
import sys
import unicodedata

import pytest
from pypdf import PdfReader

from firdeck.new import copy_course
from firdeck.read.project import Project


def letters(text):
    """Only the letters, since a PDF keeps neither spaces nor quotation marks as typed."""
    return re.sub(r"[^a-z]", "", unicodedata.normalize("NFKC", text).lower())


@pytest.mark.slow
def test_each_lesson_prints_with_every_slide_plot_formula_and_step(tmp_path, engine):
    copy_course(tmp_path)
    # A process of its own, since this one may be running Playwright already.
    command = [sys.executable, "-m", "firdeck", "pdf", "--engine", engine, "--out", "paper"]
    subprocess.run(command, cwd=tmp_path, check=True)

    for lesson in (page for page in Project(tmp_path).pages if page.listing["number"]):
        pages = PdfReader(tmp_path / "paper" / f"{lesson.path.stem}.pdf").pages
        texts = [page.extract_text() for page in pages]
        headings = [line.text[3:] for line in lesson.source.lines if line.text.startswith("## ")]
        assert len(pages) == 1 + len(headings), lesson.name
        for heading, text in zip([lesson.listing["title"], *headings], texts, strict=True):
            opening = re.split(r"[{$`]", heading)[0]
            assert letters(opening) in letters(text), (lesson.name, heading)
            assert not re.search(r"\\(frac|omega|sum|delta)|\$", text), (lesson.name, heading)
        assert {(page.mediabox.width, page.mediabox.height) for page in pages} == {(960, 540)}

    book = PdfReader(tmp_path / "paper/book.pdf")
    lessons = [
        page.listing["title"] for page in Project(tmp_path).pages if page.format == "revealjs"
    ]
    chapters = [part for part in book.outline if not isinstance(part, list)]
    assert [part.title for part in chapters][:12] == lessons[:12]
    assert {round(page.mediabox.width) for page in book.pages} <= {595, 596}
    contents = " ".join(book.pages[0].extract_text().split())
    for chapter in chapters[:-2]:
        first = book.get_destination_page_number(chapter)
        number = book.pages[first].extract_text().split()[0]
        assert number == book.page_labels[first] == str(first)
        assert f"{letters(chapter.title)}{number}" in re.sub(r"[^a-z\d]", "", contents.lower())
    sheets = [
        PdfReader(tmp_path / f"paper/{name}-1.pdf").pages for name in ("problems", "solutions")
    ]
    problems, solutions = ("".join(page.extract_text() for page in pages) for pages in sheets)
    assert "8.4" in problems and len(solutions) > 1.5 * len(problems)

    pages = PdfReader(tmp_path / "paper/03-window-method.pdf").pages
    whole = [letters(page.extract_text()) for page in pages]
    lab = next(text for text in whole if "truncatingthesinccauses" in text)
    assert letters("Frequency (× Nyquist)") in lab and letters("The ripples crowd") in lab
    assert any(letters("take its area in the passband") in text for text in whole)
    assert letters("Take a vote first") not in "".join(whole)
    assert len(PdfReader(tmp_path / "paper/formulas.pdf").pages) == 1
