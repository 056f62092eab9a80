"""Exports of plants with tools, queues, outside work, furnaces, skills and a choice of routes."""

from exports import ExportTest

DAYS = "id,days,from,to\ndays,mon-fri,06:00,14:00"


def fields(problem, name):
    return {job["id"]: job[name] for job in problem["jobs"] if name in job}


def tools(problem):
    return {job: attributes["tool"] for job, attributes in fields(problem, "attributes").items()}


def lines(problem, name):
    return {line["id"]: line[name] for line in problem["lines"] if name in line}


class Tools(ExportTest):
    def test_a_mould_is_mounted_and_there_is_one_unless_a_sheet_says_more(self):
        for heading in ("Mould", "Tool No.", "Werkzeugnummer"):
            self.given(f'Order,Machine,{heading},Duration (h)\nW1,"P1, P2",T7,5\nW2,P2,T8,8\nW3,P1,,1',
                       resources="id,capacity\nT8,2")
            problem = self.gives("W1 P1=300 P2=300", "W2 P2=480", "W3 P1=60")
            self.assertEqual(tools(problem), {"W1": "T7", "W2": "T8"})
            self.assertEqual(problem["resources"], [{"id": "T8", "capacity": 2, "mounted_as": "tool"},
                                                    {"id": "T7", "capacity": 1, "mounted_as": "tool"}])

    def test_a_products_mould_is_for_the_machines_that_the_map_names(self):
        self.given("Order,Item,Qty\n1,cap,60", items="Item,Mould\ncap,T7",
                   routings="Item,Op,Machine,min/pc\ncap,10,Press 1,1\ncap,20,Pack,2")
        problem = self.asks("may be for any of them", "items.csv,Mould,tool,,Press 1|Press 2").then_gives(
            "1/10 Press 1=60", "1/20 Pack=120 <1/10")
        self.assertEqual(tools(problem), {"1/10": "T7"})

    def test_changeovers_between_moulds_start_from_the_one_in_the_press(self):
        self.given("Order,Machine,Mould,Hours\n1,P,T7,1\n2,P,T8,1\n3,Pack,,1", machines="Machine,Mould\nP,T8\nPack,",
                   changeovers="From,To,Minutes\nT7,T8,30\nT8,T7,40")
        problem = self.gives("1 P=60", "2 P=60", "3 Pack=60")
        self.assertEqual([(table["by"], table["lines"]) for table in problem["changeovers"]], [("tool", ["P"])])
        self.assertEqual(lines(problem, "initial_attributes"), {"P": {"tool": "T8"}})

    def test_tools_that_are_unclear_stop_the_import(self):
        self.given('Order,Machine,Mould,Hours\n1,P,"T7, T8",1').stops("row 2", "one tool or several")
        self.given("Order,Machine,Mould,Hours\n1,P,T7,1\n2,Q,t7,1").stops("row 3", "only in its spelling")
        self.given("Order,Op,Machine,Mould,Hours\n1,10,P,T7,1\n1,10,Q,T8,1").stops("row 3", "another tool")
        self.given("Order,Machine,Mould,Fixture,Hours\n1,P,T7,F1,1").stops("column Fixture: it is not used")


class Gaps(ExportTest):
    ORDERS = "Order,Op,Machine,Hours,Queue time (h),Move time (h),Wait time (h),Due date\n"

    def test_queue_and_move_times_are_a_lag_in_the_working_time_of_the_next_machine(self):
        self.given(self.ORDERS + "1,10,A,1,9,1,,\n1,20,B,1,4,0.5,3,\n1,30,A,1,,9,,2026-03-05",
                   machines="Machine,Calendar\nA,\nB,days", calendars=DAYS)
        problem = self.gives("1/10 A=60", "1/20 B=60 <1/10", "1/30 A=60 <1/20 @2026-03-05")
        self.assertEqual(fields(problem, "after"), {"1/20": [{"job": "1/10", "lag": 300, "calendar": "days"}],
                                                    "1/30": [{"job": "1/20", "lag": 210}]})

    def test_a_wait_is_a_step_before_working_time_and_at_the_end(self):
        self.given(self.ORDERS + "1,10,A,1,,1,24,2026-03-05\n1,20,A,1,2,,5,2026-03-05",
                   machines="Machine,Calendar\nA,days", calendars=DAYS)
        problem = self.gives("1/10 A=60", "1/10 wait Waiting=1440 <1/10", "1/20 A=60 <1/10 wait",
                             "1/20 wait Waiting=300 <1/20 @2026-03-05")
        self.assertEqual(fields(problem, "after")["1/20"], [{"job": "1/10 wait", "lag": 180, "calendar": "days"}])
        self.assertEqual(lines(problem, "unlimited"), {"Waiting": True})

    def test_a_work_centres_queue_counts_from_the_end_of_a_finished_step(self):
        self.given("Order,Op,Machine,Hours,Actual end\n1,10,A,1,2026-03-02 05:00\n1,20,B,1,",
                   machines="Machine,Queue time (min)\nA,10\nB,90")
        problem = self.gives("1/10 done:A,,05:00", "1/20 B=60 <1/10")
        self.assertEqual(fields(problem, "after"), {"1/20": [{"job": "1/10", "lag": 90}]})


