"""The benchmark's readers, on small problems that are laid out as the public sets' own files are."""

import sys

from harness import ROOT, CommandTest

sys.path.append(str(ROOT / "tests/bench"))
from sets import Data  # noqa: E402

WTSDS = """Problem Instance: 1
Problem Size: 2
Begin Generator Parameters
Tau: 0.3
End Generator Parameters
Begin Problem Specification
Process Times:\n3\n2
Weights:\n1\n5
Duedates:\n4\n3
Setup Times:\n-1\t0\t1\n-1\t1\t2\n0\t1\t4\n1\t0\t1
End Problem Specification
"""

VALLADA = """3  2  1
2
\t0\t2\t1\t9\n\t0\t3\t1\t9\n\t0\t9\t1\t4
SSD
M0\n0\t5\t7\n1\t0\t7\n7\t7\t0
M1\n0\t8\t8\n8\t0\t8\n8\t8\t0
"""

DPOSP = {
    "production.tsv": "ProductionLine\tProduct\tProductionRate\n0\t0\t100\n0\t1\t50\n",
    "transition.tsv": "ProductionLine\tSourceProduct\tDestinationProduct\tTransitionTime\n"
                      "0\t0\t1\tForbidden\n0\t1\t0\t2\n",
    "order.tsv": "Order\tProduct\tQuantity\tDeadline\n0\t0\t200\t5\n1\t1\t100\t6"}


class OriginalFormats(CommandTest):
    def optimum(self, kind, name, files):
        for path, text in (files | {"best.csv": f"instance,value,status\n{name},0,\n"}).items():
            (self.folder / kind / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / kind / path).write_text(text)
        return self.solve(Data(self.folder, range(1)).named(kind, name))["cost"]

    def test_wtsds_has_a_first_setup_and_setups_by_direction(self):
        self.assertEqual(self.optimum("wtsds", "one", {"one.instance": WTSDS}), 5 * (2 + 2 - 3) + (4 + 1 + 3 - 4))

    def test_pwt_divides_the_due_dates_by_the_lines(self):
        text = "    3\n    4     8     1\n    3     7    10\n    5     6     2\n"
        self.assertEqual(self.optimum("pwt", "one_m2", {"one_m2.dat": text}), 2 * (5 - 3) + (3 + 4 - 4))

    def test_vallada_has_a_matrix_for_each_line(self):
        self.assertEqual(self.optimum("vallada", "one", {"one.txt": VALLADA}), 3 + 1 + 2)

    def test_fjsp_links_the_steps_of_an_order(self):
        text = "2 2 1.25\n2  1  1  3  2  1  6  2  2 \n2  1  2  4  1  1  5 \n"
        self.assertEqual(self.optimum("fjsp", "one", {"one.txt": text}), 4 + 5)

    def test_dposp_leaves_out_an_order_that_neither_sequence_allows(self):
        self.assertEqual(self.optimum("dposp", "one", {f"one/{name}": text for name, text in DPOSP.items()}), 1)
