"""Deliveries to point `gmljp2 validate` at."""

import json
import zipfile
from dataclasses import replace
from functools import cache
from importlib import resources
from typing import NamedTuple

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from gmljp2_conformance.cli import main
from gmljp2_generators.recipes.families import DGIWG


class Report(NamedTuple):
    code: int
    files: list
    stderr: str

    @property
    def paths(self):
        return [file["path"] for file in self.files]

    @property
    def verdicts(self):
        return [file["verdict"] for file in self.files]


@pytest.fixture(scope="session")
def run():
    """Runs `gmljp2` with these arguments, in this process."""
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def closed(schema):
    """A copy in which no object that names its keys allows any other."""
    if not isinstance(schema, dict):
        return list(map(closed, schema)) if isinstance(schema, list) else schema
    copy = {key: closed(value) for key, value in schema.items()}
    return {"additionalProperties": False} | copy if "properties" in copy and "type" in copy else copy


@cache
def strict_schema(name, part):
    path = resources.files("gmljp2_conformance") / "json_schemas" / f"{name}.schema.json"
    whole = closed(json.loads(path.read_bytes()))
    Draft202012Validator.check_schema(whole)
    return Draft202012Validator(whole["$defs"][part] | {"$defs": whole["$defs"]} if part else whole)


@pytest.fixture(scope="session")
def strictly():
    """Holds a document of ours to its schema, and returns it. Unlike a user, we may write no key that is not in it."""

    def check(document, name, part=None):
        strict_schema(name, part).validate(document)
        return document

    return check


@pytest.fixture
def validate_here(run, tmp_path, monkeypatch):
    """Runs the command in the test's own folder, in this process unless --jobs or --dask says otherwise."""
    monkeypatch.chdir(tmp_path)

    def validate(*arguments):
        alone = [] if {"--jobs", "--dask"} & set(arguments) else ["--jobs", "1"]
        result = run("validate", "--format", "jsonl", *alone, *arguments)
        return Report(
            result.exit_code, [json.loads(line) for line in result.stdout.splitlines()], result.stderr
        )

    return validate


@pytest.fixture
def lay_out(tmp_path):
    """Writes files by their relative names: into a folder, or into an archive if the name ends in .zip."""

    def write(name, files, compression=zipfile.ZIP_STORED):
        top = tmp_path / name
        top.parent.mkdir(parents=True, exist_ok=True)
        if name.lower().endswith(".zip"):
            with zipfile.ZipFile(top, "w", compression) as archive:
                for relative, data in files.items():
                    archive.writestr(relative, data)
        else:
            for relative, data in files.items():
                (top / relative).parent.mkdir(parents=True, exist_ok=True)
                (top / relative).write_bytes(data)
        return top

    return write


@pytest.fixture(scope="session")
def tile():
    """A valid file."""
    return DGIWG.valid(DGIWG.base).files.data


@pytest.fixture(scope="session")
def tile_and_record():
    """A file whose only metadata is NAME.xml, without which DGIWG-A.3.1.7 finds no classification to pass."""
    files = DGIWG.valid(replace(DGIWG.base, metadata="external")).files
    return files.data, files.beside["image.xml"]
