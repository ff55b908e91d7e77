"""`gmljp2 verify`, and the evidence in a result."""

import json
import shutil
from hashlib import sha256
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    PublicFormat,
)

from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.results.conclusions import conclusions
from gmljp2_conformance.certification.results.saving import save_result
from gmljp2_conformance.certification.tasks import scope

OUT = Path("out")


@pytest.fixture
def failed(certified, fake):
    return certified(fake("passes-all"), "--role", "validator", "--tester", "A. Lab")[1]


def write_keys(name, key, *, ssh=False, encryption=None):
    form = PrivateFormat.OpenSSH if ssh else PrivateFormat.PKCS8
    Path(name).write_bytes(key.private_bytes(Encoding.PEM, form, encryption or NoEncryption()))
    public = (
        (Encoding.OpenSSH, PublicFormat.OpenSSH) if ssh else (Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)
    )
    Path(f"{name}.pub").write_bytes(key.public_key().public_bytes(*public))


def test_a_result_names_what_it_rests_on(failed, certified, fake):
    assert failed["tool"]["definition_sha256"] == sha256(fake("passes-all").read_bytes()).hexdigest()
    page = (OUT / "report.html").read_text(encoding="utf-8")
    assert all(
        fact in page for fact in ("A. Lab", failed["environment"]["epsg"], failed["environment"]["platform"])
    )
    right = certified(fake("none"), "--role", "validator")[1]
    pairs = zip(failed["cases"], right["cases"], strict=True)
    assert all((one["answer_sha256"] == other["answer_sha256"]) == one["valid"] for one, other in pairs)


def test_an_untouched_result_verifies_in_every_role(gmljp2, certified):
    result = certified("reference")[1]
    (OUT / "result.json").write_text(json.dumps(result, sort_keys=True))
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, result["summary"] in ended.output) == (0, True), ended.output


def first(entries, key, value):
    return next(entry for entry in entries if entry[key] == value)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda r: r.update(verdict="pass"), "verdict is 'pass', and the record gives 'fail'"),
        (lambda r: first(r["requirements"], "status", "fail").update(status="pass"), "[DGIWG-C.1.1].status"),
        (lambda r: first(r["cases"], "outcome", "wrong").update(outcome="correct"), ".outcome is 'correct'"),
        (lambda r: r["table_b2"][0]["use"].update(support="S"), "table_b2[0].use.support"),
    ],
)
def test_a_changed_conclusion_is_found_even_under_a_new_seal(gmljp2, failed, edit, said):
    edit(failed)
    save_result(failed, OUT)
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, said in ended.output) == (1, True), ended.output


@pytest.mark.parametrize(
    "edit",
    [
        lambda r: r.update(tester="Another"),
        lambda r: r.update(verdict="excellent"),
        lambda r: r.update(suite_version="9"),
        lambda r: r["cases"][0].update(answer_sha256="0"),
        lambda r: r.pop("record"),
        lambda r: r.pop("seal"),
    ],
)
def test_any_other_edit_is_found(gmljp2, failed, edit):
    edit(failed)
    (OUT / "result.json").write_text(json.dumps(failed))
    assert gmljp2("verify", OUT).exit_code == 1


def test_a_changed_or_missing_page_is_found(gmljp2, failed):
    page = OUT / "report.html"
    page.write_text(page.read_text("utf-8").replace("Does not conform", "Conforms"), "utf-8")
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, "report.html is not the page of" in ended.output) == (1, True)
    page.unlink()
    assert gmljp2("verify", OUT).exit_code == 1


def test_failing_cases_cannot_be_left_out(gmljp2, failed, monkeypatch):
    monkeypatch.setattr("gmljp2_conformance.certification.verifying.SHIPPED", scope.SHIPPED)
    kept = [Graded.from_json(case) for case in failed["cases"] if case["outcome"] == "correct"]
    save_result(failed | conclusions(failed, kept), OUT)
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, f"it has {len(kept)} of" in ended.output) == (1, True)


def test_what_cannot_be_graded_again_is_told_apart(gmljp2, failed):
    save_result(failed | {"suite_version": "9"}, OUT)
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, "Only version 9" in ended.output) == (3, True)
    shutil.copy(Path(__file__).parents[1] / "compatibility/release-0.1.0/result.json", OUT)
    ended = gmljp2("verify", OUT)
    assert (ended.exit_code, "no record to verify" in ended.output) == (3, True)
    (OUT / "result.json").write_text("[]")
    assert gmljp2("verify", OUT).exit_code == gmljp2("verify", "nowhere").exit_code == 2


@pytest.mark.parametrize(
    ("make", "ssh"),
    [
        (ed25519.Ed25519PrivateKey.generate, False),
        (ed25519.Ed25519PrivateKey.generate, True),
        (lambda: ec.generate_private_key(ec.SECP256R1()), False),
        (lambda: rsa.generate_private_key(65537, 2048), False),
    ],
)
def test_a_signature_binds_the_result_to_the_key(gmljp2, certified, fake, make, ssh):
    write_keys("lab", make(), ssh=ssh)
    write_keys("other", ed25519.Ed25519PrivateKey.generate())
    result = certified(fake("none"), "--role", "validator", "--sign", "lab")[1]
    assert [gmljp2("verify", OUT, "--key", key).exit_code for key in ("lab.pub", "other.pub", "lab")] == [
        0,
        1,
        2,
    ]
    signature = (OUT / "result.json.sig").read_bytes()
    save_result(result | {"tester": "Another"}, OUT)
    assert "there is no result.json.sig" in gmljp2("verify", OUT, "--key", "lab.pub").output
    (OUT / "result.json.sig").write_bytes(signature)
    assert (gmljp2("verify", OUT).exit_code, gmljp2("verify", OUT, "--key", "lab.pub").exit_code) == (0, 1)


def test_a_key_that_cannot_be_opened_stops_the_run_before_it_starts(gmljp2, fake, monkeypatch):
    write_keys("lab", ed25519.Ed25519PrivateKey.generate(), encryption=BestAvailableEncryption(b"word"))
    words = (
        "certify",
        fake("none"),
        "--profile",
        "dgiwg",
        "--role",
        "validator",
        "--out",
        OUT,
        "--sign",
        "lab",
    )
    ended = gmljp2(*words)
    assert (ended.exit_code, "GMLJP2_KEY_PASSPHRASE" in ended.output, OUT.exists()) == (2, True, False)
    monkeypatch.setenv("GMLJP2_KEY_PASSPHRASE", "word")
    gmljp2(*words)
    assert gmljp2("verify", OUT, "--key", "lab.pub").exit_code == 0
