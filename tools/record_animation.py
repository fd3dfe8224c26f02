"""`python -m tools.record_animation`: docs/app.gif, the README's animation of the plate's panel."""

import io
from pathlib import Path

from PIL import Image

from benchmarks.live import served


def main() -> None:
    frames: list[Image.Image] = []
    with served("convection_notebooks.cli", "app") as (page, address, _):
        page.goto(address)
        root = page.locator("[data-key=plate] .live")
        slider = root.locator(".live-speed input")
        last = int(slider.get_attribute("max") or 0)
        for place in [*range(24, last, 3), *range(last, 24, -6)]:
            slider.fill(str(place))
            page.wait_for_function(
                f"document.querySelector('.live').dataset.shown.split(',')[1] === '{place}'"
            )
            if not frames:
                root.get_by_role("button", name="Pin").click()
            picture = Image.open(
                io.BytesIO(page.screenshot(clip={"x": 0, "y": 70, "width": 1280, "height": 480}))
            )
            frames.append(
                picture.convert("RGB")
                .resize((960, 360), Image.Resampling.LANCZOS)
                .quantize(64, Image.Quantize.FASTOCTREE)
            )
    path = Path(__file__).resolve().parents[1] / "docs" / "app.gif"
    frames[0].save(
        path, save_all=True, append_images=frames[1:], duration=200, loop=0, optimize=True
    )


if __name__ == "__main__":
    main()
