"""References inside a file, by the `gmljp2:` scheme."""

from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.gml.references import InternalUri, Reference, codestream_named
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.model.packaging import OUTER_LABEL
from gmljp2_reference.rules.findings import fail, not_checked

_FORMS = "gmljp2://codestream/NUMBER or gmljp2://xml/LABEL[#ID]"


def uri_syntax(references: Iterable[Reference]) -> Checks:
    for reference in references:
        if InternalUri.parse(reference.uri) is None:
            yield fail(f"{reference} is not of the form {_FORMS}", at=reference)


def xml_references_resolve(file: Gmljp2File, references: Iterable[Reference]) -> Checks:
    for reference in references:
        uri = file.internal_uri(reference.uri)
        if uri is None or uri.resource != "xml":
            continue
        document = file.document_named(uri.name)
        if document is None:
            yield fail(
                f"{reference} names no box: none in {OUTER_LABEL} is labelled {uri.name!r}", at=reference
            )
        elif document.root is None:
            yield not_checked(f"{reference} names a document that is not well formed", at=reference)
        elif file.target(reference.uri) is None:
            yield fail(f"{reference} names no element: {uri.name!r} has no id {uri.fragment!r}", at=reference)


def codestream_references_resolve(file: Gmljp2File, references: Iterable[Reference]) -> Checks:
    count = len(file.jp2.codestreams)
    for reference in references:
        number = codestream_named(reference.uri)
        if number is None or number < count:
            continue
        if count == 0 or not file.jp2.tree.complete:
            yield not_checked(f"{reference} names a codestream that cannot be found", at=reference)
        else:
            yield fail(
                f"{reference} names no codestream: the file has {count}, numbered from 0", at=reference
            )
