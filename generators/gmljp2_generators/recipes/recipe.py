"""A family is one kind of scene under one profile. A recipe is a scene of a family, plus at most one change."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, dataclass, field, replace
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.specimen import Expectation, Files, Specimen


class Truthful(Protocol):
    """A scene: a frozen dataclass that knows the truth about the file that it becomes."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def name(self) -> str:
        """The stem of its file names."""

    def truth(self) -> dict[str, Any]: ...

    def features(self) -> frozenset[str]: ...

    def warnings(self, profile: str) -> frozenset[str]:
        """The rules that warn about this scene, legal as it is."""

    def quiet(self) -> Self:
        """This scene without the traits that draw warnings, which a fault might mask."""


class Editable(Protocol):
    """A draft: a scene's files before they become bytes."""

    def files(self) -> Files: ...


S = TypeVar("S", bound=Truthful)
D = TypeVar("D", bound=Editable)


@dataclass(frozen=True, eq=False)
class Family(Generic[S, D]):
    """`base` is the scene of the corpus cases, and `draw` picks any valid scene."""

    profile: str
    base: S = field(repr=False)
    draw: Callable[[Chooser], S] = field(repr=False)
    render: Callable[[S], D] = field(repr=False)
    recipes: list["Recipe[S, D]"] = field(default_factory=list, repr=False)

    def fault(
        self,
        case_id: str,
        *,
        fails: Iterable[str] = (),
        warns: Iterable[str] = (),
        unchecked: Iterable[str] = (),
        passes: Iterable[str] = (),
        not_applicable: Iterable[str] = (),
        mends: Iterable[str] = (),
        misleading: bool = False,
        truth: Mapping[str, Any] | None = None,
        options: Mapping[str, Any] | None = None,
        **given: Any,
    ) -> Callable[[Callable[[D], None]], Callable[[D], None]]:
        """Declare a change to a draft. Its docstring is the published description.

        `given` sets the scene's fields that the change relies on, which makes any scene suitable.
        A change that fails nothing is a legal oddity; it is `misleading` if the truth no longer holds.
        `mends` are the rules that warn about the scene, but not once it is changed. `truth` has the
        entries of the truth that the change alters, such as a title that it removes.
        """

        def declare(change: Callable[[D], None]) -> Callable[[D], None]:
            description = " ".join((change.__doc__ or "").split())
            expect = Expectation(*map(frozenset, (fails, warns, unchecked, passes, not_applicable)))
            self.recipes.append(
                Recipe(
                    case_id,
                    description,
                    self,
                    given,
                    change,
                    expect,
                    misleading,
                    options or {},
                    frozenset(mends),
                    truth or {},
                )
            )
            return change

        return declare

    def scene(
        self,
        case_id: str,
        description: str,
        *,
        passes: Iterable[str] = (),
        not_applicable: Iterable[str] = (),
        options: Mapping[str, Any] | None = None,
        **given: Any,
    ) -> None:
        """Name a valid scene: the base scene with these fields set."""
        expect = Expectation(passes=frozenset(passes), not_applicable=frozenset(not_applicable))
        self.recipes.append(Recipe(case_id, description, self, given, expect=expect, options=options or {}))

    def valid(self, scene: S) -> Specimen:
        """The scene as it is."""
        return Recipe("", "", self).cook(scene)


@dataclass(frozen=True, eq=False)
class Recipe(Generic[S, D]):
    id: str
    description: str = field(repr=False)
    family: Family[S, D] = field(repr=False)
    given: Mapping[str, Any] = field(default_factory=dict, repr=False)
    change: Callable[[D], None] | None = field(default=None, repr=False)
    expect: Expectation = field(default_factory=Expectation, repr=False)
    misleading: bool = field(default=False, repr=False)
    options: Mapping[str, Any] = field(default_factory=dict, repr=False)
    mends: frozenset[str] = field(default=frozenset(), repr=False)
    truth: Mapping[str, Any] = field(default_factory=dict, repr=False)

    def suit(self, scene: S) -> S:
        """The nearest scene to which this recipe applies."""
        return replace(scene.quiet(), **self.given)

    def build(self, scene: S | None = None) -> Specimen:
        """Apply the recipe to a scene of its family; by default, to the base scene."""
        return self.cook(self.suit(self.family.base if scene is None else scene))

    def cook(self, scene: S) -> Specimen:
        """Apply the recipe to a scene that already suits it."""
        draft = self.family.render(scene)
        if self.change is not None:
            self.change(draft)
        warns = (scene.warnings(self.family.profile) | self.expect.warns) - self.expect.fails - self.mends
        return Specimen(
            files=draft.files(),
            profile=self.family.profile,
            expect=replace(self.expect, warns=warns),
            truth={**scene.truth(), **self.truth},
            truth_holds=not self.expect.fails and not self.misleading,
            features=scene.features(),
            options=self.options,
        )