class OutsideWork(ExportTest):
    def test_it_takes_its_lead_time_on_an_unlimited_line_whatever_the_quantity(self):
        for heading, inside, outside, line in (("Supplier", "", "Acme", "Acme"),
                                               ("Subcontracted", "no", "yes", "Outside")):
            self.given("Order,Item,Qty\n1,p,10", machines="Machine\nA",
                       routings=f"Item,Op,Machine,min/pc,{heading},Lead time (days)\n"
                                f"p,10,A,1,{inside},\np,20,,,{outside},2\np,30,A,2,{inside},")
            problem = self.gives("1/10 A=10", f"1/20 {line}=2880 <1/10", "1/30 A=20 <1/20")
            self.assertEqual(lines(problem, "unlimited"), {line: True})

    def test_a_work_centre_outside_has_no_shifts(self):
        self.given("Order,Op,Machine,Hours\n1,10,A,1\n1,20,Plating,", calendars=DAYS,
                   machines="Machine,Calendar,External,Lead time (days)\nA,days,no,\nPlating,days,yes,3")
        problem = self.gives("1/10 A=60", "1/20 Plating=4320 <1/10")
        self.assertEqual((lines(problem, "unlimited"), lines(problem, "calendar")), ({"Plating": True}, {"A": "days"}))

    def test_a_lead_time_beside_work_in_house_is_not_taken_for_one(self):
        self.given("Order,Machine,Hours,Vendor,Lead time (days)\n1,A,1,Acme,5")
        self.stops("column Lead time (days): it is not used")
        self.given("Order,Machine,Hours,Vendor\n1,A,1,Acme").gives("1 A=60")
        self.given("Order,Machine,Hours,Outside\n1,A,1,no\n2,A,1,yes").stops("row 3", "both for work outside")


class Furnaces(ExportTest):
    def test_a_capacity_counts_pieces_and_a_cycle_is_one_load(self):
        self.given("Order,Machine,Qty,Cycle time (h)\n1,F,30,4\n2,F,101,4\n3,A,2,1",
                   machines="Machine,Furnace capacity\nF,50\nA,0")
        problem = self.gives("1 F=240", "2 load 1 F=240", "2 load 2 F=240", "2 load 3 F=240", "3 A=120")
        self.assertEqual(fields(problem, "size"), {"1": 30, "2 load 1": 34, "2 load 2": 34, "2 load 3": 33})
        self.assertEqual(lines(problem, "batch_capacity"), {"F": 50})
        self.assertEqual(fields(problem, "meta")["2 load 3"], {"Lot quantity": "33", "Qty": "101"})

    def test_a_weight_is_of_the_order_or_of_a_piece(self):
        furnace = "Machine,Load capacity (kg)\nF,500"
        self.given("Order,Machine,Hours,Weight (kg)\n1,F,4,120", machines=furnace)
        self.assertEqual(fields(self.gives("1 F=240"), "size"), {"1": 120})
        self.given("Order,Machine,Qty,Duration (h),Weight (kg)\n1,F,3,4,120", machines=furnace)
        problem = self.asks("column Weight (kg)", "orders.csv,Weight (kg),unit_size").then_gives("1 F=240")
        self.assertEqual(fields(problem, "size"), {"1": 360})
        self.given("Order,Machine,Qty,Duration (h)\n1,F,3,4", machines=furnace)
        self.stops("no column gives the orders' sizes")
        self.given("Order,Machine,Hours,Weight (t)\n1,F,4,1", machines=furnace).stops("are not converted")

    def test_without_a_furnace_a_size_is_only_a_label(self):
        self.assertEqual(fields(self.given("Order,Machine,Hours,Size\n1,A,1,XL").gives("1 A=60"), "size"), {})


