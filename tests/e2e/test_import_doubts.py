"""An export is read rightly, or the import stops and offers the row of a map that settles it."""

from exports import ExportTest

PLAIN = "Order,Machine,Duration (h),Due Date"


class UnusedColumns(ExportTest):
    def test_what_could_bear_on_the_plan_stops_the_import_until_the_draft_is_passed(self):
        for heading, first, second in (
                ("Cooling (h)", 1, 2), ("Queue time", 4, 0), ("Wartezeit", 4, 1), ("Temps d'attente", 4, 1),
                ("Efficiency (%)", 50, 100),
                ("Line speed factor", 2, 3), ("Scrap Qty", 0, 3), ("% complete", 50, 0), ("Qty Completed", 5, 0),
                ("No. of machines", 2, 1), ("Promised Date", "2026-03-04", "2026-03-09"), ("Backup", "B", "A"),
                ("LT", "", "3/4/2026"), ("Start date", "2026-03-04", ""),
                ("Alternative machines", "C", ""), ("Successor", 2, ""), ("Due week", 11, 12),
                ("Tool description", "Jig", "Jig"), ("On hold", "yes", "no"), ("Phase", "Cancelled", "Open"),
                ("Cancelled on", "2026-03-01", ""), ("Delivered", "yes", "no")):
            with self.subTest(heading):
                self.given(f"{PLAIN},{heading}\n1,A,1,2026-03-05,{first}\n2,B,2,2026-03-05,{second}")
                self.stops(f"orders.csv, column {heading}: it is not used", "It is in p.map.csv")
                self.assertFalse((self.folder / "p.json").exists())
                self.swo(*self.command, "--map", "p.map.csv", "--strict")

    def test_prices_customers_remarks_and_neutral_values_stop_nothing(self):
        for heading, first, second in (
                ("Net Price", 9400, 12), ("Cost per hour", 80, 90), ("Hourly rate", 80, 90), ("Margin", "41%", "3%"),
                ("Customer", "A", "B"), ("Customer Phone", "555-0100", ""), ("Remarks", "2 h late", "see tool"),
                ("Bemerkung", "A", "B"), ("Created on", "2026-02-01", "2026-02-03"), ("Order date", "1.2.2026", ""),
                ("Changeover ID", 4711, 4712), ("Setup No.", 4711, 4712), ("Setup Code", 7, 8),
                ("Delivery No.", 80012, 1),
                ("Planned start", "2026-03-03", "2026-03-04"), ("Planned end", "2026-03-03", "2026-03-04"),
                ("Efficiency (%)", 100, "100.0"), ("No. of machines", 1, 1), ("Scrap Qty", 0, 0), ("Tool", "", ""),
                ("Length (m)", 4, 6), ("Weight (kg)", 4, 6), ("Priority", 1, 2), ("Plant", 1000, 2000),
                ("Machine name", "Saw", "Drill"), ("Ship date", "2026-03-05", "2026-03-05"), ("Line No.", 1, 2),
                ("Shipped via", "DHL", "UPS")):
            with self.subTest(heading):
                self.given(f"{PLAIN},{heading}\n1,A,1,2026-03-05,{first}\n2,B,2,2026-03-05,{second}")
                self.gives("1 A=60 @2026-03-05", "2 B=120 @2026-03-05")
                self.swo(*self.command, "--strict")

    def test_only_harmless_and_mapped_columns_reach_the_shop_floor(self):
        self.given("Order No,Machine,Qty,Duration (h),Customer,Description,Net Price,Margin,Customer Phone\n"
                   "1,M1,5,2,North,Gate,9400,41%,555-0100")
        harmless = {"Qty": "5", "Customer": "North", "Description": "Gate"}
        self.assertEqual(self.gives("1 M1=120")["jobs"][0]["meta"], harmless)
        self.assertEqual(list(self.read("p.json")["jobs"][0]["meta"]), sorted(harmless))
        problem = self.gives("1 M1=120", rows=["orders.csv,Margin,meta", "orders.csv,Customer,unused"])
        self.assertEqual(problem["jobs"][0]["meta"], {"Qty": "5", "Description": "Gate", "Margin": "41%"})
        self.given(f"{PLAIN}\n1,A,1,", machines="Machine,Purchase price\nA,9000")
        self.assertEqual(self.gives("1 A=60")["lines"], [{"id": "A"}])

    def test_a_column_of_machines_under_an_unknown_heading(self):
        self.given("Order No,Fertigungsanlage X,Duration (h)\n1,Saw,2", machines="Machine\nSaw\nOven")
        self.asks("column Fertigungsanlage X", "orders.csv,Fertigungsanlage X,lines").then_gives("1 Saw=120")

    def test_a_utilisation_and_a_shift_model_of_a_machine(self):
        for heading, value in (("Utilisation (%)", 50), ("Shift Model", "days"), ("Hours per day", 8),
                   ("Status", "down")):
            self.given('Order,Machine,Duration (h)\nW1,"Old, New",10',
                       centres=f"Work Center,{heading},Capacity\nOld,{value},1\nNew,100,1")
            self.asks(f"centres.csv, column {heading}", f"centres.csv,{heading},unused")
            self.then_gives("W1 Old=600 New=600")

    def test_a_draft_does_not_vouch_for_columns_that_said_nothing(self):
        header = "Order,Machine,Qty,UPH,Qty Completed,Efficiency"
        self.given(f"{header}\n1,A,60,60,,100").gives("1 A=60")
        (self.folder / "orders.csv").write_text(f"{header}\n1,A,60,60,,50\n")
        self.assert_fails(2, "column Efficiency", *self.command, "--map", "draft.csv")
        (self.folder / "orders.csv").write_text(f"{header}\n1,A,60,60,45,100\n")
        self.swo(*self.command, "--map", "draft.csv")
        self.assertEqual(self.read("p.json")["jobs"][0]["durations"], {"A": 15})

    def test_a_new_column_stops_a_map_that_does_not_know_it(self):
        self.given(f"{PLAIN},Drying (h)\n1,A,1,,4").stops("column Drying (h)", rows=["orders.csv,,orders"])


