"""A paper's panel for the site, with every frame that its controls can reach."""

import base64
import gzip
import itertools
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from convection_notebooks.papers import has_panel, panel_of

STOPS = 17


def site_panels(keys: list[str], workers: int, stops: int = STOPS) -> dict[str, tuple[str, bytes]]:
    """The panel of each paper that has one, with so many `stops` on a slider, side by side.

    Each has a plain process, since a pool of them can wait for ever on one that was killed.
    """
    keys = [key for key in reversed(keys) if has_panel(key)]  # the later papers take longest
    started = []

    def work(key: str) -> tuple[str, bytes]:
        command = [sys.executable, "-P", "-m", __name__, key, str(stops)]
        worker = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        started.append(worker)
        answer, complaint = worker.communicate()
        if worker.returncode:
            causes = [
                "the machine may be out of memory",
                *complaint.decode(errors="replace").splitlines(),
            ]
            raise OSError(f"the worker for the panel of {key} died: {causes[-1]}")
        markup, script = json.loads(answer)
        return markup, script.encode()

    pool = ThreadPoolExecutor(workers)
    try:
        return dict(zip(keys, pool.map(work, keys)))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in started:
            worker.kill()


def _site_panel(key: str, stops: int) -> tuple[str, str]:
    """The panel's markup, and the script that holds its frames."""
    panel = panel_of(key).for_the_site(stops)
    # The first control turns fastest: neighbouring frames then share a curve, which is solved once
    # and packs well.
    places = [range(len(one.values)) for one in reversed(panel.controls)]
    states = [state[::-1] for state in itertools.product(*places)]
    frames = {",".join(map(str, state)): panel.frame(state) for state in states}
    text = json.dumps(frames, separators=(",", ":"), ensure_ascii=False)
    packed = base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
    return panel.html(), f'window.packedFrames = "{packed}";\n'


if __name__ == "__main__":
    print(json.dumps(_site_panel(sys.argv[1], int(sys.argv[2]))))
