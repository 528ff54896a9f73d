"""Writes the files of one of a study's charts."""

import json
from contextlib import ExitStack
from pathlib import Path

from plates.charts.chart import draw_chart
from plates.charts.sheet import save
from plates.io.files import replacing
from plates.studies.dataset import open_dataset
from plates.studies.study import Study


def publish_chart(study: Study, name: str, folder: Path) -> None:
    """`folder` holds the study's datasets, and gets NAME.png, .svg, .pdf and readouts/NAME.json."""
    chart = study.charts[name]
    with ExitStack() as stack:
        main = stack.enter_context(open_dataset(folder / "dataset.nc"))
        others = {
            study.comparisons[other].label: stack.enter_context(
                open_dataset(folder / f"comparisons/{other}.nc")
            )
            for other in chart.compare
        }
        drawn = draw_chart(chart, main, others)
    save(drawn.figure, [folder / f"{name}.{kind}" for kind in ("png", "svg", "pdf")])
    with replacing(folder / f"readouts/{name}.json") as partial:
        partial.write_text(json.dumps(drawn.readout))
