"""Pictures in 256 colours, since git keeps every version of one, and the site two copies."""

import base64
import functools
import io
from typing import Any

import numpy as np
from PIL import Image

# Both are in levels of red, green or blue, of which there are 255.
_SMOOTH = 3  # the largest step between neighbours in a fill or a gradient
_LARGEST_ERROR = 16  # elsewhere, which is at the edges of lines and letters


def shrink_pictures(files: dict[str, bytes], notebook: Any) -> None:
    """Give a palette to each PNG among a run's files and in its notebook, in place."""
    shrunk = functools.cache(with_palette)  # the two hold the same pictures
    files |= {name: shrunk(content) for name, content in files.items() if name.endswith(".png")}
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if picture := output.get("data", {}).get("image/png"):
                png = shrunk(base64.b64decode(picture))
                output.data["image/png"] = base64.b64encode(png).decode()


def with_palette(png: bytes) -> bytes:
    """The picture with its fills and gradients exact and its edges nearly so; or else unchanged.

    Pillow's own `quantize` averages colours, and so tints a fill.
    """
    image = Image.open(io.BytesIO(png))
    pixels = np.array(image.convert("RGBA"))
    packed, index, counts = np.unique(
        pixels.view("<u4").ravel(), return_inverse=True, return_counts=True
    )
    colours = packed.view(np.uint8).reshape(-1, 4).astype(int)
    index = index.reshape(image.height, image.width)
    exact = np.unique(index[:-1, :-1][_is_smooth(pixels)])
    if len(exact) > 256 or colours[:, 3].min() < 255:
        return png
    palette, nearest = _choose(colours, counts, exact)
    if abs(palette[nearest] - colours).max() > _LARGEST_ERROR:
        return png
    small = Image.fromarray(nearest[index])
    small.putpalette(palette[:, :3].astype(np.uint8).tobytes())
    small.save(content := io.BytesIO(), "png", optimize=True, dpi=image.info.get("dpi"))
    return min(png, content.getvalue(), key=len)


def _is_smooth(pixels: np.ndarray) -> np.ndarray:
    """Where a pixel is like the one below it and the one to its right."""
    levels = pixels.astype(np.int16)
    here, below, right = levels[:-1, :-1], levels[1:, :-1], levels[:-1, 1:]
    return np.maximum(abs(here - below), abs(here - right)).max(axis=2) <= _SMOOTH


def _choose(
    colours: np.ndarray, counts: np.ndarray, exact: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """A palette, and each colour's place in it.

    After the `exact` colours, it takes whichever is worst served, favouring the common ones.
    """
    chosen: list[int] = []
    nearest, error = np.zeros(len(colours), np.uint8), np.full(len(colours), 4 * 255**2)
    weight = np.sqrt(np.sqrt(counts))
    while len(chosen) < 256 and error.any():
        place = len(chosen)
        chosen.append(exact[place] if place < len(exact) else (error * weight).argmax())
        distance = ((colours - colours[chosen[-1]]) ** 2).sum(axis=1)
        nearest[distance < error] = place
        error = np.minimum(error, distance)
    return colours[chosen], nearest
