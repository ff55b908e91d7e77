"""`gmljp2 requirements`."""

import json
from difflib import get_close_matches

import click

from gmljp2_conformance.failure import Failure
from gmljp2_reference.delivery.editions import UnknownEdition, edition_number
from gmljp2_reference.documents import requirements_document, rules_cited
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.profiles import PROFILES
from gmljp2_reports.requirements import catalogue_page, requirement_details, requirement_list


@click.command("requirements")
@click.argument("rule_id", metavar="[ID]", required=False)
@click.option("--profile", type=click.Choice(list(PROFILES)), help="Only the requirements of this profile.")
@click.option(
    "--edition", metavar="NUMBER", help="Cite this edition of the profile's standard, or `current`."
)
@click.option("--format", "output_format", type=click.Choice(["text", "json", "markdown"]), default="text")
def command(rule_id: str | None, profile: str | None, edition: str | None, output_format: str) -> None:
    """List the requirements, or show one with its clause and our reading of it."""
    if rule_id and rule_id.startswith("SUITE-") and output_format == "text":
        from gmljp2_conformance.certification.tasks.wording import OWN_REQUIREMENTS

        if rule_id in OWN_REQUIREMENTS:
            click.echo(f"{rule_id}\nOf a tool, and stated by no standard: {OWN_REQUIREMENTS[rule_id]}.")
            return
    try:
        edition_number(profile, edition)
    except UnknownEdition as error:
        raise click.UsageError(str(error)) from error
    rules: dict[str, Rule] = {}
    for name in [profile] if profile else PROFILES:
        rules |= {rule.id: rule for rule in rules_cited(name, edition) if rule.id not in rules}
    if rule_id is not None and rule_id not in rules:
        near = get_close_matches(rule_id.upper(), rules, n=1)
        where = f" in profile {profile}" if profile else ""
        raise Failure(
            f"there is no requirement {rule_id!r}{where}" + (f"; did you mean {near[0]}?" if near else "")
        )
    document = requirements_document(rules.values() if rule_id is None else [rules[rule_id]])
    if output_format == "json":
        click.echo(json.dumps(document))
    elif output_format == "markdown":
        click.echo("\n".join(catalogue_page(document)))
    else:
        click.echo(
            "\n".join(requirement_list(document) if rule_id is None else requirement_details(document))
        )
