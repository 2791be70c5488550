"""The signatures that were inferred from SWI-Prolog's library, held against the system itself."""

import pytest
from prolog_driver import DATA, DRIVER, module_of, paths_of, run

from tsld_lint.library.signatures import signatures_of
from tsld_lint.library.tables import entries
from tsld_lint.syntax.terms import indicator
from tsld_lint.types.lattice import ANY

FILES = sorted(DATA.glob("modules/*/inferred.pl"))
# Only these are called: none of their lines touches a file, a process or the network.
PURE = """apply assoc atom base32 base64 charsio ctypes dcg_basics dicts doc_util hashtable http_ax
iso_639 lists nb_rbtrees oset prolog_format rbtrees swi_option term_to_json text_format ugraphs url
uuid varnumbers writef xsdp_type""".split()


@pytest.mark.parametrize("module", PURE)
def test_no_call_succeeds_outside_the_inferred_signatures(swipl, tmp_path, module):
    file = tmp_path / "sampled.pl"
    file.write_text("% sampled\n" + (DATA / "modules" / module / "inferred.pl").read_text())
    arguments = "signatures", DATA / "types.pl", module, file, *paths_of(module)
    report = run(swipl, tmp_path, DRIVER, "--", *arguments).splitlines()
    assert [line for line in report if not line.endswith("no call succeeded")] == []


def test_every_line_can_be_read_and_says_something():
    assert FILES
    for file in FILES:
        module, lines = module_of(file), file.read_text().splitlines()[1:]
        names = {line.partition("(")[0].strip("'") for line in lines}
        keys = [indicator(e.term) for name in names for e in entries("inferred", module, name)]
        assert len(keys) == len(lines), module
        for key in keys:
            signatures = signatures_of(module, key, False)
            assert any(p.accepted is not ANY for p in signatures.lines[0]), (module, key)
