"""Settles where an image lies. Wherever that takes a choice, the choice is the user's."""

from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.crs_fact import REPROJECT, is_defined, objection
from gmljp2_conformance.repair.readings import GDALS_NOTE, Reading, doubts_about, gml_readings, with_its_code
from gmljp2_conformance.repair.request import Refusal
from gmljp2_generators.scenes.placement import Placement, Site, number
from gmljp2_generators.scenes.supplied import GivenPlacement
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.delivery.companions import takes_coverage_documents
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.geo.compare import Aspect, compare
from gmljp2_reference.geo.crs import Crs, epsg_crs, same_horizontal_crs
from gmljp2_reference.geo.etrs89 import TABLE_2
from gmljp2_reference.geo.georeference import Georeference, StatedCrs, Unreadable
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.packaging import packaging
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.model.sidecars import each_sidecar
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.sidecars import sidecar_agrees

_EXCHANGED_BY_GDAL = b"GDAL_JP2K_ALT_OFFSETVECTOR_ORDER=TRUE"


@dataclass(frozen=True)
class _SiteInAnyCrs(Site):
    """Its axes are those that the reference reads, also for a polar CRS or one without a code."""

    crs: Crs | None = None

    @property
    def geographic(self) -> bool:
        return bool(self.crs and self.crs.geographic)

    @property
    def north_first(self) -> bool:
        return bool(self.crs and self.crs.north_first)


@dataclass(frozen=True)
class Place:
    """Where one image lies, by the chosen reading. If it `overrules_gml`, the file's GML must not stay as it is."""

    reading: Reading
    overrules_gml: bool = False

    @property
    def stated(self) -> Georeference:
        return self.reading.stated

    @property
    def crs(self) -> Crs | None:
        """As its EPSG code orders the axes, which CRS84 does not."""
        return self.stated.crs and epsg_crs(self.stated.crs.epsg)

    @property
    def placement(self) -> Placement | None:
        """None for a referenceable grid."""
        if (grid := self.stated.on_map()) is None:
            return None
        origin, column, row = (
            (Decimal(repr(east + 0.0)), Decimal(repr(north + 0.0)))
            for east, north in (grid.origin, grid.column, grid.row)
        )
        east, north = map(number, origin)
        site = _SiteInAnyCrs(self.crs.epsg if self.crs else 0, east, north, "0", "0", self.crs)
        return GivenPlacement(site, grid.width, grid.height, steps=(column, row))


def differences(own: Georeference, other: Georeference, *only: Aspect) -> list[str]:
    """What cannot be compared counts too. A negative ScaleY that is read as GDAL reads it does not."""
    found = compare(own, other, only or ("crs", "vertical", "position"))
    return [one.message for one in found if one.answer != "agree" and one.code != "scale-y-negative"]


def place_of(
    attempt: Attempt, index: int, image: CoverageImage | None, records: list[Georeference]
) -> Place | None:
    """Of one codestream, which `image` describes. None if nothing places it."""
    doubts = doubts_about(image, records) if image else {}
    others = _other_readings(attempt) if index == 0 else []
    lent = _lent_crs(attempt, image, others) if image and image.crs is None else None
    if lent and lent.north_first:
        doubts["axes-open"] = f"the GML does not name EPSG:{lent.epsg}, so it need not follow its axis order"
    root_box = packaging(attempt.delivery).root_box
    if image and root_box and _EXCHANGED_BY_GDAL in root_box.payload():
        doubts[GDALS_NOTE] = "a comment in the GML tells GDAL that the offset vectors are in the other order"
    of_gml = gml_readings(image, doubts, lent) if image else []
    literal = next((one for one in of_gml if one.is_as_written), None)
    for unusable in (one for one in others if isinstance(one.stated.grid, Unreadable)):
        attempt.notes.append(f"not used: {unusable}")
    others = [one for one in others if not isinstance(one.stated.grid, Unreadable)]
    sources = [*filter(None, [literal]), *others]
    placing = [one for one in sources if one.places]
    if not placing:
        _explain_the_lack(sources)
        return None
    chosen = placing[0]
    questions = [text for other in sources if other is not chosen for text in _against(chosen, other)]
    for one, other in combinations((source.stated for source in sources if source is not chosen), 2):
        questions += [found.message for found in compare(one, other, ["crs"]) if found.answer == "differ"]
    is_confirmed = len(placing) > 1 and not questions
    if not is_confirmed:
        questions += doubts.values() if chosen is literal else ()
        questions += doubts_about(chosen.image, []).values() if chosen.image and chosen is not literal else ()
    if questions:
        chosen = _trusted(attempt, index, questions, [*of_gml, *others])
        attempt.changes.append(f"placed codestream {index} by {chosen}")
    elif chosen is literal and chosen.stated.low != (0, 0) and len(placing) > 1:
        chosen = placing[1]  # it agrees with one of the two things that such an origin may mean
    if chosen.stated.literal:
        attempt.notes.append("GeoJP2 has a negative ScaleY: as in GDAL, the rows are taken to run south")
    overrules = lent is not None or (bool(questions) and (bool(doubts) or chosen is not literal))
    stated = _with_a_crs(attempt, chosen, sources)
    if (twin := _inspires_code(attempt, stated.crs)) and stated.affine and attempt.renews("code of the CRS"):
        attempt.changes.append(f"named the CRS EPSG:{twin.epsg}, as INSPIRE's Table 2 does")
        stated, overrules = replace(stated, crs=twin, grid=stated.on_map(), east_first=True), True
    return Place(replace(chosen, stated=stated), overrules)