class UnusedSheets(ExportTest):
    def test_a_second_file_of_orders_under_other_headings(self):
        self.given(f"{PLAIN}\n1,M1,8,2026-03-03", hall="Kennung,Wo,Wie lang,Wann\n7,M1,60,2026-03-03")
        self.asks("hall.csv: this sheet is not used", "hall.csv,,orders")
        self.gives("1 M1=480 @2026-03-03", "7 M1=60 @2026-03-03",
                   rows=["orders.csv,,orders", "hall.csv,,orders", "hall.csv,Kennung,order", "hall.csv,Wo,lines",
                         "hall.csv,Wie lang,duration,minutes", "hall.csv,Wann,due"])

    def test_files_with_the_same_headings_are_one_list_unless_they_share_an_order(self):
        self.given(f"{PLAIN}\n1,A,1,", hall=f"{PLAIN}\n2,B,2,").gives("1 A=60", "2 B=120")
        self.given(f"{PLAIN}\n1,A,1,", old=f"{PLAIN}\n1,A,2,").asks("old.csv", "old.csv,,unused").then_gives("1 A=60")
        self.gives("1 A=60", settings=["ignore=old.csv"])

    def test_sheets_that_could_hold_rules(self):
        for name, text in (("links", "job,predecessor\n2,1"), ("free", "Date,Name\n2026-04-03,Good Friday"),
                           ("pairs", "First,Second\n1,2"), ("shifts", "Name,People\nday,3"),
                           ("stops", "Machine,From,To\nA,2026-03-03 06:00,2026-03-03 12:00")):
            with self.subTest(name):
                self.given(f"{PLAIN}\n1,A,1,\n2,A,1,", **{name: text})
                self.asks(f"{name}.csv", f"{name}.csv,,unused").then_gives("1 A=60", "2 A=60")

    def test_a_table_of_numbers_and_lists_of_prices_and_customers_stop_nothing(self):
        self.given("Order,Item,Machine,Duration (min)\nW1,1,L1,60\nW2,2,L1,30",
                   sizes="Typ,Breite,Gewicht\n1,1,350\n2,2,900\n1,2,400", notes="Ask about the night shift",
                   prices="Item,Price,Valid from\n1,9.5,2026-01-01", customers="Customer,City,Phone\nN,Ulm,555",
                   stock="Item,Warehouse,Quantity\n1,North,5")
        self.gives("W1 L1=60", "W2 L1=30")


