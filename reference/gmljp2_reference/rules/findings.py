"""The findings of release 0.1.0, which take no code. New rules use `engine.findings`."""

from functools import partial

from gmljp2_reference.engine import findings
from gmljp2_reference.engine.findings import InFile, InXml, Place, as_warnings
from gmljp2_reference.results import UNCODED

__all__ = ["InFile", "InXml", "Place", "as_warnings", "fail", "manual", "not_checked", "note", "warn"]

fail = partial(findings.fail, UNCODED)
warn = partial(findings.warn, UNCODED)
not_checked = partial(findings.not_checked, UNCODED)
manual = partial(findings.manual, UNCODED)
note = partial(findings.note, UNCODED)
