"""References inside a file, by the `gmljp2:` scheme."""

from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks, fail, held, not_checked
from gmljp2_reference.gml.references import InternalUri, Reference, codestream_named
from gmljp2_reference.io.links import Dangling, Elsewhere, resolve
from gmljp2_reference.model.gmljp2 import Gmljp2File

_FORMS = "gmljp2://codestream/NUMBER or gmljp2://xml/LABEL[#ID]"


def uri_syntax(references: Iterable[Reference]) -> Checks:
    for reference in references:
        yield InternalUri.parse(reference.uri) is not None or fail(
            "uri-malformed", f"{reference} is not of the form {_FORMS}", reference
        )


def xml_references_resolve(file: Gmljp2File, references: Iterable[Reference]) -> Checks:
    for reference in references:
        uri = file.internal_uri(reference.uri)
        if uri is None or uri.resource != "xml":
            continue
        target = resolve(f"gmljp2://xml/{uri.name}#{uri.fragment or ''}", reference.element)
        if isinstance(target, Elsewhere):
            why = "names a document that is not well formed" if target.broken else "is not evaluated"
            yield not_checked("box-unreadable", f"{reference} {why}", reference)
        elif isinstance(target, Dangling):
            yield fail("reference-dangling", f"{reference} names nothing: {target.why}", reference)
        else:
            yield held()


def codestream_references_resolve(file: Gmljp2File, references: Iterable[Reference]) -> Checks:
    count = len(file.jp2.codestreams)
    for reference in references:
        if (number := codestream_named(reference.uri)) is None:
            continue
        if number < count:
            yield held()
        elif count == 0 or not file.jp2.tree.complete:
            message = f"{reference} names a codestream that cannot be found"
            yield not_checked("codestream-not-found", message, reference)
        else:
            message = f"{reference} names no codestream: the file has {count}, numbered from 0"
            yield fail("reference-names-no-codestream", message, reference)