class Times(ExportTest):
    def test_a_bare_duration_needs_a_unit(self):
        for cell, minutes in ((8, 480), (7.5, 450)):
            self.given(f"Order No,Machine,Duration\n1,M1,{cell}")
            self.asks("column Duration", "orders.csv,Duration,duration,hours").then_gives(f"1 M1={minutes}")
            self.gives(f"1 M1={minutes}", settings=["duration_unit=hours"])
            self.stops("has no unit", rows=["orders.csv,Duration,duration"])
        self.given("Order,Machine,Duration,Unit\n1,A,2,H\n2,A,2,").stops("row 3, column Duration", "has no unit")
        self.given("Order,Item,Machine,Hours\n1,a,A,1\n2,b,A,1", changeovers=",a,b\na,0,2\nb,1,0")
        problem = self.asks("changeovers.csv", "changeovers.csv,,changeovers,hours").then_gives("1 A=60", "2 A=60")
        self.assertEqual(problem["changeovers"][0]["rules"][1], {"from": "a", "to": "b", "time": 120})

    def test_without_a_clock_hours_become_minutes_and_whole_numbers_need_no_unit(self):
        self.given("Order,Machine,Duration (h)\nW1,L1,2\nW2,L1,7", origin=None).gives("W1 L1=120", "W2 L1=420")
        self.given("Job,Machine,Processing time,Due\n1,A,7,12", origin=None).gives("1 A=7 @12")
        self.given("Job,Machine,Hours,Due\n1,A,7,12", origin=None).asks("column Due", "orders.csv,Due,due,hours")

    def test_a_row_of_units(self):
        self.given("Order,Machine,Qty,Setup,Cycle time,Due\n,,pcs,[h],s,dd.mm.yyyy\n1,A,600,0.5,6,13.03.2026")
        self.gives("1 A=90 @2026-03-13")
        self.given("Order,Machine,Qty,UPH\n,,pcs,\n1,A,600,400").gives("1 A=90")

    def test_a_run_time_may_be_for_one_piece(self):
        self.given("Order No,Machine,Qty,Run Time (min)\n1,M1,500,2")
        self.asks("column Run Time (min)", "orders.csv,Run Time (min),unit_time").then_gives("1 M1=1000")
        self.asks("column Run Time (min)", "orders.csv,Run Time (min),duration").then_gives("1 M1=2")
        self.assert_fails(2, '"?" must be replaced', *self.command, "--map", "p.map.csv")
        self.given("Order No,Item,Qty\n1,A,500\n2,A,5", routings="Item,Op,Work Center,Run Time (min)\nA,10,M1,2")
        self.asks("routings.csv", "routings.csv,Run Time (min),unit_time").then_gives("1/10 M1=1000", "2/10 M1=10")
        self.given("Order,Item,Machine,Qty,Time (min)\n1,p,A,500,2\n2,p,A,5,2")
        self.asks("column Time (min)", "orders.csv,Time (min),unit_time").then_gives("1 A=1000", "2 A=10")

    def test_durations_that_are_all_zero(self):
        self.given("Order No,Machine,Duration (h)\n1,M1,0\n2,M1,0.00")
        self.asks("it is 0 in every row", "orders.csv,Duration (h),duration").then_gives("1 M1=0", "2 M1=0")
        self.given("Order,Machine,Expected duration (min),Duration (min)\n1,A,60,0").gives("1 A=60")

    def test_a_short_clock_time_may_be_minutes_and_seconds(self):
        self.given("Order,Machine,Qty,Cycle time\n1,A,10,1:30")
        self.asks("row 2, column Cycle time", "orders.csv,Cycle time,unit_time,m:ss").then_gives("1 A=15")
        self.given("Order,Machine,Qty,Cycle time (mm:ss)\n1,A,10,1:30").gives("1 A=15")
        self.given("Order,Machine,Duration\n1,A,1:30").gives("1 A=90")

    def test_a_day_may_be_a_working_day_where_there_are_shifts(self):
        self.given("Order,Machine,Duration (days)\n1,A,2", machines="Machine,Shift\nA,day",
                   calendars="id,days,from,to\nday,mon-fri,06:00,14:00")
        self.asks("a working day", "orders.csv,Duration (days),duration,8 hours").then_gives("1 A=960")

    def test_a_rate_in_another_measure_than_the_quantity(self):
        self.given("Order,Machine,Qty,UoM,Rate (kg/h)\n1,A,2,t,500").stops("column Rate (kg/h)", "another measure")
        self.given("Order,Machine,Qty (kg),Rate (kg/h)\n1,A,1000,500").gives("1 A=120")

    def test_a_time_after_a_date_may_be_its_time_of_day(self):
        self.given("Order,Machine,Due,Time\n1,A,2026-03-05,14:00").asks("column Time", "orders.csv,Time,unused")

    def test_a_machines_speed_beside_the_times_of_the_work(self):
        self.given("Order,Machine,Hours\n1,A,1", machines="Machine,Speed\nA,2")
        self.asks("column Speed", "machines.csv,Speed,unused").then_gives("1 A=60")

    def test_the_orders_and_the_routings_both_give_times(self):
        self.given("Order,Item,Qty,Duration (h)\n1,p,5,2", routings="Item,Op,Machine,min/pc\np,1,A,1\np,2,B,2")
        self.asks("routings.csv", "orders.csv,Duration (h),unused").then_gives("1/1 A=5", "1/2 B=10 <1/1")


