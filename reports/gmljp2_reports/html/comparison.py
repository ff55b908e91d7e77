"""The page of several certifications side by side."""

from collections import defaultdict

from gmljp2_reports.comparison import roles_in
from gmljp2_reports.html.matrix import Cell, Column, Matrix, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.writer import Json


def comparison_page(document: Json) -> str:
    tools, roles = document["tools"], roles_in(document)
    by_id: defaultdict[str, list[Json]] = defaultdict(list)
    for entry in document["requirements"]:
        by_id[entry["id"]].append(entry)
    rows = (
        Row(
            {**entries[0], "title": entries[0]["wording"]},
            {
                Column(tool["label"], entry["role"]): Cell(status)
                for entry in entries
                for tool, status in zip(tools, entry["statuses"], strict=True)
                if status
            },
            [Notes(f"As a {entry['role']}", entry["wording"], []) for entry in entries],
        )
        for entries in by_id.values()
    )
    columns = (Column(tool["label"], role) for role in roles for tool in tools if role in tool["roles"])
    return page("comparison", document=document, roles=roles, matrix=Matrix(columns, rows))
