"""Classification and copyright, in the IPR box and in the metadata. Every marking is fictitious."""

from gmljp2_generators.builders.metadata import text
from gmljp2_generators.faults.boxes.editing import patched, removed
from gmljp2_generators.faults.declaring import together
from gmljp2_generators.faults.esm.editing import (
    CLASSIFICATION,
    IPR,
    LONE,
    RECORD,
    RIGHTS,
    VERSION_1,
    Change,
    cases,
)
from gmljp2_generators.scenes.elevation import COPYRIGHT

secret = cases(LONE, classification="secret", copyright=None)
secret_first = cases(VERSION_1, classification="secret", copyright=None)
copyrighted = cases(LONE, classification="unclassified", copyright=COPYRIGHT)

_NO_BOX = together(removed("jp2i"), patched("ihdr", 13, "B", 0))
_UNMARKED = RECORD.remove(".//gmd:resourceConstraints[gmd:MD_SecurityConstraints]")
_LEGAL, _STATEMENT, _NOTICE = ".//gmd:MD_LegalConstraints", ".//gmd:useLimitation/*", "//jp:COPYRIGHT"

secret(
    "esm/classification/without-box",
    "The metadata says secret, but there is no IPR box.",
    _NO_BOX,
    fails={CLASSIFICATION, "DGIWG-A.3.1.8", "DGIWG-E.3"},
)
secret(
    "esm/classification/absent-from-metadata",
    "The IPR box says secret, but the metadata is silent.",
    _UNMARKED,
    fails={CLASSIFICATION, "DGIWG-A.3.1.7", "DGIWG-E.3"},
)
secret(
    "esm/classification/lower-in-box",
    "The IPR box says restricted, and the metadata secret.",
    IPR.text("//jp:IPR_USE_RESTRICTION", "restricted"),
    fails={CLASSIFICATION, "DGIWG-A.3.1.7", "DGIWG-E.3"},
)
secret_first(
    "esm/classification/version-one-without-box",
    "A version 1 file's metadata says secret, without an IPR box.",
    _NO_BOX,
    fails={CLASSIFICATION},
)
secret_first(
    "esm/classification/version-one-box-only",
    "A version 1 file's IPR box says secret, but the metadata is silent.",
    _UNMARKED,
    fails={CLASSIFICATION},
)
secret_first(
    "esm/classification/misplaced-in-box",
    "A version 1 file's marking is not at its path in the IPR box.",
    IPR.rename("//jp:IPR_EXPLOITATION", "jp:IPR_DESCRIPTION"),
    fails={CLASSIFICATION},
)
secret_first(
    "esm/classification/no-keyword",
    "A version 1 file's IPR box and metadata agree on a word that is no classification.",
    together(
        IPR.text("//jp:IPR_USE_RESTRICTION", "hush"),
        RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "hush"),
    ),
    fails={CLASSIFICATION},
)

copyrighted(
    "esm/copyright/without-box",
    "The metadata claims a copyright, but there is no IPR box.",
    _NO_BOX,
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/absent-from-box",
    "The metadata claims a copyright, but the IPR box has no notice.",
    IPR.remove("//jp:IPR_DESCRIPTION"),
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/absent-from-metadata",
    "The IPR box has a notice, but the metadata no legal constraints.",
    RECORD.remove(f"{_LEGAL}/.."),
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/other-holder",
    "The IPR box and the metadata name different holders.",
    RECORD.text(_STATEMENT, "© 2019 Example Survey Office."),
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/shortened-in-box",
    "The IPR box leaves out the date and the claim.",
    IPR.text(_NOTICE, "© Example Mapping Agency"),
    warns={RIGHTS},
)
copyrighted(
    "esm/copyright/other-punctuation",
    "The metadata writes the notice with other punctuation.",
    RECORD.text(_STATEMENT, "Copyright (c) 2024, Example Mapping Agency; not for resale"),
)
copyrighted(
    "esm/copyright/limitation-without-box",
    "The metadata limits the use in free text, and claims no right.",
    together(
        _NO_BOX, RECORD.remove(f"{_LEGAL}/gmd:useConstraints"), RECORD.text(_STATEMENT, "Not for navigation.")
    ),
    warns={RIGHTS},
    truth={"authority": None},
    releasable_to=(),
)


def _stating(*statements: str, code: str = "otherRestrictions") -> Change:
    return together(
        RECORD.replace(f"{_LEGAL}/gmd:useLimitation", "".join(text("useLimitation", s) for s in statements)),
        RECORD.attribute(f"{_LEGAL}/gmd:useConstraints/*", "codeListValue", code),
    )


_NO_NOTICE = IPR.remove("//jp:IPR_DESCRIPTION")
_ELSEWHERE = IPR.rename(_NOTICE, "jp:IPR_CAPTION")
_LICENCE = "Licensed for training only."

copyrighted("esm/copyright/in-other-element", "The IPR box has its notice outside jp:COPYRIGHT.", _ELSEWHERE)
copyrighted(
    "esm/copyright/licence-terms",
    "The IPR box and the metadata restrict the use in the same words, without a copyright.",
    together(IPR.text(_NOTICE, _LICENCE), _ELSEWHERE, _stating(_LICENCE, code="license")),
)
copyrighted(
    "esm/copyright/licence-code-only",
    "The metadata's only claim is the code license, and the IPR box has no notice.",
    together(_NO_NOTICE, _stating(code="license")),
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/waived",
    "The metadata says that there is neither a copyright nor a condition, and the IPR box has no notice.",
    together(_NO_NOTICE, _stating("This data is not subject to copyright.", "No conditions apply.")),
)
copyrighted(
    "esm/copyright/public-domain",
    "The IPR box and the metadata both say public domain.",
    together(IPR.text(_NOTICE, "Public domain"), _stating("Public domain")),
)
copyrighted(
    "esm/copyright/claim-after-no",
    "The metadata's claim starts with the word No, and the IPR box has no notice.",
    together(_NO_NOTICE, _stating("No restrictions on viewing. Copyright 2024 Example Mapping Agency.")),
    fails={RIGHTS},
)
copyrighted(
    "esm/copyright/in-two-statements",
    "The metadata spreads the notice over two statements.",
    _stating("© 2024 Example Mapping Agency.", "Not for resale."),
)
copyrighted(
    "esm/copyright/shortened-in-metadata",
    "The metadata gives only the holder, beside another limitation.",
    _stating("© Example Mapping Agency", "Unfit to navigate by."),
    warns={RIGHTS},
)
copyrighted(
    "esm/copyright/holder-absent-from-metadata",
    "The metadata has the word copyright, and nothing of the notice.",
    _stating("Copyright"),
    fails={RIGHTS},
)
