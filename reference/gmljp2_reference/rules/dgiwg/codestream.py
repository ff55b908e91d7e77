"""What DGIWG 104(2) asks of the codestreams."""

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.codestream.legality import Problem, precinct_problems
from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1, UNRESTRICTED
from gmljp2_reference.engine.findings import Checks, as_warnings, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import each, needed
from gmljp2_reference.results import Status
from gmljp2_reference.rules.j2k.profiles import profile_findings, rsiz_of
from gmljp2_reference.rules.j2k.subject import Stream, legal, per_codestream, streams

CODESTREAM = RuleSet("DGIWG 104(2)", streams)

_PROFILE_CODES = {"J2P0": PROFILE_0, "J2P1": PROFILE_1}


@CODESTREAM.rule("DGIWG-A.3.1.9", clause="A.3.1.9")
@per_codestream
def precinct_sizes_are_powers_of_two(stream: Stream) -> Checks:
    """Precinct sizes are powers of two.

    They are stored as exponents, so no other size can be written. What can go wrong is checked instead: there
    is one size for each resolution, and only the lowest has an exponent of 0. The style in force is judged: a
    COC before a COD, and a tile's before the main header's.
    """
    for style, _ in needed(stream.codestream.pairings or None, "the codestream has no readable SIZ and COD"):
        named = (Problem(code, f"{style.name}: {message}") for code, message in precinct_problems(style))
        yield from legal(named, style)
    stream.require_headers()


@CODESTREAM.rule("DGIWG-5.3.7.5", clause="5.3.7.5", level="should")
@per_codestream
def profile_1_is_used(stream: Stream) -> Checks:
    """A codestream conforms to Profile-1.

    By 5.3.7.3 one that indicates no profile is Profile-2, so Rsiz has to say so too. Profile-0 is a subset
    of Profile-1, and passes.
    """
    size = stream.size
    message = f"{rsiz_of(size)}; Profile-1, Rsiz 2, is recommended"
    yield size.rsiz in (PROFILE_0, PROFILE_1) or warn("rsiz-not-profile-1", message, size)
    if not stream.codestream.extension:
        checks = profile_findings(stream, PROFILE_1)
        yield from as_warnings(check for check in checks if check is True or check.status == Status.FAIL)


@CODESTREAM.rule("DGIWG-7.2.2", clause="7.2.2")
def listed_profile_is_kept(subject: tuple[Stream, ...]) -> Checks:
    """The first codestream keeps the profile that J2P0 or J2P1 in the compatibility list promises.

    DGIWG's Table B.1 is a summary, so the promise is held to ISO 15444-1 Table A.45, as under J2K-A.10. A
    codestream that keeps the restrictions without saying so in Rsiz warns.
    """
    first = subject[0]
    file_type = needed(jp2_file(first.delivery).file_type, "the file has no readable file type box")
    listed = (code for code in _PROFILE_CODES if code in file_type.compatibility)
    for code in each(listed, "the compatibility list has neither J2P0 nor J2P1"):
        profile, size = _PROFILE_CODES[code], first.size
        verdict = fail if first.codestream.extension else warn
        message = f"{code} is listed, but {rsiz_of(size)}"
        yield size.rsiz in (PROFILE_0, profile) or verdict("rsiz-not-as-listed", message, size)
        yield from profile_findings(first, profile)


@CODESTREAM.rule("DGIWG-B.2", clause="B.2")
@per_codestream
def only_profiles_0_to_2(stream: Stream) -> Checks:
    """A codestream is Profile-0, Profile-1 or unrestricted Part 1, which DGIWG calls Profile-2."""
    size, allowed = stream.size, (UNRESTRICTED, PROFILE_0, PROFILE_1)
    yield size.rsiz in allowed or fail("rsiz-not-allowed", f"{rsiz_of(size)}, expected 0, 1 or 2", size)
