"""assets/words.txt is the table of all the words that a course can override."""

import re

from firdeck.paths import ASSETS

WORDED = re.compile(r'(?:\b(?:word|button)\(\s*|(?:"aria-label"|title|placeholder): )"([^"]+)"')
CALLOUT_TITLE = re.compile(r'(?m)^  \w+ = "(\w+)",$')


def test_the_table_holds_exactly_the_words_that_are_used():
    scripts = "".join(path.read_text("utf-8") for path in (ASSETS / "runtime").rglob("*.ts"))
    used = {text for text in WORDED.findall(scripts) if re.search("[A-Za-z]", text)}
    used |= set(CALLOUT_TITLE.findall((ASSETS / "filter/blocks.lua").read_text("utf-8")))
    assert set((ASSETS / "words.txt").read_text("utf-8").splitlines()) == used
