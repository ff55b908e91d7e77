"""A family is one kind of scene under one profile. A recipe is a scene of a family, plus at most one change."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, dataclass, field, replace
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.truth import MarkingsTruth, Truth
from gmljp2_generators.specimen import Expectation, Files, Specimen


class Truthful(Protocol):
    """A scene: a frozen dataclass that knows the truth about the file that it becomes."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def name(self) -> str:
        """The stem of its file names."""

    def truth(self) -> Truth: ...

    def features(self) -> frozenset[str]: ...

    def warnings(self, profile: str) -> frozenset[str]:
        """The rules that warn about this scene, legal as it is."""

    def unchecked(self) -> frozenset[str]:
        """The rules that this scene, legal as it is, gives too little to check."""

    def without_warnings(self) -> Self:
        """This scene without the traits that draw warnings, which a fault might mask."""


class Editable(Protocol):
    """A draft: a scene's files before they become bytes."""

    def files(self) -> Files: ...


S = TypeVar("S", bound=Truthful)
D = TypeVar("D", bound=Editable)


def together(*edits: Callable[[D], None]) -> Callable[[D], None]:
    """Several edits as one, made in order."""

    def change(draft: D) -> None:
        for edit in edits:
            edit(draft)

    return change


@dataclass(frozen=True, eq=False)
class Family(Generic[S, D]):
    """One kind of scene under one profile, on which cases are declared.

    `base` is the scene of the corpus cases, and `draw` picks any valid scene. `where` sets the last three fields.
    """

    profile: str
    base: S = field(repr=False)
    draw: Callable[[Chooser], S] = field(repr=False)
    render: Callable[[S], D] = field(repr=False)
    recipes: list["Recipe[S, D]"] = field(default_factory=list, repr=False)
    given: Mapping[str, Any] = field(default_factory=dict, repr=False)
    options: Mapping[str, Any] = field(default_factory=dict, repr=False)
    whole: "Family[S, D] | None" = field(default=None, repr=False)

    def where(self, *, options: Mapping[str, Any] | None = None, **given: Any) -> Self:
        """The part of the family whose scenes have these fields set. A case's own keywords prevail."""
        options = self.options if options is None else options
        return replace(self, given={**self.given, **given}, options=options, whole=self.whole or self)

    def fault(
        self,
        case_id: str,
        description: str = "",
        *edits: Callable[[D], None],
        fails: Iterable[str] = (),
        warns: Iterable[str] = (),
        unchecked: Iterable[str] = (),
        passes: Iterable[str] = (),
        not_applicable: Iterable[str] = (),
        silences: Iterable[str] = (),
        misleading: bool = False,
        truth: MarkingsTruth | None = None,
        **given: Any,
    ) -> Callable[[Callable[[D], None]], Callable[[D], None]]:
        """Declare a case that makes these edits to a draft, in order.

        Without a description and edits, decorate the function that edits: its docstring is the description.

        `given` is as in `where`: it sets the fields that the edits rely on, which makes any scene suitable.
        A case that fails nothing is a legal oddity; it is `misleading` if the truth no longer holds.
        `silences` are the rules that warn about the scene, but not once it is edited. `truth` has the
        entries of the truth that the edits alter, such as a title that they remove.
        """
        if bool(description) != bool(edits):
            raise TypeError(f"{case_id} needs a description and an edit, or neither to decorate a function")
        expect = Expectation(*map(frozenset, (fails, warns, unchecked, passes, not_applicable)))
        silenced = frozenset(given.pop("mends", silences))  # the keyword's name in release 0.1.0

        def declare(text: str, *steps: Callable[[D], None]) -> None:
            self.where(**given)._add(
                case_id,
                " ".join(text.split()),
                change=together(*steps),
                expect=expect,
                misleading=misleading,
                silences=silenced,
                truth=truth or {},
            )

        def decorate(edit: Callable[[D], None]) -> Callable[[D], None]:
            declare(edit.__doc__ or "", edit)
            return edit

        if edits:
            declare(description, *edits)
        return decorate

    def scene(
        self,
        case_id: str,
        description: str,
        *,
        passes: Iterable[str] = (),
        not_applicable: Iterable[str] = (),
        **given: Any,
    ) -> None:
        """Name a valid scene: the base scene with these fields set."""
        expect = Expectation(passes=frozenset(passes), not_applicable=frozenset(not_applicable))
        self.where(**given)._add(case_id, description, expect=expect)

    def _add(self, case_id: str, description: str, **more: Any) -> None:
        family = self.whole or self
        self.recipes.append(Recipe(case_id, description, family, self.given, options=self.options, **more))

    def valid(self, scene: S) -> Specimen:
        """The scene as it is."""
        return Recipe("", "", self).apply(scene)


@dataclass(frozen=True, eq=False)
class Recipe(Generic[S, D]):
    """How to make one case: the fields to set in a scene, the change to its draft, and the result to expect."""

    id: str
    description: str = field(repr=False)
    family: Family[S, D] = field(repr=False)
    given: Mapping[str, Any] = field(default_factory=dict, repr=False)
    change: Callable[[D], None] | None = field(default=None, repr=False)
    expect: Expectation = field(default_factory=Expectation, repr=False)
    misleading: bool = field(default=False, repr=False)
    options: Mapping[str, Any] = field(default_factory=dict, repr=False)
    silences: frozenset[str] = field(default=frozenset(), repr=False)
    truth: MarkingsTruth = field(default_factory=MarkingsTruth, repr=False)

    @property
    def needs_options(self) -> bool:
        """Whether what is expected holds only under some option of `validate` other than `deep`."""
        return bool(self.options.keys() - {"deep"})

    def adapt(self, scene: S) -> S:
        """The nearest scene to which this recipe applies."""
        return replace(scene.without_warnings(), **self.given)

    def build(self, scene: S | None = None) -> Specimen:
        """Apply the recipe to a scene of its family; by default, to the base scene."""
        return self.apply(self.adapt(self.family.base if scene is None else scene))

    def apply(self, scene: S) -> Specimen:
        """Apply the recipe to a scene that already suits it."""
        draft = self.family.render(scene)
        if self.change is not None:
            self.change(draft)
        warns = (scene.warnings(self.family.profile) | self.expect.warns) - self.expect.fails - self.silences
        unchecked = self.expect.unchecked | (frozenset() if self.expect.fails else scene.unchecked())
        return Specimen(
            files=draft.files(),
            profile=self.family.profile,
            expect=replace(self.expect, warns=warns, unchecked=unchecked),
            truth={**scene.truth(), **self.truth},
            truth_holds=not self.expect.fails and not self.misleading,
            features=scene.features(),
            options=self.options,
        )

    cook, suit, mends = apply, adapt, property(lambda self: self.silences)  # their names in release 0.1.0
