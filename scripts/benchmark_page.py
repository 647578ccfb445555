"""The page's figures in docs/benchmarks.md. Run it with build/venv/bin/python, after scripts/check-release.

usage: benchmark_page.py PAGE
COVSAT_CORPUS names the public data.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmark import COVSAT, REPEATS, corpus
from playwright.sync_api import Browser, Page, sync_playwright

# Notes, by the page's own clock, when a job starts and when its suite is shown.
WATCH = """
window.longestTask = 0;
new PerformanceObserver(tasks => tasks.getEntries().forEach(task => {
  longestTask = Math.max(longestTask, task.duration);
})).observe({type: "longtask"});
addEventListener("change", () => { window.started = performance.now(); window.ended = 0; }, true);
new MutationObserver(() => {
  const isShown = document.querySelector("#result:not(.working) #suite:not([hidden]) #grid td");
  if (!isShown) window.isAwaited = true;
  else if (window.isAwaited) [window.ended, window.isAwaited] = [performance.now(), false];
}).observe(document, {subtree: true, childList: true, attributes: true});
"""


def wait_for_suite(page: Page) -> float:
    """Seconds since the last file was chosen, or else since the page began to load."""
    while not page.evaluate("window.ended"):
        time.sleep(0.1)
    return float(page.evaluate("ended - (window.started ?? 0)")) / 1000


def open_page(browser: Browser, address: str) -> tuple[Page, float]:
    page = browser.new_context(offline=True).new_page()
    page.add_init_script(WATCH)
    page.goto(address)
    return page, wait_for_suite(page)


def compare_on_the_papers_models(page: Page) -> None:
    models = sorted((corpus() / "benchmarks" / "casa").glob("*.model"))
    one_core = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
    ours, native, same = [], [], 0
    for model in models:
        start = time.perf_counter()
        command = [*one_core, COVSAT, "generate", str(model), "--output-format", "json"]
        suite = subprocess.run(command, capture_output=True, check=True).stdout
        native.append(time.perf_counter() - start)
        page.set_input_files("#chooser", [model, model.with_suffix(".constraints")])
        ours.append(wait_for_suite(page))
        with page.expect_download() as download:
            page.click("#download-json")
        same += json.loads(download.value.path().read_text()) == json.loads(suite)
    print(f"{len(models)} models: {sum(ours):.1f} s against {sum(native):.1f} s, {sum(ours) / sum(native):.2f} times")
    print(f"the longest: {max(ours):.2f} s against {max(native):.2f} s; the same suite on {same}")


def scroll_a_large_suite(page: Page, folder: Path) -> None:
    model = folder / "large.pict"
    sizes = [320, 320, *[4] * 8]
    model.write_text("".join(f"p{at}: {','.join(map(str, range(size)))}\n" for at, size in enumerate(sizes)))
    page.evaluate("longestTask = 0")
    page.set_input_files("#chooser", model)
    seconds = wait_for_suite(page)
    page.hover("#grid")
    for _ in range(100):
        page.mouse.wheel(0, 28_000)
    page.click("#coverage-tab")
    page.wait_for_selector("#coverage svg")
    longest = page.evaluate("longestTask")
    held = f"{longest:.0f} ms" if longest else "under 50 ms"
    print(f"{page.text_content('#headline')} {seconds:.1f} s; the page's longest task: {held}")


def main() -> None:
    file = Path(sys.argv[1]).resolve()
    print(f"{file.stat().st_size / 1e6:.2f} MB")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        openings = []
        for _ in range(REPEATS):
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            openings.append(open_page(browser, file.as_uri())[1])
            browser.close()
        print(f"the example's suite after {statistics.median(openings):.2f} s; at most {max(openings):.2f} s")
        page, _ = open_page(playwright.chromium.launch(executable_path=shutil.which("chromium")), file.as_uri())
        compare_on_the_papers_models(page)
        scroll_a_large_suite(page, Path(folder))


if __name__ == "__main__":
    main()
