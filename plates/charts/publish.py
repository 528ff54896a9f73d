"""Writes the files of one of a study's charts."""

import json
from base64 import b64encode
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path
from typing import Any

from plates.charts.chart import draw_chart
from plates.charts.notation import printable
from plates.charts.output.pdf import pdf_bytes
from plates.charts.output.png import rasterise, thumbnail, write_png
from plates.charts.output.scene import DPI, Scene, Words, record
from plates.charts.output.svg import svg_text
from plates.charts.sheet import WIDTH, house_style
from plates.io.files import replacing
from plates.studies.data.dataset import open_dataset
from plates.studies.spec.study import Study


def publish_chart(study: Study, name: str, folder: Path) -> None:
    """`folder` holds the study's datasets, and gets NAME.png, .svg, .pdf and readouts/NAME.json.

    The JSON file has all else that the atlas and the handbook need of the chart.
    """
    chart = study.charts[name]
    with ExitStack() as stack:
        main = stack.enter_context(open_dataset(folder / "dataset.nc"))
        others = {
            study.comparisons[other].label: stack.enter_context(
                open_dataset(folder / f"comparisons/{other}.nc")
            )
            for other in chart.compare
        }
        figure, readout = draw_chart(chart, main, others)
    with house_style():
        scene = record(figure)
    image = rasterise(scene)
    with replacing(folder / f"{name}.png") as partial:
        write_png(image, partial)
    with replacing(folder / f"{name}.svg") as partial:
        partial.write_text(svg_text(scene), encoding="utf-8")
    with replacing(folder / f"{name}.pdf") as partial:
        partial.write_bytes(pdf_bytes([scene], printable(chart.title)))
    top, bottom = (image.height - round(DPI * level) for level in readout.pop("body"))
    readout["heading"] = round(top / image.width, 4)  # its height, over the sheet's width
    shown = (0, top, image.width, min(bottom, top + image.width))
    readout["thumbnail"] = _encoded(thumbnail(image, shown))
    if readout["blocks"]:
        _add_table_parts(readout, scene)
    with replacing(folder / f"readouts/{name}.json") as partial:
        partial.write_text(json.dumps(readout, separators=(",", ":")))


def _add_table_parts(readout: dict[str, Any], scene: Scene) -> None:
    """Each block's sketch for the atlas, and strips between which a page may break."""
    blocks = readout["blocks"]
    for block in blocks:
        if box := block.pop("sketch_box"):
            sketch = scene.part(box)
            block["sketch"] = _encoded(svg_text(sketch).encode())
            words = (mark.line.text for mark in sketch.marks if isinstance(mark, Words))
            block["caption"] = "; ".join(text for text in words if " " in text)
    levels = [scene.box[3] / DPI, *(block.pop("bottom") for block in blocks)]
    # The heading stays with the first block, and the footer with the last.
    strips = [scene.part((0, low, WIDTH, high)) for high, low in pairwise([*levels[:-1], 0.0])]
    readout["strips"] = _encoded(pdf_bytes(strips))


def _encoded(data: bytes) -> str:
    return b64encode(data).decode()
