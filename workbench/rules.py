"""The choices and limits that Python and the page share. Both read them from rules.json."""

import json
from pathlib import Path

_rules = json.loads(Path(__file__).with_name("rules.json").read_bytes())

FILTER_NAMES: dict[str, str] = _rules["methods"]
DESIGN_NAMES: dict[str, str] = _rules["designs"]
EDGE_NAMES: dict[str, list[str]] = _rules["edges"]
VIEWS: list[str] = _rules["views"]
RANGES: dict[str, list[int]] = _rules["ranges"]
