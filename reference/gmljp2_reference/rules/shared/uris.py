"""References inside a file, by the `gmljp2:` scheme."""

from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks, fail, held, not_checked
from gmljp2_reference.gml.references import InternalUri, Reference, codestream_named
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.model.packaging import OUTER_LABEL

_FORMS = "gmljp2://codestream/NUMBER or gmljp2://xml/LABEL[#ID]"


def uri_syntax(references: Iterable[Reference]) -> Checks:
    for reference in references:
        message = f"{reference} is not of the form {_FORMS}"
        yield InternalUri.parse(reference.uri) is not None or fail("uri-malformed", message, reference)


def xml_references_resolve(file: Gmljp2File, references: Iterable[Reference]) -> Checks:
    for reference in references:
        uri = file.internal_uri(reference.uri)
        if uri is None or uri.resource != "xml":
            continue
        document = file.document_named(uri.name)
        if document is None:
            message = f"{reference} names no box: none in {OUTER_LABEL} is labelled {uri.name!r}"
            yield fail("reference-names-no-box", message, reference)
        elif document.root is None:
            message = f"{reference} names a document that is not well formed"
            yield not_checked("box-unreadable", message, reference)
        else:
            message = f"{reference} names no element: {uri.name!r} has no id {uri.fragment!r}"
            yield file.target(reference.uri) is not None or fail("reference-dangling", message, reference)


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
