"""Makes the tables of the `iso` dialect."""

from typing import Any

from dialect_table import write
from iso_standard import agree, standard_table

# Grammar rules are standardised in a separate part, and every system has them.
GRAMMAR = "phrase/2 phrase/3"


def table() -> dict[str, Any]:
    iso = standard_table("ISO/IEC 13211-1", "codes")
    iso["builtins"] |= dict.fromkeys(GRAMMAR.split(), False)
    iso["operators"] += [[1105, "xfy", "|"], [600, "xfy", ":"]]
    agree(iso, "system", "system", GRAMMAR)
    return iso


if __name__ == "__main__":
    write("iso", table())
    write("iso-libraries", {"libraries": {}})
