"""Efficiencies, and what the shop floor has reported."""

from exports import ExportTest

FROM, TO, LATER = "2026-03-01 08:00", "2026-03-01 10:30", "2026-03-01 15:00"


class Efficiency(ExportTest):
    def lines_with(self, heading, old, new):
        return self.given('Order,Machine,Duration (h),Due Date\nW1,"Old, New",10,2026-03-02',
                          centres=f"Work Center,{heading},Capacity\nOld,{old},1\nNew,{new},1")

    def efficiencies(self, rows=()):
        return [line.get("efficiency") for line in self.gives("W1 Old=600 New=600 @2026-03-02", rows=rows)["lines"]]

    def test_percentages_and_factors(self):
        for cells in (("Efficiency (%)", 50, 100), ("time_efficiency", 50, 100), ("efficiency", 0.5, 1),
                      ("Zeitgrad", "50%", "100 %"), ("Efficiency %", 0.5, 1)):
            self.assertEqual(self.lines_with(*cells).efficiencies(), [0.5, 1], cells)
        job, = self.solve(self.read("p.json"))["jobs"]
        self.assertEqual((job["line"], job["end"]), ("New", 600))

    def test_the_default_everywhere_is_left_for_a_store_to_learn(self):
        self.assertEqual(self.lines_with("Efficiency", 100, 100).efficiencies(), [None, None])

    def test_both_in_one_column_are_refused(self):
        self.lines_with("Efficiency", 0.5, 100).stops("centres.csv row 2, column Efficiency", "factor or a percentage")

    def test_a_map_may_take_another_figure_for_it(self):
        self.lines_with("OEE", 60, 80).asks("column OEE", "centres.csv,OEE,efficiency")
        self.assertEqual(self.efficiencies(self.advice), [0.6, 0.8])

    def test_machines_have_that_of_their_centre(self):
        self.given("Order,Work Center,Hours\n1,T,1", machines="Machine,Work Center\nT1,T",
                   centres="Work Center,Efficiency\nT,80")
        self.assertEqual(self.gives("1 T1=60")["lines"][0]["efficiency"], 0.8)


class RowsOfOperations(ExportTest):
    HEADER = "Order,Op,Machine,Qty,Qty Completed,Setup (min),min/pc,Status,Actual start,Actual end\n"

    def test_a_finished_operation_stays_with_its_standard_time(self):
        self.given(self.HEADER + f"1,10,A,100,100,20,1,Closed,{FROM},{TO}\n1,20,B,100,0,0,2,Open,,")
        self.solve(self.gives("1/10 A=120 done:A,08:00,10:30", "1/20 B=200"))
        self.given(f"Order,Machine,Hours,Actual start,Actual end\n1,A,2,{FROM},{TO}\n2,A,1,00000000,00000000")
        self.gives("1 A=120 done:A,08:00,10:30", "2 A=60")
        self.swo(*self.command, "--strict")

    def test_a_part_of_the_work_is_no_observation(self):
        for row, jobs in ((f"40,0,1,Open,{FROM},{TO}", ["1/10 A=60"]),
                          (f"40,0,1,Closed,{FROM},{TO}", ["1/10 done:A,,10:30"]),
                          (f"100,0,1,Cancelled,{FROM},{TO}", []),
                          ("100,0,1,Closed,2026-02-27,2026-03-01", [])):
            self.given(f"{self.HEADER}1,10,A,100,{row}\n2,10,A,1,0,0,1,Open,,").gives(*jobs, "2/10 A=1")

    def test_the_actual_machine_has_its_own_standard_time_or_none(self):
        routings = "Item,Machine,min/pc\np,A,1\np,B,2"
        for machine, job in (("B", "1 B=20 done:B,08:00,10:30"), ("C", "1 done:C,,10:30")):
            self.given(f"Order,Item,Qty,Actual machine,Actual start,Actual end\n1,p,10,{machine},{FROM},{TO}",
                       routings=routings).gives(job, rows=["routings.csv,,alternatives"])
        self.given(f"Order,Machines,Hours,Actual start,Actual end\n1,A|B,1,{FROM},{TO}\n2,A,1,,").gives("2 A=60")

    def test_work_that_ended_on_one_machine_is_not_planned_on_another(self):
        self.given("Order,Op,Machine,Hours,Cancelled,Actual start,Actual end\n"
                   f"1,10,A,1,no,,\n1,10,B,2,no,{FROM},{TO}").gives("1/10 B=120 done:B,08:00,10:30")

    def test_the_times_of_a_whole_order_say_nothing_of_its_steps(self):
        self.given(f"Order,Item,Qty,Actual start,Actual end\n1,p,10,{FROM},{TO}\n2,p,1,,\n3,gone,1,{FROM},{TO}",
                   routings="Item,Op,Machine,min/pc\np,1,A,1\np,2,B,2").gives("2/1 A=1", "2/2 B=2 <2/1")

    def test_the_operations_of_a_closed_order_are_kept(self):
        self.given("Order,Qty,Status\n1,10,Closed\n2,5,Open",
                   ops=f"Order,Op,Machine,min/pc,Actual start,Actual end\n1,10,A,3,{FROM},{TO}\n2,10,A,3,,")
        self.gives("1/10 A=30 done:A,08:00,10:30", "2/10 A=15")

    def test_begun_work_and_an_end_beside_an_open_status_are_asked_about(self):
        self.given(f"Order,Machine,Hours,Actual start\n1,A,1,{FROM}")
        self.asks("may be running", "orders.csv,Actual start,actual_start").then_gives("1 A=60")
        self.given(f"Order,Machine,Hours,Status,Actual start,Actual end\n1,A,1,Released,{FROM},{TO}")
        self.asks("column Status", "orders.csv,Status,status").then_gives("1 A=60")
        self.asks("column Status", "orders.csv,Status,unused").then_gives("1 A=60 done:A,08:00,10:30")