class Dates(ExportTest):
    def test_a_bare_number_beside_hours(self):
        self.given("Order,Machine,Duration (h),Due\nW1,L1,20,2\nW2,L1,8,3")
        self.asks("column Due", "orders.csv,Due,due,days").then_gives("W1 L1=1200 @2880", "W2 L1=480 @4320")

    def test_a_document_number_is_no_date(self):
        self.given("Order,Machine,Duration (min),Delivery No.\nW1,L1,60,80012").gives("W1 L1=60")

    def test_dates_that_are_all_at_midnight_are_days(self):
        for midnight in ("00:00:00", "0:00", "12:00:00 AM", "00:00:00.000+01:00"):
            self.given(f"{PLAIN}\nW1,L1,4,2026-03-02 {midnight}\nW2,L1,4,2026-03-03 {midnight}")
            self.gives("W1 L1=240 @2026-03-02", "W2 L1=240 @2026-03-03")
        self.given(f"{PLAIN}\n1,A,4,2026-03-03 00:00\n2,A,4,2026-03-03 00:05")
        self.gives("1 A=240 @2026-03-03T00:00", "2 A=240 @2026-03-03T00:05")

    def test_a_month_is_due_at_its_end(self):
        self.given("Order,Machine,Duration (h),Due\nW1,L1,2,202603\nW2,L1,7,202604").stops("column Due", "yyyymm")
        self.gives("W1 L1=120 @2026-03-31", "W2 L1=420 @2026-04-30", settings=["date_numbers=yyyymm"])
        self.given("Order,Machine,Hours,Earliest start,Due\n1,A,1,2026-04,Feb 2028")
        self.assertEqual(self.gives("1 A=60 @2028-02-29")["jobs"][0]["release"], "2026-04-01")

    def test_a_heading_may_say_utc(self):
        for heading in ("Due Date (UTC)", "due_utc"):
            self.given(f"Order,Machine,Hours,{heading}\n1,A,1,2026-03-05 12:00")
            self.gives("1 A=60 @2026-03-05T12:00Z", settings=["time.zone=Europe/Berlin"])

    def test_the_date_of_need_beats_the_erps_own_plan(self):
        self.given("Order,Machine,Duration (h),Needed on,Planned end\nW1,L1,2,2026-03-02,2026-03-12")
        self.gives("W1 L1=120 @2026-03-02")
        self.given("Order,Machine,Duration (h),Planned start,Planned end\nW1,L1,2,2026-03-03,2026-03-04")
        self.assertNotIn("planned", self.gives("W1 L1=120 @2026-03-04")["jobs"][0])

    def test_dates_under_an_unknown_heading(self):
        self.given("Order No,Machine,Duration (h),Wanted\n1,M1,1,2026-03-03")
        self.asks("column Wanted", "orders.csv,Wanted,due").then_gives("1 M1=60 @2026-03-03")
        self.given("Order,Machine,Hours,Planned end,Xmas\n1,A,1,2026-03-09,2026-03-03")
        self.asks("column Xmas", "orders.csv,Xmas,due").then_gives("1 A=60 @2026-03-03")

    def test_a_deadline_alone_may_be_soft_or_hard(self):
        self.given("Order,Machine,Hours,Deadline\n1,A,1,2026-03-04")
        self.asks("column Deadline", "orders.csv,Deadline,due").then_gives("1 A=60 @2026-03-04")
        problem = self.asks("column Deadline", "orders.csv,Deadline,deadline").then_gives("1 A=60")
        self.assertEqual(problem["jobs"][0]["deadline"], "2026-03-04")

    def test_a_step_keeps_a_date_of_its_own(self):
        self.given("Order,Op,Machine,Hours,Due\n1,1,A,1,2026-03-03\n1,2,B,1,2026-03-05\n1,3,C,1,2026-03-05")
        self.gives("1/1 A=60 @2026-03-03", "1/2 B=60 <1/1", "1/3 C=60 <1/2 @2026-03-05")


