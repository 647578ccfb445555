#!/usr/bin/env python3
"""Prints the current records of a results folder, one on each line, without their suites, logs and paths.

usage: scripts/slim_records.py FOLDER
That is all that `covsat report` reads, and small enough to keep; results/README.md says how to report on it.
"""

import json
import sys
from pathlib import Path
from typing import Any

Record = dict[str, Any]


def slim(record: Record) -> Record:
    for key in ("model", "suite", "log", "log_file"):
        record.pop(key, None)
    record["options"].pop("solver-path", None)
    record.get("external", {}).pop("command", None)
    return record


def current_records(folder: Path) -> list[Record]:
    id_by_slot = json.loads((folder / "index.json").read_text())["jobs"]
    records = [json.loads(file.read_text()) for file in (folder / "records").glob("*.json")]
    return [record for record in records if id_by_slot.get(record["slot"], record["id"]) == record["id"]]


def main() -> None:
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    for record in sorted(current_records(Path(sys.argv[1])), key=lambda record: (record["finished"], record["id"])):
        print(json.dumps(slim(record), separators=(",", ":")))


if __name__ == "__main__":
    main()
