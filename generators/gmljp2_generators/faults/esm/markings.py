"""Classification and copyright, in the IPR box and in the metadata. Every marking is fictitious."""

from gmljp2_generators.builders.metadata import text
from gmljp2_generators.faults.boxes.editing import patched, removed
from gmljp2_generators.faults.esm.editing import IPR, RECORD, Change
from gmljp2_generators.faults.esm.families import LONE
from gmljp2_generators.faults.esm.rules import CLASSIFICATION, RIGHTS
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.elevation import COPYRIGHT

_SECRET = LONE.where(classification="secret", copyright=None)
_SECRET_VERSION_1 = _SECRET.where(version="1.0")
_COPYRIGHTED = LONE.where(classification="unclassified", copyright=COPYRIGHT)

_NO_BOX = together(removed("jp2i"), patched("ihdr", 13, "B", 0))
_UNMARKED = RECORD.remove(".//gmd:resourceConstraints[gmd:MD_SecurityConstraints]")
_LEGAL, _STATEMENT, _NOTICE = ".//gmd:MD_LegalConstraints", ".//gmd:useLimitation/*", "//jp:COPYRIGHT"

_SECRET.fault(
    "esm/classification/without-box",
    "The metadata says secret, but there is no IPR box.",
    _NO_BOX,
    fails={CLASSIFICATION, "DGIWG-A.3.1.8", "DGIWG-E.3"},
)
_SECRET.fault(
    "esm/classification/absent-from-metadata",
    "The IPR box says secret, but the metadata is silent.",
    _UNMARKED,
    fails={CLASSIFICATION, "DGIWG-A.3.1.7", "DGIWG-E.3"},
)
_SECRET.fault(
    "esm/classification/lower-in-box",
    "The IPR box says restricted, and the metadata secret.",
    IPR.text("//jp:IPR_USE_RESTRICTION", "restricted"),
    fails={CLASSIFICATION, "DGIWG-A.3.1.7", "DGIWG-E.3"},
)
for _name, _description, _change in (
    ("version-one-without-box", "A version 1 file's metadata says secret, without an IPR box.", _NO_BOX),
    (
        "version-one-box-only",
        "A version 1 file's IPR box says secret, but the metadata is silent.",
        _UNMARKED,
    ),
    (
        "misplaced-in-box",
        "A version 1 file's marking is not at its path in the IPR box.",
        IPR.rename("//jp:IPR_EXPLOITATION", "jp:IPR_DESCRIPTION"),
    ),
):
    _SECRET_VERSION_1.fault(f"esm/classification/{_name}", _description, _change, fails={CLASSIFICATION})
_SECRET_VERSION_1.fault(
    "esm/classification/no-keyword",
    "A version 1 file's IPR box and metadata agree on a word that is no classification.",
    IPR.text("//jp:IPR_USE_RESTRICTION", "hush"),
    RECORD.attribute(".//gmd:MD_ClassificationCode", "codeListValue", "hush"),
    fails={CLASSIFICATION},
)

_COPYRIGHTED.fault(
    "esm/copyright/shortened-in-box",
    "The IPR box leaves out the date and the claim.",
    IPR.text(_NOTICE, "© Example Mapping Agency"),
    warns={RIGHTS},
)
_COPYRIGHTED.fault(
    "esm/copyright/other-punctuation",
    "The metadata writes the notice with other punctuation.",
    RECORD.text(_STATEMENT, "Copyright (c) 2024, Example Mapping Agency; not for resale"),
)
_COPYRIGHTED.fault(
    "esm/copyright/limitation-without-box",
    "The metadata limits the use in free text, and claims no right.",
    _NO_BOX,
    RECORD.remove(f"{_LEGAL}/gmd:useConstraints"),
    RECORD.text(_STATEMENT, "Not for navigation."),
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

_COPYRIGHTED.fault(
    "esm/copyright/in-other-element", "The IPR box has its notice outside jp:COPYRIGHT.", _ELSEWHERE
)
_COPYRIGHTED.fault(
    "esm/copyright/licence-terms",
    "The IPR box and the metadata restrict the use in the same words, without a copyright.",
    IPR.text(_NOTICE, _LICENCE),
    _ELSEWHERE,
    _stating(_LICENCE, code="license"),
)
_COPYRIGHTED.fault(
    "esm/copyright/licence-code-only",
    "The metadata's only claim is the code license, and the IPR box has no notice.",
    _NO_NOTICE,
    _stating(code="license"),
    fails={RIGHTS},
)
_COPYRIGHTED.fault(
    "esm/copyright/waived",
    "The metadata says that there is neither a copyright nor a condition, and the IPR box has no notice.",
    _NO_NOTICE,
    _stating("This data is not subject to copyright.", "No conditions apply."),
)
_COPYRIGHTED.fault(
    "esm/copyright/public-domain",
    "The IPR box and the metadata both say public domain.",
    IPR.text(_NOTICE, "Public domain"),
    _stating("Public domain"),
)
_COPYRIGHTED.fault(
    "esm/copyright/claim-after-no",
    "The metadata's claim starts with the word No, and the IPR box has no notice.",
    _NO_NOTICE,
    _stating("No restrictions on viewing. Copyright 2024 Example Mapping Agency."),
    fails={RIGHTS},
)
_COPYRIGHTED.fault(
    "esm/copyright/in-two-statements",
    "The metadata spreads the notice over two statements.",
    _stating("© 2024 Example Mapping Agency.", "Not for resale."),
)
_COPYRIGHTED.fault(
    "esm/copyright/shortened-in-metadata",
    "The metadata gives only the holder, beside another limitation.",
    _stating("© Example Mapping Agency", "Unfit to navigate by."),
    warns={RIGHTS},
)
for _name, _description, _change in (
    ("without-box", "The metadata claims a copyright, but there is no IPR box.", _NO_BOX),
    (
        "absent-from-box",
        "The metadata claims a copyright, but the IPR box has no notice.",
        IPR.remove("//jp:IPR_DESCRIPTION"),
    ),
    (
        "absent-from-metadata",
        "The IPR box has a notice, but the metadata no legal constraints.",
        RECORD.remove(f"{_LEGAL}/.."),
    ),
    (
        "other-holder",
        "The IPR box and the metadata name different holders.",
        RECORD.text(_STATEMENT, "© 2019 Example Survey Office."),
    ),
    (
        "holder-absent-from-metadata",
        "The metadata has the word copyright, and nothing of the notice.",
        _stating("Copyright"),
    ),
):
    _COPYRIGHTED.fault(f"esm/copyright/{_name}", _description, _change, fails={RIGHTS})
