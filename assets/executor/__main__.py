"""Run the requests on standard input, and write one result a line to the file named."""

import asyncio
import json
import sys
from pathlib import Path

from executor import run_json

with Path(sys.argv[1]).open("w", encoding="utf-8") as results:
    for request in json.load(sys.stdin):
        reply = run_json(json.dumps(request))
        print(reply if isinstance(reply, str) else asyncio.run(reply), file=results, flush=True)