class Progress(ExportTest):
    def test_what_is_made_already_is_not_planned(self):
        self.given("Order No,Machine,Order Qty,Qty Completed,Units per hour\n1,M1,1000,900,100\n2,M1,5,5,100")
        self.gives("1 M1=60")
        self.given("Order,Machine,Order Qty,Qty Completed,Remaining Qty,UPH\n1,A,1000,900,100,100\n2,A,5,5,0,100")
        self.gives("1 A=60")
        self.given("Order,Machine,Qty,Qty Completed,Setup (min),Duration (min)\n1,A,100,75,10,200").gives("1 A=60")

    def test_pieces_come_in_whole_cycles(self):
        self.given("Order No,Item,Machine,Order Qty,Qty Completed,Cavities,Cycle Time (s),Priority,Due Date\n"
                   "M1,cap,P1,13000,12000,8,20,1,2026-03-03").gives("M1 P1=42 @2026-03-03")
        self.given("Order,Machine,Qty,Cavities,min/pc\n1,A,9,4,10")
        self.asks("column Cavities", "orders.csv,Cavities,per_cycle").then_gives("1 A=30")

    def test_finished_and_cancelled_orders_are_not_planned(self):
        self.given("Order No,Machine,Duration (h),Status,Predecessor\n1,M1,8,Closed,\n2,,x,REL TECO,\n"
                   "3,M1,8,Cancelled,\n"
                   "4,M1,2,Open,1\n5,M1,1,Not completed,4\n6,M1,1,REL PCNF,\n7,M1,1,terminé,")
        self.gives("4 M1=120", "5 M1=60 <4", "6 M1=60")
        self.assertIn("not planned: 4", self.swo(*self.command, "--strict").stderr)
        self.given("Job,Op,Machine,Hours,OpComplete\n1,10,A,1,True\n1,20,B,1,False").gives("1/20 B=60")

    def test_an_unknown_status_is_asked_about(self):
        self.given("Order,Machine,Hours,Status\n1,A,1,Open\n2,A,1,90\n3,A,1,20")
        self.asks("column Status", "orders.csv,Status,status,,,90|Closed").then_gives("1 A=60", "3 A=60")
        self.stops("column Status", rows=["orders.csv,Status,status"])
        self.given("Order,Machine,Hours,Status\n1,A,1,20\n2,A,1,20").gives("1 A=60", "2 A=60")


