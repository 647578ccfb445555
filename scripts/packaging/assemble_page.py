"""Puts the engine, the scripts and the style into the page's template. Arguments: the build folder and the version."""

import base64
import gzip
import hashlib
import html
import re
import sys
from pathlib import Path

TEMPLATE = Path(__file__).resolve().parents[2] / "frontends" / "web" / "page" / "page.html"


def inline(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    if re.search(r"</script|</style|<!--", text, re.IGNORECASE):
        sys.exit(f"{path}: it holds text that would end its element in the page")
    return text


def policy(script: str) -> str:
    """The browser then runs no script but ours, and reaches no address at all."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return (
        f"default-src 'none'; script-src 'sha256-{digest}' 'wasm-unsafe-eval'; worker-src blob:; "
        "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
    )


def main() -> None:
    folder, version = Path(sys.argv[1]), sys.argv[2]
    script = inline(folder / "main.js")
    parts = {
        "POLICY": policy(script),
        "STYLE": inline(folder / "page.css"),
        "SCRIPT": script,
        "WORKER": inline(folder / "worker.js"),
        "ENGINE": base64.b64encode(gzip.compress((folder / "engine.wasm").read_bytes(), mtime=0)).decode(),
        "LICENCES": html.escape((folder / "licences.txt").read_text(encoding="utf-8")),
        "VERSION": version,
    }
    page = re.sub(r"@([A-Z]+)@", lambda name: parts[name[1]], TEMPLATE.read_text(encoding="utf-8"))
    (folder / "covsat.html").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
