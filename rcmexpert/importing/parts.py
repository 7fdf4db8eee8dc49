"""`import parts`: merges a parts list into a study."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from rcmexpert.core.wording import counted, joined
from rcmexpert.importing.currencies import check_currency
from rcmexpert.importing.encodings import check_encoding
from rcmexpert.importing.merge import ImportResult, Merge, Source, Target, same_period, same_value
from rcmexpert.importing.names import FactNames, slug
from rcmexpert.study.new_study import first_free_id
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.parts.issues import ISSUES
from rcmexpert.tables.parts.read import read_parts
from rcmexpert.tables.parts.stores import PartRow
from rcmexpert.tables.vocabulary import fold

_PERIODS = ("lead_time", "turnaround")


def import_parts(file: Path, target: Target, options: ReadOptions, unit: str | None = None) -> ImportResult:
    check_encoding(file, options)
    merge = Merge(target)
    listing, model = read_parts(file, options, unit), merge.study.model
    priced = [(row.currency, row.line) for row in listing.rows if "price" in row.fields]
    check_currency(merge, file, priced, "price")
    facts = FactNames(merge, merge.study.spares_rules, (name for row in listing.rows for name in row.facts))
    ids = _part_ids(merge, listing.rows)
    for row, part_id in zip(listing.rows, ids, strict=True):
        place, known = ("parts", part_id), model.parts.get(part_id)
        if known is None:
            merge.add(place, row.line)
        if row.name and (known is None or fold(row.name) not in (fold(part_id), fold(known.name or ""))):
            merge.offer((*place, "name"), row.name, row.line)
        for name, text in row.fields.items():
            same = same_period(model.settings.hours_per_year) if name in _PERIODS else same_value
            is_blank = name == "price" and known is not None and known.price == 0  # Zero means 'not known'.
            merge.offer((*place, name), text, row.line, same, is_blank)
        for name, text in facts.of(row.facts).items():
            merge.offer((*place, "facts", name), text, row.line)
    unknown = (part_id for row, part_id in zip(listing.rows, ids, strict=True) if ISSUES not in row.fields)
    if new := [part_id for part_id in unknown if part_id not in model.parts]:
        text = f"No failure mode uses the {counted(len(new), 'new part')} yet ({joined(new, 3)})."
        merge.add_finding("part-not-used", f"{text} For stock advice, add 'part: ID' to an item or a mode.")
    source = Source(file, listing.columns, listing.used, listing.left_out, listing.findings, listing.unread)
    return merge.finish(source)


def _part_ids(merge: Merge, rows: Sequence[PartRow]) -> list[str]:
    """Match each row to the part with its id, or else with its name, unless their codes differ."""
    parts = merge.study.model.parts
    by_id = {fold(part_id): part_id for part_id in parts}
    by_name: dict[str, list[str]] = defaultdict(list)
    for part_id, part in parts.items():
        by_name[fold(part.name or part_id)].append(part_id)
    found = {row.line: by_id[fold(row.id)] for row in rows if fold(row.id) in by_id}
    claimed = set(found.values())
    matchers: tuple[Callable[[PartRow], Sequence[str | None]], ...] = (
        lambda row: [p for p in by_name[fold(row.name)] if not (row.id and _is_stores_code(p, row.name))],
        lambda row: [by_id.get(name) for name in (fold(row.name), slug(row.name))],
    )
    for matcher in matchers:
        for row in rows:
            free = [each for each in matcher(row) if each and each not in claimed]
            if row.line not in found and free:
                found[row.line] = free[0]
                claimed.add(free[0])
    taken = set(parts)
    for row in rows:
        if row.line not in found:
            found[row.line] = first_free_id([row.id or slug(row.name) or "part"], taken)
            taken.add(found[row.line])
    return [found[row.line] for row in rows]


def _is_stores_code(part_id: str, name: str) -> bool:
    """Return True for a stores code such as '10-4471', and False for an id made from the name."""
    return any(map(str.isdigit, part_id)) and not set(slug(part_id).split("-")) <= set(slug(name).split("-"))
