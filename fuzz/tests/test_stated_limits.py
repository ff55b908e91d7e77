"""The limits are those that the manual states, and real files stay far below them."""

import re
from pathlib import Path

from gmljp2_reference import limits, validate
from gmljp2_reference.limits import Allowance, Limit

PAGE = Path(__file__).parents[2] / "docs" / "limits.md"
STATED = [value for value in vars(limits).values() if isinstance(value, Limit | Allowance)]


def value_of(limit):
    return f"{limit.most:,}" if isinstance(limit, Limit) else f"{limit.base:,} + {limit.per_byte:,} per byte"


def test_the_manual_gives_each_limit_once_with_its_value_and_a_reason():
    tables = PAGE.read_text(encoding="utf-8").partition("## How this is tested")[0]
    rows = re.findall(r"^\| (.+?) \| (\d.*?) \| \S.* \|$", tables, re.MULTILINE)
    assert sorted(rows) == sorted((limit.what, value_of(limit)) for limit in STATED)


def test_no_real_file_uses_a_quarter_of_any_limit(samples, monkeypatch):
    used = {}

    def record(limit, found):
        used[limit.what] = max(used.get(limit.what, 0), found / limit.most)

    monkeypatch.setattr(Limit, "check", record)
    for path in (samples / "wild").rglob("*.jp[2fx]"):
        validate(path, "dgiwg")
    assert len(used) > 10
    assert {what: share for what, share in used.items() if share > 0.25} == {}
