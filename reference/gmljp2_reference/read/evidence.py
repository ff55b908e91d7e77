"""Gathers what a report tells of a delivery beside its verdict. Nothing here can change a verdict."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.gml.coverage import is_aggregate
from gmljp2_reference.io.folder import Folder
from gmljp2_reference.io.xml import Element
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.read.classification import Markings
from gmljp2_reference.results import Companion, FileResult, Looks, RuleResult, Status, Tile, worst

_TOLD = (Status.FAIL, Status.WARN)


class Evidence:
    """That of one delivery, and of the rasters in it if it is a data set. `summed` fills as files are opened."""

    def __init__(self, summed: Mapping[str, Companion], *, footprints: bool) -> None:
        self._summed = summed
        self._footprints = footprints
        self._markings = Markings()
        self._tiles: list[FileResult] = []
        self._coverages: dict[Element, int] = {}
        self._shared: dict[RuleResult, RuleResult] = {}

    def of_member(self, member: Delivery, name: str, result: FileResult) -> None:
        """While a data set's raster is still open."""
        self._markings.read(member)
        part = member.member
        if part and part.absent and part.coverage is not None and is_aggregate(part.coverage):
            return  # on a map it would cover its members, and the gaps between them
        if self._footprints or member.options.thumbnails:
            kept = (one for one in result.results if one.status != Status.NOT_APPLICABLE)
            brief = tuple(one if one.status in _TOLD else self._bare(one) for one in kept)
            tile = replace(result, path=name, results=brief, looks=self._looks(member))
            if not (part and part.absent):
                summed = self._summed.get(member.source.name)
                tile = replace(tile, size=member.source.size, sha256=summed.sha256 if summed else None)
            if part and part.coverage is not None:
                self._coverages[part.coverage] = len(self._tiles)
            self._tiles.append(tile)

    def added_to(self, result: FileResult, delivery: Delivery) -> FileResult:
        self._markings.read(delivery)
        statuses = {one.id: one.status for one in result.results} if self._tiles else {}
        tiles = blame(delivery).added_to(self._tiles, self._coverages)
        return replace(
            result,
            size=None if isinstance(delivery.source, Folder) else delivery.source.size,
            classification=self._markings.summary(),
            looks=Looks() if self._tiles else self._looks(delivery),
            tiles=tuple(_tile(own, statuses) for own in tiles),
        )

    def _bare(self, result: RuleResult) -> RuleResult:
        bare = RuleResult(result.id, result.status)
        return self._shared.setdefault(bare, bare)

    def _looks(self, delivery: Delivery) -> Looks:
        looks = Looks()
        if self._footprints:
            from gmljp2_reference.read.footprints import footprints

            with suppress(Exception):  # it then counts as a file without a place
                looks = Looks(footprints(delivery))
        if delivery.options.thumbnails:
            try:
                from gmljp2_reference.read.thumbnail import thumbnail

                looks = replace(looks, thumbnail=thumbnail(delivery))
            except Exception as trouble:  # decoders raise many kinds of error on bad bytes
                looks = replace(looks, no_thumbnail=str(trouble) or type(trouble).__name__)
        return looks


def _tile(own: FileResult, of_data_set: dict[str, Status]) -> Tile:
    """A raster is never worse on a rule than its data set, whose profile may overrule a finding."""
    upheld = tuple(
        one
        for one in own.results
        if one.id in of_data_set and worst((one.status, of_data_set[one.id])) == of_data_set[one.id]
    )
    told = tuple(one for one in upheld if one.status in _TOLD)
    return Tile(own.path, replace(own, results=upheld).verdict, told, own.looks, own.size, own.sha256)