class Machines(ExportTest):
    def test_a_work_centre_is_a_choice_of_its_machines(self):
        for heading in ("Work Center", "Department"):
            self.given("Work Order,Work Center,Machine Hours\nW1,TURN,2\nW2,TURN2,1",
                       machines=f"Machine,{heading}\nTURN1,TURN\nTURN2,TURN")
            self.gives("W1 TURN1=120 TURN2=120", "W2 TURN2=60")
        self.given("Order,Work Center,Machine,Hours\n1,T,,1\n2,T,T2,1", machines="Machine,Work Center\nT1,T\nT2,T",
                   centres="Work Center,Setup (min)\nT,5").gives("1 T1=65 T2=65", "2 T2=65")

    def test_a_work_centre_may_count_its_machines(self):
        self.given("Order,Work Center,Duration (h)\nW1,Weld,10", centres="Work Center,No. of machines\nWeld,3\nSaw,1")
        problem = self.gives("W1 Weld 1=600 Weld 2=600 Weld 3=600")
        self.assertEqual([line["id"] for line in problem["lines"]], ["Weld 1", "Weld 2", "Weld 3", "Saw"])

    def test_a_capacity_is_pieces_or_machines(self):
        work = {"orders": "Order,Item,Qty\nM1,P,6", "routing": 'Item,Op,Work Center,Cycle time (min)\nP,10,"A, B",50'}
        self.given(**work, wc="Work Center,Capacity,Setup Time (min),Cleanup Time (min)\nA,2,2,2\nB,6,10,6")
        self.gives("M1/10 A=154 B=66")
        self.given(**work, wc="Work Center,Capacity\nA,2\nB,1")
        self.asks("column Capacity", "wc.csv,Capacity,per_cycle").then_gives("M1/10 A=150 B=300")
        self.asks("column Capacity", "wc.csv,Capacity,machine_count").then_gives("M1/10 A 1=300 A 2=300 B=300")

    def test_a_sheet_of_resources_may_be_the_machines(self):
        self.given("Order,Machine,Hours\n1,Weld,2", resources="id,capacity\nWeld,2")
        self.asks("column capacity", "resources.csv,capacity,machine_count").then_gives("1 Weld 1=120 Weld 2=120")

    def test_a_map_may_give_all_rows_one_machine(self):
        self.given("job,processing_time,due_date\nJ1,4,10", origin=None)
        self.asks("no column names the machines", "orders.csv,,orders,,Machine 1").then_gives("J1 Machine 1=4 @10")

    def test_lists_in_brackets(self):
        self.given("Order,Machines,Duration (min)\nW1,[1 2],60\nW2,[2],60\nW3,['M1' 'M2'],5\nW4,[Saw 1],5")
        self.gives("W1 1=60 2=60", "W2 2=60", "W3 M1=5 M2=5", "W4 Saw 1=5")
        self.given("Order,Machines,Hours\n1,[Big Saw],1").stops("row 2, column Machines", "one machine or several")
        self.given("Order,Machine,Hours\n1,A/B,1\n2,A,1")
        self.asks("row 2", "orders.csv,Machine,lines,,,A/B").then_gives("1 A/B=60", "2 A=60")

    def test_a_blank_among_machines(self):
        self.given("Order No,Machine,Duration (h)\n1,Saw,2\n2,,2", machines="Machine\nSaw\nOven")
        self.asks("orders.csv row 3", "orders.csv,Machine,lines,,*").then_gives("1 Saw=120", "2 Saw=120 Oven=120")
        self.gives("1 Saw=120", "2 Oven=120", rows=["orders.csv,Machine,lines,,Oven"])

    def test_names_that_differ_only_in_spelling(self):
        self.given("Order No,Machine,Duration (min)\n1,Saw 1,480\n2,SAW 1,480\n3,Saw1,480")
        self.asks("orders.csv row 3", "orders.csv,Machine,lines,,,Saw 1")
        self.then_gives("1 Saw 1=480", "2 Saw 1=480", "3 Saw 1=480")
        self.given("Order,Op,Machine,Hours\n041,10,A,5\n41,20,A,5").stops("row 3, column Order", "similar_names")
        self.gives("041/10 A=300", "41/20 A=300", settings=["accept=similar_names"])
        self.given("Order,Machine,Hours\n1,L1,1\n2,L01,1").stops("similar_names")
        self.gives("1 L1=60", "2 L01=60", settings=["accept=similar_names"])

    def test_a_machine_in_the_order_chooses_among_those_of_its_routing(self):
        routings = 'Item,Op,Machine,min/pc\np,1,"A, B",1\np,2,C,2'
        self.given("Order,Item,Qty,Machine\n1,p,5,B", routings=routings).gives("1/1 B=5", "1/2 C=10 <1/1")
        self.given("Order,Item,Qty,Machine\n1,p,5,X", routings=routings)
        self.asks("orders.csv row 2", "orders.csv,Machine,unused").then_gives("1/1 A=5 B=5", "1/2 C=10 <1/1")

    def test_changeovers_find_the_column_that_has_their_values(self):
        rules = "From,To,Minutes\nred,white,50\nwhite,red,5"
        self.given("Order,Item,Shade,Machine,Hours\n1,p,red,A,1\n2,q,white,A,1", rules=rules)
        self.assertEqual([job["family"] for job in self.gives("1 A=60", "2 A=60")["jobs"]], ["red", "white"])
        self.given("Order,Item,Machine,Hours\n1,p,A,1", rules=rules).asks("rules.csv", "rules.csv,,unused")


