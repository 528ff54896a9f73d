"""Serves the rules that `plates init` copied into working folders up to commit 390808a.

They outdate a result through a stamp file, and start `python -m plates.workflow` for each job.
"""

import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.io.files import replacing
from plates.workflow.plan import Plan, Product

_STAMPS = Path(".snakemake/plates")


class Project(Plan):
    def __init__(self, config: Mapping[str, Any], arguments: Sequence[str] | None) -> None:
        """A cluster job passes no `arguments`: the run that sent it has made the checks."""
        self.began = time.time()
        try:
            super().__init__(config)
            self.settings.export()
            if arguments is not None:
                targets = [Path(each).parts for each in arguments]
                named = {parts[1] for parts in targets if len(parts) > 2 and parts[0] == "results"}
                asked = [name for name in self.files if name in named and "all" not in arguments]
                # Stamps are written now, because Snakemake lists their folders only once.
                for study in map(self.study, asked or self.files):
                    for comparison in study.grids:
                        self.gather_inputs(study.name, comparison)
                    for chart in study.charts:
                        self.chart_inputs(study.name, chart)
        except InputError as error:
            sys.exit(f"Error: {error}")

    def atlas_inputs(self) -> dict[str, Any]:
        files = [file for study in self.files for file in self.results(study)]
        return {"files": files, "stamp": _stamp(self.atlas())}

    def validation_stamp(self) -> str:
        return _stamp(self.validation())

    def gather_inputs(self, study: str, comparison: str = "") -> dict[str, Any]:
        frozen, shards = self.shards(study, comparison)
        return {
            "frozen": frozen,
            "shards": shards,
            "stamp": _stamp(self.dataset(study, comparison)),
        }

    def chart_inputs(self, study: str, chart: str) -> dict[str, Any]:
        datasets = self.chart_datasets(study, chart)
        return {"datasets": datasets, "stamp": _stamp(self.chart(study, chart))}


def _stamp(product: Product) -> str:
    path = _STAMPS / f"{product.files[0]}.stamp"
    if not path.is_file() or path.read_text() != product.fingerprint:
        with replacing(path) as partial:
            partial.write_text(product.fingerprint)
    return str(path)
