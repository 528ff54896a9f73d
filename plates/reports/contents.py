"""What the atlas and the handbook show: every study's charts, by topic."""

import json
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from plates.charts.notation import plain
from plates.codes import CODES
from plates.published import printed_tables
from plates.reports.topics import ORDER, search_words
from plates.studies.spec.study import Study

_MOST_LETTERS = 66  # across a phone


class Shown(NamedTuple):
    name: str
    title: str
    note: str
    readout: dict[str, Any]
    words: str  # what the atlas's search looks through
    also: str  # other words for those

    def on_a_phone(self, block: Mapping[str, Any]) -> tuple[int, int]:
        """How many of a block's columns share a line, and how many letters wide they are."""
        _, *widths = (max(map(len, column)) for column in zip(*block["cells"], strict=True))
        lines = math.ceil(sum(widths) / _MOST_LETTERS)
        columns = math.ceil(len(widths) / lines)
        return columns, sum(max(widths[first::columns]) for first in range(columns))

    def about(self, block: Mapping[str, Any]) -> str:
        """What a block of a design table is for, so that a copy of it stands alone."""
        texts = (each for each in self.readout["footer"] if isinstance(each, str))
        fixed = next((text.split(". ")[0] for text in texts if text.startswith("Fixed: ")), "")
        parts = (self.title, block.get("caption", "").replace("⊗", "load"), plain(fixed))
        return " ".join(f"{part.rstrip('.')}." for part in parts if part)


class Entry(NamedTuple):
    study: Study
    charts: list[Shown]


def by_topic(studies: Sequence[Study], results: Path) -> dict[str, list[Entry]]:
    topics = defaultdict(list)
    for study in studies:
        charts = [_shown(study, name, results / study.name) for name in study.charts]
        topics[study.topic or "Other studies"].append(Entry(study, charts))
    order = [topic for topic in ORDER if topic in topics]
    return {topic: topics[topic] for topic in (*order, *sorted(set(topics) - set(order)))}


def _shown(study: Study, name: str, folder: Path) -> Shown:
    chart, model = study.charts[name], study.grid.model
    readout = json.loads((folder / f"readouts/{name}.json").read_text("utf-8"))
    parts = [
        *(chart.title, chart.note, name, study.title, study.topic, study.description, study.name),
        *(model.name, model.source),
        *(meaning for _, meaning in readout["footer"][0][: len(chart.rows or chart.plotted)]),
        *(
            CODES[code].edition
            for code in chart.codes
            if CODES[code].edition in str(readout["footer"])
        ),
        *(printed_tables()[table].source.short for table in chart.published),
        *(panel["title"] for panel in readout["panels"]),
        *(curve["name"] for panel in readout["panels"] for curve in panel["curves"]),
        *(block.get("caption", "") for block in readout["blocks"]),
        *(block["cells"][0][0] for block in readout["blocks"]),
        "design table" if chart.rows else "",
    ]
    own = " ".join(dict.fromkeys(parts))
    return Shown(name, chart.title, chart.note, readout, own, search_words(own))
