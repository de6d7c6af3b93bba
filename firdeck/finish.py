"""Add to the rendered pages all that they load."""

import shutil
from pathlib import Path

from firdeck.gather.library import Library
from firdeck.gather.notices import notices_file
from firdeck.offline import prepare_for_offline
from firdeck.prepare import PreparedPage
from firdeck.site import mark_as_ours


def finish_site(site: Path, library: Library, pages: list[PreparedPage]) -> None:
    library.copy_into(site)
    for page in pages:
        shutil.copytree(page.media, site / "lib" / "media", dirs_exist_ok=True)
    shutil.copyfile(notices_file(library), site / "third-party-notices.txt")
    prepare_for_offline(site, library, [prepared.page.address for prepared in pages])
    (site / ".nojekyll").touch()  # GitHub Pages would otherwise drop names that start with _
    mark_as_ours(site)
