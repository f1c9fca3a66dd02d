"""What the design basis says of its clause numbers."""

from collections import Counter
from collections.abc import Sequence

from calcreport.calc import note
from calcreport.calc.blocks import UNCONFIRMED
from calcreport.model import Column


def write_citations(columns: Sequence[Column]) -> None:
    editions, standards = {each.edition for each in columns}, {each.standard for each in columns}
    clauses = [edition.cite(topic) for edition in editions for topic in edition.provisions]
    clauses += [standard.cite(topic) for standard in standards for topic in standard.clauses]
    if not all(each.confirmed for each in clauses):
        note(
            "A clause number marked {mark} is unconfirmed: it has not been seen in the standard, a vendor's manual "
            "or a published example of that edition. By itself, the mark casts no doubt on the rule.",
            mark=UNCONFIRMED,
        )
    firm = {each for group in (editions, standards) for source in group for each in source.confirmations}
    if signed := Counter((each.code, each.by, each.date) for each in sorted(firm)):
        note(
            "Clause numbers that the firm has confirmed against its copy of the standard: {who}.",
            who="; ".join(
                f"{count} of {code}, by {by} on {date}" for (code, by, date), count in signed.items()
            ),
        )
