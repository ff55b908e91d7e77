"""A.6.1 and A.8.6: the default encoding."""

from collections import Counter

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, not_checked, note, warn
from gmljp2_reference.gml.namespaces import GML_3_1, GML_3_2, GMLCOV
from gmljp2_reference.io.xml import Element, elements_by_id, local_name, namespace_of
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.model.dataset.model import Part, data_set, data_set_document, theme_of
from gmljp2_reference.model.dataset.objects import GML_ID
from gmljp2_reference.rules.inspire_dataset import good_practice
from gmljp2_reference.rules.inspire_dataset.rasters import judged_rasters, rasters_have_coverages
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY
from gmljp2_reference.rules.inspire_dataset.together import files_are_accounted_for
from gmljp2_reference.rules.shared.schema_validity import ISO_19139, validity, well_formed
from gmljp2_reference.schemas.validation import schema_for

_BASE = "http://inspire.ec.europa.eu/schemas/base/{}"
_DATA_SETS = [f"{{{_BASE.format(version)}}}SpatialDataSet" for version in ("3.3", "4.0")]


@DELIVERY.rule("INSPIRE-OI-A.6.1", clause="A.6.1")
def default_encoding(delivery: Delivery) -> Checks:
    """The data set is in the default encoding: the theme's GML, with ranges inline or in an allowed format.

    That encoding meets ISO 19118 (NOTE 1). Its character set is UTF-8; another warns, since Article 13 allows
    one that the metadata names. Orthoimagery allows TIFF and JPEG 2000. Elevation allows TIFF; a range in HDF5
    warns there, since BAG is an alternative for hydrographic data only.
    """
    yield from files_are_accounted_for(delivery)
    yield from rasters_have_coverages(delivery)
    document, theme = data_set_document(delivery), theme_of(delivery)
    yield from well_formed(document, "the GML")
    for part in data_set(delivery).parts:
        yield from well_formed(part.document, "the GML")
        message = f"the GML is in {part.document.encoding!r}; the default encoding has UTF-8"
        yield part.document.is_utf_8 or warn("encoding-not-utf-8", message, part.root)
        if not _versions(part) and not good_practice.followers(part):
            versions = " or ".join(theme.namespaces.values())
            message = f"the GML does not use the {theme.name} application schema, {theme.prefix} {versions}"
            yield fail("application-schema-unused", message, part.root)
        else:
            old = next(part.root.iter(f"{{{GML_3_1}}}*"), None)
            yield old is None or fail(
                "gml-3-1-used", f"{local_name(old)} is of GML 3.1, expected GML 3.2", old
            )
    rasters = judged_rasters(delivery)
    for name, found, at in rasters.in_other_formats:
        message = f"the range {name!r} is not {' or '.join(theme.range_formats)}"
        if found == "HDF5" and theme is catalogue.ELEVATION:
            yield warn("range-format-alternative", f"{message}: BAG serves hydrographic data only", at)
        else:
            yield fail("range-format-not-allowed", message, at)
    for reason, at in rasters.missing:
        yield not_checked("raster-not-at-hand", reason, at)
    for domain in domains(delivery).values():
        if (file := domain.coverage.file) and not domain.is_aggregate:
            message = f"the gml:File of {domain.instance} names no file"
            yield bool(file.name) or fail("file-name-missing", message, file)


def _versions(part: Part) -> list[str]:
    known = part.theme.namespaces
    return [v for name, v in known.items() if next(part.root.iter(f"{{{name}}}*"), None) is not None]


@DELIVERY.rule("INSPIRE-OI-A.8.6", clause="A.8.6", needs_schemas=True)
def schema_validity(delivery: Delivery) -> Checks:
    """The GML is valid against the official schema of its theme and version.

    A collection of another standard, such as a WFS response, is not itself validated; each object in it is.
    Each version passes under each edition, though the current ones name oi 4.0 and el-cov 5.0 as the default.
    """
    for part in data_set(delivery).parts:
        theme = part.theme
        versions = _versions(part) or [max(theme.namespaces.values())]
        urls = [f"https://inspire.ec.europa.eu/schemas/{theme.prefix}/{v}/{theme.xsd}" for v in versions]
        bases = {_BASE.format(theme.bases[version]) for version in versions}
        further = sorted({namespace_of(one) for one in part.root.iter(*_DATA_SETS)} - bases)
        urls += (f"{base.replace('http:', 'https:')}/BaseTypes.xsd" for base in further)
        yield from good_practice.schemas_lacking(part)
        schema = schema_for(delivery.options, *urls, *ISO_19139)
        known = {*theme.namespaces, *bases, *further}
        roots = [part.root]
        if namespace_of(part.root) not in (*known, GML_3_2, GMLCOV) and (inner := _outermost(part)):
            roots = inner
            message = f"the objects were validated, but not the {local_name(part.root)!r} round them"
            yield note("collection-not-validated", message, part.root)
            for name, count in Counter(element.get(GML_ID) for element in part.root.iter("*")).items():
                if name is not None:
                    message = f"the gml:id {name!r} is used {count} times"
                    yield count <= 1 or fail("id-repeated", message, elements_by_id(part.root).get(name))
        if followers := good_practice.followers(part):
            descriptions = {one.element for one in followers if one.is_description}
            roots = [good_practice.without_extensions(root) for root in roots if root not in descriptions]
        for root in roots:
            yield from validity(schema, root, known)


def _outermost(part: Part) -> list[Element]:
    objects = {one.element: None for one in part.instances if one.kind != catalogue.IDENTIFIER}
    objects |= dict.fromkeys(part.root.iter(*_DATA_SETS))
    inner = [element for element in objects if not any(outer in objects for outer in element.iterancestors())]
    return [element for element in inner if element is not part.root]
