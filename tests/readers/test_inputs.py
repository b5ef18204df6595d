"""The cases in `inputs/`, as loose files and as a folder."""

import json
import re
from pathlib import Path

import pytest

from sba.readers import ReadError, read_graphs

INPUTS = Path(__file__).with_name("inputs")
ANSWERS = json.loads((INPUTS / "answers.json").read_text())


@pytest.mark.parametrize("loose", [True, False])
@pytest.mark.parametrize("case", ANSWERS)
def test_the_right_answer(case, loose):
    answer, given = ANSWERS[case], list((INPUTS / case).iterdir()) if loose else INPUTS / case
    if pattern := answer.get("refusal_or_warning"):
        try:
            said = " ".join(read_graphs(given).warnings)
        except ReadError as error:
            said = error.cause
        assert re.search(pattern, said)
        return
    data = read_graphs(given, **answer.get("options", {}))
    assert (len(data.names), data.edge_counts, data.directed) == (
        answer["vertices"],
        answer["edges"],
        answer["directed"],
    )
    if answer.get("equal"):
        assert (data.graphs == data.graphs[0]).all()
    else:
        assert (data.warnings, data.observed) == ([], None)