class SheetOfConfirmations(ExportTest):
    def booked(self, text, name="confirmations"):
        return self.given("Order,Item,Qty\n1,p,100", **{name: text},
                          routings="Item,Op,Machine,min/pc\np,10,A,1\np,10,B,2\np,20,C,3")

    def test_one_booking_for_all_the_pieces_is_an_observation(self):
        for header, name in (("Order,Op,Machine,Qty,Start,End", "confirmations"),
                             ("Order,Op,Machine,Yield,Actual start,Actual end", "afru")):
            self.booked(f"{header}\n1,0010,B,100,{FROM},{TO}\n9,10,A,5,{FROM},{TO}", name)
            self.gives("1/10 B=200 done:B,08:00,10:30", "1/20 C=300")

    def test_partial_bookings_add_up_and_are_no_observation(self):
        first = f"Order,Op,Machine,Qty,Start,End\n1,10,A,40,{FROM},{TO}"
        self.booked(first).gives("1/10 A=60 B=120", "1/20 C=300 <1/10", "1/10 on A done:A,,10:30")
        self.booked(f"{first}\n1,10,B,60,{TO},{LATER}").gives("1/10 done:B,,15:00", "1/20 C=300")

    def test_a_final_booking_finishes_and_a_reversed_one_counts_for_nothing(self):
        header = "Order,Op,Machine,Qty,Start,End,Final confirmation,Reversed\n"
        self.booked(f"{header}1,10,A,40,{FROM},{TO},X,").gives("1/10 done:A,,10:30", "1/20 C=300")
        self.booked(f"{header}1,10,A,100,{FROM},{TO},X,X").gives("1/10 A=100 B=200", "1/20 C=300 <1/10")

    def test_bookings_that_may_be_partial_need_confirming(self):
        self.booked(f"Order,Op,Machine,Start,End\n1,10,A,{FROM},{TO}")
        self.asks("all the work or a part", "confirmations.csv,,confirmations")
        self.then_gives("1/10 A=100 done:A,08:00,10:30", "1/20 C=300")
        self.booked(f"Order,Machine,Qty,Start,End\n1,A,100,{FROM},{TO}").stops("row 2", "more than one operation")


