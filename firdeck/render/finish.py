"""Add to the rendered pages all that they load."""

import json
import shutil
from pathlib import Path

from firdeck.cache import write_whole
from firdeck.gather.library import Library
from firdeck.gather.notices import notices_file
from firdeck.prepare import PreparedPage, outline_address
from firdeck.prepare.search import passages
from firdeck.render.offline import prepare_for_offline
from firdeck.render.site import mark_as_ours


def finish_site(site: Path, library: Library, pages: list[PreparedPage]) -> None:
    library.copy_into(site)
    for prepared in pages:
        shutil.copytree(prepared.media, site / "lib" / "media", dirs_exist_ok=True)
        write_whole(site / outline_address(prepared.outline), prepared.outline.encode())
        for path in prepared.page.linked_files:
            target = site / path.relative_to(prepared.page.project.root.resolve())
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)
    course = pages[0].page.project.pages if pages else []
    built = [page for page in course if (site / page.address).is_file()]
    index = [passage for page in built for passage in passages(page, library)]
    write_whole(site / "search.json", json.dumps(index, ensure_ascii=False).encode())
    shutil.copyfile(notices_file(library), site / "third-party-notices.txt")
    prepare_for_offline(site, library, [page.address for page in built])
    (site / ".nojekyll").touch()  # GitHub Pages would otherwise drop names that start with _
    mark_as_ours(site)
