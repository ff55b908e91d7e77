"""The offline kit: folders of tasks, which a product answers by any means and on any machine."""

import json
import secrets
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, fields, replace
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Self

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
from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_conformance.certification.tasks.scope import draw_seed, fresh_cases, large_recipes, large_tasks
from gmljp2_conformance.certification.tasks.selection import Task, parts_in, tasks_for
from gmljp2_conformance.certification.tools.drivers import Attempt
from gmljp2_corpus.large import LARGE
from gmljp2_corpus.manifest import MANIFEST, SHIPPED, Case

KIT_FILE, TOOL_FILE = "kit.json", "tool.toml"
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
   validator  answer.json, with {{"verdict": "pass"}} or {{"verdict": "fail", "failed": [IDs]}}
   Where the product declines or crashes, write answer.json with
   {{"status": "refused"}}, {{"status": "unsupported"}} or {{"status": "crashed"}}.
3. Bring the kit back, and run: gmljp2 certify KIT --profile {profile} --out RESULT

The project's docs/adapter-protocol.md describes answer.json and scene.json.
"""


@dataclass(frozen=True)
class Additions:
    """The fresh and the large cases of a kit. `tasks` has a digest of the files for the key of each task."""

    seed: int | None = None
    seed_is_drawn: bool = False
    tasks: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, folder: Path) -> Self:
        added = load(folder / KIT_FILE, "kit").get("additions", {})
        return cls(**{one.name: added[one.name] for one in fields(cls) if one.name in added})

    def holds(self, task: Task) -> bool:
        """Not if a later release makes other files for that case."""
        return self.tasks.get(task.key) == _files_digest(task.case)


def make_kit(
    folder: Path,
    profile: str,
    roles: Sequence[Role],
    corpus: Sequence[Case],
    digest: str,
    cases: Sequence[str] = (),
    parts: Sequence[str] = (),
    *,
    seed: int | None = None,
    is_whole: bool = False,
) -> int:
    """Returns the number of tasks.

    `cases` are patterns of IDs, and `parts` the abilities that bring further tasks. If the corpus `is_whole`,
    the large cases are added, and a `seed` is drawn.
    """
    if folder.exists() and any(folder.iterdir()):
        raise ToolError(f"{folder} is not empty")
    claims = Claims(abilities=tuple(dict.fromkeys((*ALL_ABILITIES, *parts))), requirements=("*",))
    is_drawn = is_whole and seed is None
    seed = draw_seed() if is_drawn else seed
    frozen = {case.id: case for case in corpus if not (is_whole and LARGE in case.features)}
    small = [*frozen.values(), *fresh_cases(profile, seed)]
    by_role = {role: tasks_for(role, claims, profile, small) for role in roles}
    large = [(role, one) for role in roles if is_whole for one in large_recipes(role, claims, profile)]
    large = [(role, recipe) for role, recipe in large if matching([recipe.id], map(whole_id, cases or ["*"]))]
    for task in large_tasks(large, dict.fromkeys(roles, claims)):
        by_role[task.role].append(task)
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
    listed = dict(
        sorted(
            (task.name(salt), _files_digest(task.case)) for task in tasks if whole_id(task.case.id) in frozen
        )
    )
    added = dict(
        sorted((task.key, _files_digest(task.case)) for task in tasks if whole_id(task.case.id) not in frozen)
    )
    additions = asdict(Additions(seed, is_drawn, added))
    files = {
        TOOL_FILE: f'name = "unnamed product"\nversion = "unknown"\n{tables}',
        "README.txt": _INSTRUCTIONS.format(profile=profile),
        KIT_FILE: json.dumps(heading | {"tasks": listed, "additions": additions}, indent=1),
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
        definition = load(self._folder / TOOL_FILE, "tool")
        try:
            declared = Declaration.from_json(declaration_of(definition, definition.get("version", "")))
        except DocumentError as error:
            raise DocumentError(f"{self._folder / TOOL_FILE}: {error}") from error
        # A kit was made before any profiles or editions were named.
        return replace(
            declared, roles={role: replace(c, profiles=(), editions=()) for role, c in declared.roles.items()}
        )

    def interrupt(self) -> None:
        """Nothing runs."""

    @contextmanager
    def attempt(self, task: Task) -> Iterator[Attempt]:
        folder = self._folder / task.role / task.name(self._salt)
        reply = Reply(Outcome.ADAPTER_ERROR, f"there is no answer in {task.role}/{folder.name}/answer")
        if any((folder / "answer").glob("[!.]*")):
            reply = Reply().with_answer_file(folder / "answer")
        yield Attempt(reply, folder, 0)
