"""Writes the files of one of a study's charts."""

import csv
import io
import json
import shutil
from base64 import b64encode
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from PIL import Image

from plates.charts.canvas import ChartFigure, styled
from plates.charts.chart import Drawn, draw_chart
from plates.charts.export import Row
from plates.charts.notation import literal, printable
from plates.charts.output.embedding import with_fonts
from plates.charts.output.pdf import pdf_bytes
from plates.charts.output.png import rasterise, thumbnail, write_png
from plates.charts.output.scene import DPI, Scene, Words, record
from plates.charts.output.svg import svg_text
from plates.charts.sheet import WIDTH
from plates.errors import within
from plates.io.files import replacing
from plates.io.spreadsheets import write_rows
from plates.studies.data.dataset import open_dataset
from plates.studies.spec.study import Study


def publish_chart(
    study: Study, name: str, inputs: Mapping[str, Path], outputs: Mapping[str, Path]
) -> None:
    """`inputs` has the keys of `Chart.results`; `outputs` has png, svg, pdf, caption, curves,
    perhaps download, and readout: JSON with all else that the atlas and the handbook need."""
    chart = study.charts[name]
    with within(f"{study.name}: charts: {name}"):
        figure, readout, rows = _draw(study, name, inputs)
    if chart.figure:
        image = _save_bare(figure, outputs)
        readout.pop("body")
        readout["heading"], shown = 0, (0, 0, *image.size)
    else:
        with styled(figure.styles):
            scene = record(figure)
        image = _save_sheet(scene, printable(chart.title), outputs)
        top, bottom = (image.height - round(DPI * level) for level in readout.pop("body"))
        readout["heading"] = round(top / image.width, 4)  # its height, over the sheet's width
        shown = (0, top, image.width, min(bottom, top + image.width))
        if readout["blocks"]:
            _add_table_parts(readout, scene)
    readout["thumbnail"] = _encoded(thumbnail(image, shown))
    write_rows(outputs["curves"], Row._fields, rows)
    if "download" in outputs:
        # A browser keeps the name of a local file, so the atlas needs one that names the study.
        with replacing(outputs["download"]) as partial:
            shutil.copyfile(outputs["curves"], partial)
    with replacing(outputs["caption"]) as partial:
        partial.write_text(figure.caption, encoding="utf-8")
    with replacing(outputs["readout"]) as partial:
        partial.write_text(json.dumps(readout, separators=(",", ":")))


def _draw(study: Study, name: str, inputs: Mapping[str, Path]) -> Drawn:
    chart, indices = study.charts[name], []
    with ExitStack() as stack:

        def read(key: str) -> Any:
            if (path := inputs[key]).suffix == ".json":
                return json.loads(path.read_text("utf-8"))
            return stack.enter_context(open_dataset(path))

        overlays = tuple(
            replace(each, source=read(key), label=each.label or literal(each.source))
            if (key := f"overlay_{number}") in inputs
            else each
            for number, each in enumerate(chart.overlay)
        )
        if chart.sensitivity:
            with inputs["sensitivity"].open(newline="", encoding="utf-8-sig") as file:
                indices = list(csv.DictReader(file))
        others = {study.comparisons[n].label: read(f"comparison_{n}") for n in chart.compare}
        chart = replace(chart, overlay=overlays, fit=chart.fit and read("fit"))
        return draw_chart(chart, read("dataset"), others, indices)


def _save_sheet(scene: Scene, title: str, outputs: Mapping[str, Path]) -> Image.Image:
    image = rasterise(scene)
    with replacing(outputs["png"]) as partial:
        write_png(image, partial)
    with replacing(outputs["svg"]) as partial:
        partial.write_text(svg_text(scene), encoding="utf-8")
    with replacing(outputs["pdf"]) as partial:
        partial.write_bytes(pdf_bytes([scene], title))
    return image


def _save_bare(figure: ChartFigure, outputs: Mapping[str, Path]) -> Image.Image:
    """By matplotlib's own writers, which keep any font and mathtext as text."""
    with replacing(outputs["png"]) as partial:
        figure.savefig(partial, format="png")
    with replacing(outputs["pdf"]) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None})
    with replacing(outputs["svg"]) as partial, styled(figure.styles):
        figure.savefig(text := io.StringIO(), format="svg", metadata={"Date": None})
        partial.write_text(with_fonts(text.getvalue()), encoding="utf-8")
    with Image.open(outputs["png"]) as image:
        return image.convert("RGB")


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