class Operations(ExportTest):
    ORDERS = "Order,Item,Qty,Due Date\nW1,Gate,10,2026-03-05"

    def test_rows_without_operations_may_be_steps_or_alternatives(self):
        self.given(self.ORDERS, routings="Item,Work Center,Setup (min),Cycle time (min)\n"
                                         "Gate,Saw,10,6\nGate,Weld,20,30\nGate,Paint,15,4\nPost,Saw,10,2")
        self.asks("routings.csv", "routings.csv,,steps")
        self.then_gives("W1/1 Saw=70", "W1/2 Weld=320 <W1/1", "W1/3 Paint=55 <W1/2 @2026-03-05")
        self.asks("routings.csv", "routings.csv,,alternatives").then_gives("W1 Saw=70 Weld=320 Paint=55 @2026-03-05")
        self.given("Order,Machine,Hours\n1,A,1\n1,B,2").asks("orders.csv", "orders.csv,,parallel")
        self.then_gives("1/1 A=60", "1/2 B=120")
        self.given("Job,Order,Machine,Hours\na,1,A,1\nb,1,B,2").asks("orders.csv", "orders.csv,,steps")
        self.then_gives("a A=60", "b B=120 <a")
        self.asks("orders.csv", "orders.csv,,parallel").then_gives("a A=60", "b B=120")

    def test_named_operations_run_in_the_order_of_their_rows_unless_that_is_the_alphabets(self):
        header = "Item,Operation,Machine,Cycle time (min)\n"
        self.given(self.ORDERS, routings=header + "Gate,Cut,A,5\nGate,Weld,B,6")
        self.asks("routings.csv", "routings.csv,,steps").then_gives("W1/Cut A=50", "W1/Weld B=60 <W1/Cut @2026-03-05")
        self.given(self.ORDERS, routings=header + "Gate,Saw,A,5\nGate,Saw,B,6\nGate,Paint,C,1\nGate,Saw,A,1")
        self.gives("W1/Saw A=50 B=60", "W1/Paint C=10 <W1/Saw", "W1/Saw #2 A=10 <W1/Paint @2026-03-05")

    def test_a_code_is_not_a_turn(self):
        self.given("Order,Operation Code,Position,Machine,Duration (min)\nW1,700,1,Coat,60\nW1,300,2,Slit,20")
        self.asks("column Position", "orders.csv,Position,operation").then_gives("W1/1 Coat=60", "W1/2 Slit=20 <W1/1")
        self.given("Order,Operation Code,Machine,Duration (min)\nW1,700,Coat,60\nW1,300,Slit,20")
        self.asks("column Operation Code", "orders.csv,,steps").then_gives("W1/700 Coat=60", "W1/300 Slit=20 <W1/700")

    def test_numbers_that_passed_through_pandas(self):
        self.given("Order,Op,Machine,Duration (min)\n7.0,10.0,1.0,30\n7.0,20.0,2.0,40")
        self.gives("7/10 1=30", "7/20 2=40 <7/10")

    def test_operations_with_one_number_and_two_names_run_side_by_side(self):
        self.given("""
            Work Order,Sequence ID,Operation,Workstation,Operation Time (min),Due Date
            W1,1,Cut,Saw,30,2026-03-05
            W1,2,Weld frame,Welder,240,2026-03-05
            W1,2,Sew cover,Sewing,45,2026-03-05
            W1,3,Assemble,Bench,60,2026-03-05""")
        self.gives("W1/1 Saw=30", "W1/2 Weld frame Welder=240 <W1/1", "W1/2 Sew cover Sewing=45 <W1/1",
                   "W1/3 Bench=60 <W1/2 Weld frame <W1/2 Sew cover @2026-03-05")

    def test_rows_with_one_number_that_differ_otherwise_are_asked_about(self):
        for heading in ("Part", "Description", "Job"):
            self.given(f"Order,Op,{heading},Machine,Hours\n1,10,p,A,1\n1,10,q,B,2")
            self.asks("rows 2 and 3", "orders.csv,,parallel")
            self.then_gives(*(("p A=60", "q B=120") if heading == "Job" else ("1/10 A=60", "1/10 #2 B=120")))

    def test_two_columns_may_name_an_order_together(self):
        self.given("Order,Pos,Item,Op,Machine,Hours\n7,1,p,10,A,1\n7,1,p,20,B,1\n7,2,q,10,A,2").stops("column Pos")
        self.gives("7-1/10 A=60", "7-1/20 B=60 <7-1/10", "7-2/10 A=120", rows=["orders.csv,Order,order",
                   "orders.csv,Pos,order"])

    def test_an_order_within_a_job_may_be_a_turn(self):
        self.given("Job,Order,Machine,Hours\na,2,A,1\na,1,B,1\nb,1,A,2")
        self.asks("column Order", "orders.csv,Order,operation").then_gives("a/1 B=60", "a/2 A=60 <a/1", "b/1 A=120")

    def test_a_position_is_a_turn_in_a_routing(self):
        steps = "Job,Position,Machine,Hours\nJ,2,A,1\nJ,1,B,2"
        self.given("Job,Due\nJ,2026-03-05", ops=steps).gives("J/1 B=120", "J/2 A=60 <J/1 @2026-03-05")
        self.given(steps).asks("column Position", "orders.csv,Position,operation")
        self.then_gives("J/1 B=120", "J/2 A=60 <J/1")
        self.asks("column Position", "orders.csv,,parallel").then_gives("J/1 A=60", "J/2 B=120")

    def test_a_step_that_names_its_predecessors_waits_only_for_those(self):
        self.given('Order,Op,Machine,Hours,Predecessor,Due\n1,10,A,1,,2026-03-05\n1,20,B,1,10,\n1,30,C,1,10,\n'
                   '1,40,D,1,"20,30",')
        self.gives("1/10 A=60", "1/20 B=60 <1/10", "1/30 C=60 <1/10", "1/40 D=60 <1/20 <1/30 @2026-03-05")

    def test_numbers_that_are_not_plain_are_asked_about(self):
        for first, second in (("10.1", "10.10"), ("20A", "10"), ("O2_2", "O2_1")):
            self.given(f"Order,Op,Machine,Hours\n1,{first},A,1\n1,{second},B,1")
            self.asks("rows 2 and 3", "orders.csv,,steps")
            self.then_gives(f"1/{first} A=60", f"1/{second} B=60 <1/{first}")

    def test_two_versions_of_a_routing(self):
        self.given(self.ORDERS, routings="Item,Version,Op,Machine,min/pc\nGate,1,10,A,1\nGate,2,15,B,1")
        self.stops("column Version", "several versions")

    def test_ids_that_a_spreadsheet_has_rounded(self):
        self.given("Order No,Op,Machine,Due Date,Duration (min)\n"
                   "1.23457E+11,10,M1,2026-03-03,480\n1.23457E+11,10,M2,2026-03-04,100")
        self.stops("row 2, column Order No", "rounded")
        self.given("Order,Item,Machine,Hours\n1,4.00638E+12,A,1").stops("row 2, column Item", "rounded")

    def test_operations_of_an_order_that_is_not_listed(self):
        self.given("Order,Qty\n1,5", ops="Order,Op,Machine,min/pc\n1,10,A,1\n2,10,A,1")
        self.asks('order "2" in row 3', "ops.csv,,routings").then_gives("1/10 A=5")


class Files(ExportTest):
    def test_a_map_may_be_saved_in_the_code_page_of_the_exports(self):
        self.given("Auftrag")
        (self.folder / "orders.csv").write_text("Auftrag;Säge;Stunden\n1;Fräse;1\n", encoding="cp1252")
        for encoding in ("cp1252", "utf-8"):
            (self.folder / "m.csv").write_text("sheet;column;meaning\norders.csv;Säge;lines", encoding=encoding)
            self.swo(*self.command, "--set", "encoding=windows-1252", "--map", "m.csv")
            self.assertEqual(self.read("p.json")["jobs"][0]["durations"], {"Fräse": 60})

    def test_an_export_that_is_cut_off_in_its_last_cell(self):
        text = "Order No,Machine,Due Date,Duration (min)\n1,M1,2026-03-03,480\n2,M1,2026-03-03,480\n"
        self.given(text).gives("1 M1=480 @2026-03-03", "2 M1=480 @2026-03-03")
        (self.folder / "orders.csv").write_text(text[:-3])
        self.stops("orders.csv row 3", "cut off")
