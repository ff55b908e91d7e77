"""Runs the command templates of a TOML file."""

import os
import re
import sys
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.adapters.serving import Declined, Json, Ran, refusal, run, serve
from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_conformance.certification.protocol.messages import ANSWER_FILE, declaration_of
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.templates import (
    command_of,
    part_of,
    placeholders,
    settings_of,
    startable,
)


def _version(definition: Mapping[str, Any], here: Path) -> str:
    if "version" in definition:
        return str(definition["version"])
    command = command_of(definition["version_command"], here, {})
    output = run(startable(command, os.environ), check=False).output
    found = re.search(definition.get("version_pattern", r"\d+(?:\.\d+)+"), output)
    if found is None:
        sys.exit(f"no version was found in {output[:200]!r}; set version_pattern")
    return found[min(1, found.re.groups)]


def _handle(table: Mapping[str, Any], here: Path, task: Json) -> Json:
    key, own = part_of(task)
    command = command_of(table[key], here, placeholders(task["role"], task) | own)
    ran = run(startable(command, os.environ), cwd=task["answer"], check=False)
    if "stdout" in table:
        Path(task["answer"], Path(table["stdout"]).name).write_bytes(ran.stdout)
    if ran.status in table.get("unsupported_exit_codes", ()):
        raise Declined("unsupported", ran.output, command)
    if task["role"] == Role.VALIDATOR:
        return {"command": command, **_verdict(table, ran, command, Path(task["answer"]))}
    if ran.status:
        raise refusal(ran, command)
    return {"command": command} | (
        {"images": [{"colour": "icc-applied"}]} if table.get("applies_icc") else {}
    )


def _verdict(table: Mapping[str, Any], ran: Ran, command: list[str], answer: Path) -> Json:
    found = (
        re.finditer(table["failed_pattern"], ran.output, re.MULTILINE) if "failed_pattern" in table else ()
    )
    failed = sorted({match[min(1, match.re.groups)] or "" for match in found})
    says_fail = "fail_pattern" in table and re.search(table["fail_pattern"], ran.output, re.MULTILINE)
    if failed or says_fail or ran.status in table.get("fail_exit_codes", [1]):
        verdict = {"verdict": "fail", "failed": failed, "message": ran.output.strip()[:500]}
    elif ran.status:
        raise refusal(ran, command)
    else:
        verdict = {"verdict": "pass"}
    return {} if (answer / ANSWER_FILE).is_file() else verdict


def main(path: Path) -> None:
    definition = load(path, "tool")
    # Only now, since the tool's libraries and modules need not suit this Python.
    for name, value in settings_of(definition, path.parent).items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
    handlers = {r.value: partial(_handle, definition[r], path.parent) for r in Role if r in definition}
    serve(declaration_of(definition, _version(definition, path.parent)), handlers)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