class LastWork(ExportTest):
    """Order 9 is white, and goes first on A. Its changeover shows what A is set up for."""

    COLOURS = "Minutes,White,Red,Black\nWhite,0,1,1\nRed,60,0,1\nBlack,120,1,0"
    AFTER = {"White": 0, "Red": 60, "Black": 120}
    BLACK = f"1,A,10,{FROM},{TO}"
    LAST = "2026-03-01 18:00"

    def booked(self, *rows, machines="Machine\nA\nB"):
        self.given("Order,Item,Machine,Qty,min/pc\n1,Black,A,10,1\n2,Red,A|B,10,1\n9,White,A,10,1",
                   machines=machines, changeovers=self.COLOURS,
                   confirmations="\n".join(["Order,Machine,Qty,Start,End", *rows]))

    def starts_with(self, colour, *warning, rows=()):
        message = self.run_import(rows, (), 0)
        self.assertEqual("last work" in message, bool(warning), message)
        for words in warning:
            self.assertIn(words, message)
        self.assertEqual(self.first_changeover(), self.AFTER[colour])

    def first_changeover(self):
        problem = self.read("p.json")
        problem["jobs"] = [job for job in problem["jobs"] if "done" in job or job["id"] == "9"]
        job, = self.solve(problem)["jobs"]
        return job["start"]

    def test_the_last_booking_counts_whether_or_not_it_finishes_its_order(self):
        for colour, *rows in (("Red", self.BLACK, f"2,A,4,{TO},{LATER}"),
                              ("Red", f"2,A,4,{TO},{LATER}"),
                              ("Red", self.BLACK, f"2,A,4,{TO},{TO}"),
                              ("Red", self.BLACK, f"2,A,4,{TO},{LATER}", f"2,B,6,{LATER},{self.LAST}"),
                              ("Red", self.BLACK, f"2,A,4,{TO},{LATER}", f"2,B,1,{LATER},{self.LAST}"),
                              ("Black", self.BLACK, f"2,B,4,{TO},{LATER}"),
                              ("Black", f"2,A,4,{FROM},{TO}", f"1,A,10,{TO},{LATER}"),
                              ("Black", f"1,A,1,{FROM},{TO}", f"2,A,4,{TO},{LATER}", f"1,A,1,{LATER},{self.LAST}"),
                              ("Red", "1,A,10,2026-02-27,2026-02-27", "2,A,10,2026-02-28,2026-02-28")):
            for in_order in (rows, rows[::-1]):
                with self.subTest(rows=in_order):
                    self.booked(*in_order)
                    self.starts_with(colour)

    def test_the_orders_own_rows_count_and_so_does_a_start_alone(self):
        header = "Order,Item,Machine,Qty,Qty Completed,min/pc,Actual start"
        begun = ["orders.csv,Actual start,actual_start"]
        for end in (LATER, ""):
            self.given(f"{header},Actual end\n1,Black,A,10,10,1,{FROM},{TO}\n2,Red,A,10,4,1,{TO},{end}\n"
                       "9,White,A,10,0,1,,", changeovers=self.COLOURS)
            self.starts_with("Red", rows=begun)
        for colour, black, red in (("Red", FROM, TO), ("Black", TO, FROM)):
            self.given(f"{header}\n1,Black,A,10,10,1,{black}\n2,Red,A,10,4,1,{red}\n9,White,A,10,0,1,",
                       changeovers=self.COLOURS)
            self.starts_with(colour, rows=begun)

    def test_what_a_machine_states_comes_first(self):
        self.booked(self.BLACK, f"2,A,4,{TO},{LATER}", f"7,A,1,{LATER},{self.LAST}",
                    machines="Machine,initial_family\nA,White\nB,")
        self.starts_with("White")

    def test_last_work_that_is_in_doubt_gives_a_warning(self):
        self.booked(self.BLACK, f"7,A,4,{TO},{LATER}")
        self.starts_with("Black", "confirmations.csv row 3", "do not list it", "initial_family")
        self.booked(self.BLACK, f"2,,4,{TO},{LATER}")
        self.starts_with("Black", "confirmations.csv row 3", "does not name one machine")
        self.booked("1,A,10,2026-02-27,2026-02-27", "2,A,4,2026-02-27,2026-02-27")
        self.starts_with("Red", "confirmations.csv row 2", "the times do not tell")
        self.booked(f"7,A,4,{FROM},{TO}", f"1,A,10,{TO},{LATER}")
        self.starts_with("Black")

    def test_a_part_takes_its_tool_from_another_machine(self):
        for rows, start in (([], 0), ([f"2,B,4,{TO},{LATER}"], 30),
                            ([f"2,C,4,{TO},{LATER}"], 30),
                            ([f"2,B,4,{TO},{LATER}", f"3,B,10,{LATER},{self.LAST}"], 30)):
            self.given("Order,Machine,Mould,Qty,min/pc\n1,A,T7,10,1\n2,B,T7,10,1\n3,B,T8,10,1\n9,A,T7,10,1",
                       changeovers="From,To,Minutes\n*,T7,30\n*,T8,40",
                       confirmations="\n".join(["Order,Machine,Qty,Start,End", self.BLACK, *rows]))
            self.run_import((), (), 0)
            self.assertEqual(self.first_changeover(), start, rows)