def _inspires_code(attempt: Attempt, crs: Crs | None) -> Crs | None:
    """Of the same CRS, which may have its axes in the other order."""
    if not attempt.request.is_inspire or crs is None or crs.epsg in TABLE_2 or crs.axes > 2:
        return None
    twins = (epsg_crs(code) for code in TABLE_2 if same_horizontal_crs(code, crs.epsg))
    return next((twin for twin in twins if twin and twin.axes == 2), None)


def _other_readings(attempt: Attempt) -> list[Reading]:
    siz, file = attempt.size_of(0), attempt.file
    size = siz.width, siz.height
    boxes = (
        box.tags.stated_by("GeoJP2", box.offset, size) for box in geojp2_boxes(file) if not box.tags.is_blank
    )
    readings = [Reading("geojp2", with_its_code(stated)) for stated in boxes]
    for sidecar in each_sidecar(file.source, size):
        if sidecar.grid or sidecar.horizontal:
            named = replace(sidecar, source=f"the sidecar {sidecar.source!r}")
            readings.append(Reading("sidecar", with_its_code(named)))
    try:
        external = (
            takes_coverage_documents(attempt.request.profile) and first_raster(attempt.delivery).external
        )
    except NotChecked as reason:
        raise Refusal(f"the coverage GML beside the file cannot be used: {reason}") from reason
    return [Reading("coverage", external.georeference, external), *readings] if external else readings


def _against(own: Reading, other: Reading) -> list[str]:
    if other.trust == "sidecar":
        return [found.message for found in findings_in(sidecar_agrees(own.stated, other.stated))]
    return differences(own.stated, other.stated)


def _lent_crs(attempt: Attempt, image: CoverageImage, others: list[Reading]) -> Crs | None:
    """For a GML that has no EPSG code: that of the facts, or if it names no CRS at all, another source's."""
    if given := attempt.request.facts.epsg:
        return None if objection(image.georeference, given, attempt.request.trust) else epsg_crs(given)
    return None if image.systems else next((one.stated.crs for one in others if one.stated.crs), None)


def _explain_the_lack(sources: list[Reading]) -> None:
    if any(isinstance(one.stated.grid, tuple) for one in sources):
        raise Refusal(
            "the image is placed only by control points, which a rectified grid cannot carry",
            "resample it with gdalwarp, or put a world file and a .prj beside it",
        )
    if broken := [str(one) for one in sources if one.stated.grid and not _is_a_plain_grid(one)]:
        raise Refusal("no source gives a usable place", *broken)


def _is_a_plain_grid(reading: Reading) -> bool:
    grid = reading.image and reading.image.coverage.grid
    return bool(grid and grid.kind == "Grid")


def _trusted(attempt: Attempt, index: int, questions: list[str], readings: list[Reading]) -> Reading:
    trust = attempt.request.trust
    offered = [one for one in readings if one.places]
    named = [one for one in offered if one.trust == trust]
    if trust == "gml-as-written":
        named = [one for one in offered if one.trust.startswith("gml") and one.is_as_written]
    if named and not (clashes := [text for one in named[1:] for text in _against(named[0], one)]):
        return named[0]
    if named:
        raise Refusal(f"--trust {trust} names sources that disagree: remove the wrong one", *clashes)
    subject = f"the place of codestream {index}" if len(attempt.file.codestreams) > 1 else "the image's place"
    shown = {id(one.stated): one for one in reversed(readings)}
    choices = (
        f"--trust {one.trust}  {one}" if one.places else str(one) for one in readings if one in shown.values()
    )
    raise Refusal(f"{subject} is in question: choose with --trust", *dict.fromkeys(questions), *choices)


def _spell_the_same(own: Georeference, other: Georeference) -> bool:
    """Without a code, two CRSs cannot be compared in any other way."""
    mine, theirs = ([one.spelt and one.spelt.crs for one in source.horizontal] for source in (own, other))
    return own is other or (all(mine) and mine == theirs)


def _with_a_crs(attempt: Attempt, chosen: Reading, sources: list[Reading]) -> Georeference:
    """A source without one takes that of its kin, as a world file takes the .prj's; else any other, or the facts'."""
    stated, given = chosen.stated, attempt.request.facts.epsg
    naming = [one for one in (chosen, *sources) if one.stated.horizontal]
    naming = [one for one in naming if one.trust == chosen.trust] or naming
    lender = stated if stated.horizontal or not naming else naming[0].stated
    systems = Georeference(lender.source, None, lender.crs, lender.horizontal)
    rivals = (one.stated for one in naming if not _spell_the_same(lender, one.stated))
    if not stated.horizontal and (clashes := [t for one in rivals for t in differences(systems, one, "crs")]):
        raise Refusal(f"{stated.source} names no CRS, and the other sources disagree on it", *clashes)
    coded = (one.stated for one in naming if one.stated.crs and not differences(systems, one.stated, "crs"))
    crs = lender.crs or (
        None if chosen.image and stated.horizontal else next((one.crs for one in coded), None)
    )
    if given:
        if refusal := objection(systems, given, attempt.request.trust):
            raise refusal
        if crs is None or (chosen.image and chosen.image.crs is None):
            was = next((f", in place of {one}" for one in lender.horizontal), "")
            attempt.changes.append(f"took the CRS EPSG:{given} from the facts{was}")
        crs = crs or epsg_crs(given)
    if crs is None and not any(one.definition is not None for one in stated.horizontal):
        named = next(map(str, lender.horizontal), None)
        attempt.notes.append(
            f"{named} is no geographic or projected CRS that we can find in EPSG's register"
            if named
            else "no source names a CRS"
        )
        attempt.notes += [REPROJECT] * any(map(is_defined, lender.horizontal))
        attempt.missing.append("epsg")
    if crs is None or any(one.crs for one in stated.horizontal):
        return replace(stated, crs=crs)
    return replace(stated, crs=crs, horizontal=(StatedCrs.coded(crs.epsg, None),))
