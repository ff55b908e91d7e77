"""The offline kit: folders of tasks, which a product answers by any means and on any machine."""

import json
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from hashlib import sha256
from pathlib import Path, PurePosixPath

from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES
from gmljp2_conformance.certification.protocol.documents import DocumentError, load
from gmljp2_conformance.certification.protocol.messages import (
    Claims,
    Declaration,
    Reply,
    ToolError,
    declaration_of,
    matching,
)
from gmljp2_conformance.certification.protocol.outcomes import Outcome, Role
from gmljp2_conformance.certification.tasks.selection import Task, parts_in, tasks_for
from gmljp2_conformance.certification.tools.drivers import Attempt
from gmljp2_corpus.manifest import MANIFEST, SHIPPED, Case

KIT_FILE, _TOOL_FILE = "kit.json", "tool.toml"
# A kit of that release lists no tasks, and names its corpus only by this hash. Those cases still ship, unchanged.
_SHIPPED_IN_0_1_0 = "9e629077bc2c310f4f8408f47ba564ef3622b6730af9cf01a1dd7ad9ac6aebae"
_CLAIMS = {
    Role.READER: "abilities = {}",
    Role.WRITER: 'unsupported = []  # patterns of features, such as "grid:sensor-model"',
    Role.VALIDATOR: 'requirements = ["*"]',
}
_INSTRUCTIONS = """\
Certification kit for profile {profile}

1. In tool.toml, name your product and remove what it does not claim.
2. Each folder under ROLE/ is one task. Give the product the file that task.json names as "input",
   and put what comes out into the task's answer/ folder:
   reader     a GeoTIFF, or other sample files and answer.json; where task.json has "window" or
              "reduce", of that window only, or with that many resolution levels left out
   writer     the file that task.json names as "output", made from input/scene.json;
              it ends in .jp2, .jpf or .tif, and a .jpf file has boxes too
   validator  answer.json, with {{"verdict": "pass"}} or {{"verdict": "fail"}}
   Where the product declines or crashes, write answer.json with
   {{"status": "refused"}}, {{"status": "unsupported"}} or {{"status": "crashed"}}.
3. Bring the kit back, and run: gmljp2 certify KIT --profile {profile} --out RESULT

The project's docs/adapter-protocol.md describes answer.json and scene.json.
"""


def make_kit(
    folder: Path,
    profile: str,
    roles: Sequence[Role],
    corpus: Sequence[Case],
    digest: str,
    cases: Sequence[str] = (),
    parts: Sequence[str] = (),
) -> int:
    """`cases` are patterns of IDs, and `parts` the abilities that bring further tasks. Returns the number of tasks."""
    if folder.exists() and any(folder.iterdir()):
        raise ToolError(f"{folder} is not empty")
    claims = Claims(abilities=tuple(dict.fromkeys((*ALL_ABILITIES, *parts))), requirements=("*",))
    by_role = {role: tasks_for(role, claims, profile, corpus) for role in roles}
    offered = [task.case.id for found in by_role.values() for task in found]
    if unmatched := [pattern for pattern in cases if not matching(offered, [pattern])]:
        raise ToolError(f"no case under profile {profile} matches {unmatched[0]!r}")
    chosen = set(matching(offered, cases or ["*"]))
    by_role = {role: [task for task in found if task.case.id in chosen] for role, found in by_role.items()}
    tasks, salt = [task for found in by_role.values() for task in found], secrets.token_hex()
    if not tasks:
        raise ToolError(f"profile {profile} has no task for a {' or '.join(roles)}")
    for task in tasks:
        home = folder / task.role / task.name(salt)
        (home / "task.json").write_text(
            json.dumps(task.lay_out(home, PurePosixPath()), indent=1), encoding="utf-8"
        )
    tables = "".join(
        f"\n[{role}]\n{_CLAIMS[role].format(json.dumps(claims.abilities))}\n"
        for role in roles
        if by_role[role]
    )
    heading = {"format_version": 1, "kind": "kit", "profile": profile, "corpus": digest, "salt": salt}
    listed = dict(sorted((task.name(salt), _files_digest(task.case)) for task in tasks))
    files = {
        _TOOL_FILE: f'name = "unnamed product"\nversion = "unknown"\n{tables}',
        "README.txt": _INSTRUCTIONS.format(profile=profile),
        KIT_FILE: json.dumps(heading | {"tasks": listed}, indent=1),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return len(tasks)


def check_kit(folder: Path, profile: str, digest: str, corpus: Sequence[Case] = ()) -> set[str]:
    """Refuses a kit that was not made from this corpus or from an earlier edition of it.

    Returns the keys of the tasks that it holds.
    """
    heading = load(folder / KIT_FILE, "kit")
    if heading["profile"] != profile:
        raise ToolError(f"the kit was made for profile {heading['profile']}, not {profile}")
    tasks = {task.name(heading["salt"]): task for task in (Task(r, case) for r in Role for case in corpus)}
    if "tasks" in heading:
        listed = heading["tasks"]
        tasks |= {
            task.name(heading["salt"]): task for task in (Task(Role.READER, p) for p in parts_in(corpus))
        }
        if heading["corpus"] == digest or all(
            name in tasks and _files_digest(tasks[name].case) == files for name, files in listed.items()
        ):
            return {task.key for name, task in tasks.items() if name in listed}
    elif heading["corpus"] == digest:
        return {task.key for task in tasks.values()}
    elif heading["corpus"] == _SHIPPED_IN_0_1_0 and digest == corpus_hash(SHIPPED):
        return {task.key for name, task in tasks.items() if (folder / task.role / name).is_dir()}
    raise ToolError("the kit was made from another corpus; grade it with that one, through --corpus")


def corpus_hash(corpus: Path) -> str:
    return sha256((corpus / MANIFEST).read_bytes()).hexdigest()


def _files_digest(case: Case) -> str:
    return sha256(" ".join(sorted(case.hashes.values())).encode()).hexdigest()[:16]


class KitDriver:
    """The driver that finds the replies in an answered kit."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._salt = load(folder / KIT_FILE, "kit")["salt"]

    def declaration(self) -> Declaration:
        definition = load(self._folder / _TOOL_FILE, "tool")
        try:
            declared = Declaration.from_json(declaration_of(definition, definition.get("version", "")))
        except DocumentError as error:
            raise DocumentError(f"{self._folder / _TOOL_FILE}: {error}") from error
        # A kit holds a validator's tasks for its own profile only.
        return replace(declared, roles={role: replace(c, profiles=()) for role, c in declared.roles.items()})

    def interrupt(self) -> None:
        """Nothing runs."""

    @contextmanager
    def attempt(self, task: Task) -> Iterator[Attempt]:
        folder = self._folder / task.role / task.name(self._salt)
        reply = Reply(Outcome.ADAPTER_ERROR, f"there is no answer in {task.role}/{folder.name}/answer")
        if any((folder / "answer").glob("[!.]*")):
            reply = Reply().with_answer_file(folder / "answer")
        yield Attempt(reply, folder, 0)
