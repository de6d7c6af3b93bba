"""What the build writes for browsers to keep."""

import json
import shutil

from firdeck.gather.library import gather_library
from firdeck.render.offline import prepare_for_offline


def test_stamping_again_changes_only_what_a_changed_file_touches(editions, tmp_path):
    site = tmp_path / "site"
    shutil.copytree(editions[0], site, ignore=shutil.ignore_patterns("lib"))
    pages = ["index.html", "slides/01-only.html"]

    def stamp():
        prepare_for_offline(site, gather_library(), pages)
        files = json.loads((site / "offline.json").read_bytes())["files"]
        return {name: ((site / name).read_bytes(), files[name]["hash"]) for name in files}

    built = [(site / name).read_bytes() for name in pages]
    before = stamp()
    assert [before[name][0] for name in pages] == built
    (site / "slides/look.css").write_text("h2 { color: teal; }")
    after = stamp()
    assert {name for name in after if after[name] != before[name]} == {pages[1], "slides/look.css"}
    assert after[pages[1]][0].count(b"?v=") == after[pages[1]][0].count(b"firdeck-version") == 1
