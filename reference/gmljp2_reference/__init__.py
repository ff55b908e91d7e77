"""Reads and judges georeferenced JPEG 2000.

The public names load on first use, so that importing the encoder alone brings in no parser or rule.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gmljp2_reference.moved import MovedModules

if TYPE_CHECKING:
    from gmljp2_reference.delivery.options import Options
    from gmljp2_reference.read.description import describe
    from gmljp2_reference.read.heights import Elevation, ElevationError, read_elevation
    from gmljp2_reference.results import FileResult, Finding, RuleResult, Status, Verdict
    from gmljp2_reference.validation import validate

__all__ = [
    "Elevation",
    "ElevationError",
    "FileResult",
    "Finding",
    "Options",
    "RuleResult",
    "Status",
    "Verdict",
    "describe",
    "read_elevation",
    "validate",
]

_MODULES = {
    **dict.fromkeys(("Elevation", "ElevationError", "read_elevation"), "read.heights"),
    "Options": "delivery.options",
    "describe": "read.description",
    "validate": "validation",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'results')}"), name)


MovedModules(
    __name__,
    {
        "companions": "delivery.companions",
        "crs": "geo.crs",
        "dataset": "model.dataset",
        "dataset.overlay": "geo.overlay",
        "dataset.ground": "model.dataset.areas",
        "description": "read.description",
        "elevation": "model",
        "elevation.dataset": "model.elevation",
        "elevation.reading": "read.heights",
        "elevation.samples": "read.samples",
        "elevation.units": "geo.units",
        "elevation.vertical": "gml.dictionary model.elevation",
        "elevation.voids": "gml.voids",
        "etrs89": "geo.etrs89",
        "evidence": "read.excerpts",
        "geotiff": "tiff.geotiff",
        "gml.file": "model.gmljp2",
        "gml.frame": "geo.affine",
        "gml.packaging": "model.packaging",
        "gml.placed": "model.coverage_image",
        "inspire": "model",
        "inspire.georeference": "geo.georeference",
        "inspire.location": "model.location",
        "inspire.parts": "model.parts",
        "inspire.raster": "model.raster",
        "judging": "engine.runner",
        "metadata.agreement": "geo.compare",
        "metadata.extent": "geo.extent",
        "metadata.locating": "model.records",
        "multipart": "io.multipart",
        "options": "delivery.options",
        "rules.checks": "rules.shared",
        "rules.checks.extents": "rules.shared.agreement",
        "rules.checks.inspire_domain": "rules.shared.coverage_documents",
        "rules.checks.inspire_envelope": "rules.shared.coverage_documents",
        "rules.checks.inspire_mapping": "rules.shared.range_type rules.shared.coverage_documents",
        "rules.checks.srs_names": "rules.shared.agreement",
        "rules.declaration": "engine.rule",
        "rules.esm.groups": "rules.esm",
        "rules.esm.metadata_rows": "rules.esm.appendices",
        "rules.inspire_crs.raster": "rules.inspire_crs",
        "rules.inspire_dataset.suite": "rules.inspire_dataset",
        "rules.inspire_grid.definition": "rules.inspire_grid",
        "rules.ogc_05_047.encoding": "rules.ogc_05_047",
        "rules.ogc_05_047.packaging": "rules.ogc_05_047",
        "sources": "io",
        "undecided": "outcomes",
        "xmltext": "io.xml",
        "zoned_grid": "geo.zoned_grid",
    },
    {
        "Frame": "AffineGrid",
        "Ground": "CoverageAreas",
        "Placed": "CoverageImage",
        "Survey": "GeometryReader",
        "inspire_raster": "first_raster",
        "registered_crs": "epsg_crs",
        "registered_geodesy": "geodesy_of",
    },
)
