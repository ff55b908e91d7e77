"""The reference systems between which a grid's operation or sensor model leads (OGC 16-083, clauses 6, 6.3 and 6.4)."""

from collections.abc import Sequence

from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.geo.crs import same_horizontal_crs
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.register import may_be_newer
from gmljp2_reference.gml.dictionary import crs_in, stated_crs
from gmljp2_reference.gml.grid import Grid
from gmljp2_reference.io.links import content_of
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of


def operation_reaches_the_crs(grid: Grid, operation: Element) -> Checks:
    """Its own target, and that of its last step, is the grid's external CRS."""
    if target := crs_in(child(operation, "targetCRS")):
        yield from _ends_in_the_crs(grid, [target])
    if steps := children(operation, "coordOperation"):
        yield from _chain(grid, crs_in(child(operation, "sourceCRS")), steps)


def _chain(grid: Grid, source: StatedCrs | None, steps: list[Element]) -> Checks:
    reached = [source] if source else []  # what the coordinates may be in by now; empty if that is not known
    for holder in steps:
        step = content_of(holder)
        start, end = crs_in(child(step, "sourceCRS")), crs_in(child(step, "targetCRS"))
        if not (start and end):
            reached = []
            continue
        # GML lets a step stand for its inverse.
        onward = [far for near, far in ((start, end), (end, start)) if _is_among(near, reached)]
        if reached:  # EPSG's own chains leave out conversions within a datum, so a gap is no sure fault
            message = (
                f"the step leads from {start} to {end}, but the coordinates before it are in {reached[0]}"
            )
            yield bool(onward) or warn("steps-do-not-chain", message, holder)
        reached = onward or [end, start]
    yield from _ends_in_the_crs(grid, reached)


def _ends_in_the_crs(grid: Grid, ends: Sequence[StatedCrs]) -> Checks:
    """Only codes prove that two systems differ."""
    if ends and (external := _external_crs(grid)):
        say = fail if all(one.epsg for one in (external, *ends)) else warn
        message = f"the operation leads to {ends[0]}, but the grid's srsName is {external}"
        yield _is_among(external, ends) or say("operation-target-differs", message, ends[0].at)


def model_fits_the_grid(grid: Grid) -> Checks:
    """An input is in the first CRS of gridCRS, and an output in the external CRS.

    DGIWG 104(2) D.2.3.1.2 says only that a model "usually" names them so. Other inputs and outputs are free.
    """
    models = [content_of(holder) for holder in children(grid.element, "sensorModel")]
    if any(model is None for model in models):
        return
    image, ground = _frames(models, "inputs"), _frames(models, "outputs")
    internal, external = crs_in(child(grid.element, "gridCRS")), _external_crs(grid)
    if external and _is_among(external, image) and not any(one.epsg for one in ground):
        image, ground = ground, image  # rational polynomials lead from the ground to the image
    if internal and image:
        message = f"the sensor model has the image in {image[0]}, but gridCRS starts with {internal}"
        yield _is_among(internal, image) or warn("model-frame-not-grid-crs", message, image[0].at)
    if external and ground:
        message = f"the sensor model leads to {ground[0]}, but the grid's srsName is {external}"
        yield _is_among(external, ground) or warn("model-target-differs", message, ground[0].at)


def _frames(models: Sequence[Element | None], side: str) -> list[StatedCrs]:
    """Those of the models' inputs or outputs, apart from those of times and of heights alone."""
    ports = (content_of(port) for model in models for port in children(child(model, side, "*")))
    frames = (
        stated_crs(text, part)
        for port in ports
        if port is not None
        for part in port.iter("{*}*")
        if (text := part.get("referenceFrame", "").strip()) and not local_name(part).startswith("Time")
    )
    return [one for one in frames if not one.gives_heights or (one.crs and one.crs.geographic)]


def _external_crs(grid: Grid) -> StatedCrs | None:
    return stated_crs(grid.srs_name, grid.element) if grid.srs_name else None


def _is_among(one: StatedCrs, others: Sequence[StatedCrs]) -> bool:
    """Also where that cannot be denied. The rules on CRS names say which code is too new to check."""
    if any(may_be_newer(crs.epsg) for crs in (one, *others)) and others:
        return True
    names = _names(one)
    return any(
        same_horizontal_crs(one.epsg, other.epsg) if one.epsg and other.epsg else names & _names(other)
        for other in others
    )


def _names(one: StatedCrs) -> set[str | Element | None]:
    """A CRS without a code is known by its link, its definition or its identifier."""
    return {one.text.strip(), one.definition, text_of(child(one.definition, "identifier"))} - {"", None}