class Skills(ExportTest):
    ORDERS = 'Order,Machine,Hours\n1,"Saw, Press",1\n2,"Press, Robot",2\n3,Robot,3'

    def modes(self, **sheets):
        problem = self.given(self.ORDERS, **sheets).gives("1", "2", "3 Robot=180")
        for modes in fields(problem, "modes").values():
            for mode in modes:
                self.assertEqual(mode.get("needs"), None if mode["id"] == "unattended" else {mode["id"]: 1})
        return {job: {mode["id"]: mode["durations"] for mode in modes}
                for job, modes in fields(problem, "modes").items()}

    def test_a_list_and_a_matrix_either_way_round_say_the_same(self):
        for table in ("Operator,Machine\nAnn,Saw\nAnn,Press\nBen,Press", 'Name,Machines\nAnn,"Saw, press"\nBen,Press',
                      "Employee,Saw,Press,Idle today\nAnn,x,2,x\nBen,-,1,",
                      "Machine,Ann,Ben\nSaw,yes,no\nPress,yes,yes",
                      'Machine,Operators\nSaw,Ann\nPress,"Ann, Ben"'):
            with self.subTest(table):
                self.assertEqual(self.modes(skills=table), {
                    "1": {"Ann": {"Saw": 60, "Press": 60}, "Ben": {"Press": 60}},
                    "2": {"Ann": {"Press": 120}, "Ben": {"Press": 120}, "unattended": {"Robot": 120}}})

    def test_people_have_their_shifts_and_their_pace(self):
        modes = self.modes(who="Operator,Machine,Shift,Efficiency (%)\nAnn,Saw,days,80\nBen,Press,,100", calendars=DAYS)
        self.assertEqual(modes["1"], {"Ann": {"Saw": 75}, "Ben": {"Press": 60}})
        self.assertEqual(self.read("p.json")["resources"], [
            {"id": "Ann", "shifts": [{"calendar": "days", "capacity": 1}]}, {"id": "Ben", "capacity": 1}])

    def test_a_machine_that_is_not_listed_is_an_error(self):
        self.given(self.ORDERS, machines="Machine\nSaw\nPress\nRobot", skills="Operator,Machine\nAnn,Sawe")
        self.stops("skills.csv row 2", '"Sawe" is not among the machines')


class Routes(ExportTest):
    ROUTINGS = "Item,Routing version,Op,Machine,min/pc\np,A,10,Saw,1\np,A,20,Mill,2\np,B,10,Laser,2\np,B,20,Mill,1"

    def test_each_version_is_a_route_unless_the_order_names_one(self):
        self.given("Order,Item,Qty,Version,Due date\n1,p,10,,2026-03-05\n2,p,1,B,", routings=self.ROUTINGS)
        problem = self.gives("1/A/10 Saw=10", "1/A/20 Mill=20 <1/A/10 @2026-03-05", "1/B/10 Laser=20",
                             "1/B/20 Mill=10 <1/B/10 @2026-03-05", "2/B/10 Laser=2", "2/B/20 Mill=1 <2/B/10")
        self.assertEqual(fields(problem, "route"), {"1/A/10": "A", "1/A/20": "A", "1/B/10": "B", "1/B/20": "B"})
        self.given("Order,Item,Qty,Version\n1,p,10,C", routings=self.ROUTINGS).stops('has no version "C"')

    def test_an_order_that_has_begun_stays_on_its_version(self):
        self.given("Order,Item,Qty\n1,p,10", routings=self.ROUTINGS,
                   confirmations="Order,Op,Machine,Actual end\n1,10,Laser,2026-03-02 05:00")
        problem = self.gives("1/B/10 done:Laser,,05:00", "1/B/20 Mill=10", rows=["confirmations.csv,,confirmations"])
        self.assertEqual(fields(problem, "route"), {})

    def test_a_plain_version_may_be_obsolete(self):
        self.given("Order,Item,Qty\n1,p,10", routings="Item,Version,Op,Machine,min/pc\np,1,10,A,1\np,2,10,B,2")
        self.asks("column Version", "routings.csv,Version,version").then_gives("1/1/10 A=10", "1/2/10 B=20")

    def test_a_large_order_is_offered_in_lots_that_each_pay_the_setup(self):
        self.given('Order,Machine,Qty,Setup (min),min/pc,Predecessor\nbig,"A, B",61,30,10,\nsmall,"A, B",9,30,10,big')
        problem = self.gives("big A=640 B=640", "small A=120 B=120 <big <big (1 of 2) <big (2 of 2)",
                             "big (1 of 2) A=340 B=340", "big (2 of 2) A=330 B=330", settings=["lots=3"])
        self.assertEqual(list(fields(problem, "route").values()), ["whole", "2 lots", "2 lots"])
        self.assertAlmostEqual(sum(fields(problem, "weight").values()), 1)
        self.run_import([], ["lots=3", "lot_time=3 h"], 0)
        self.assertEqual(list(fields(self.read("p.json"), "route").values()).count("3 lots"), 3)
        self.stops("the setting lots", "from 1 to 10", settings=["lots=11"])
        self.stops("the setting lot_time", "with its unit", settings=["lot_time=3"])

    def test_each_lot_goes_through_the_steps_by_itself(self):
        self.given("Order,Op,Machine,Hours,Due date\n1,10,A,8,2026-03-05\n1,20,B,2,2026-03-05")
        self.gives("1/10 A=480", "1/20 B=120 <1/10 @2026-03-05",
                   "1/10 (1 of 2) A=240", "1/20 (1 of 2) B=60 <1/10 (1 of 2) @2026-03-05",
                   "1/10 (2 of 2) A=240", "1/20 (2 of 2) B=60 <1/10 (2 of 2) @2026-03-05", settings=["lots=2"])
