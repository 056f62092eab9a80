"""Made-up data in the shapes that ERP systems export."""

from exports import ExportTest


class Frepple(ExportTest):
    DEMAND = """
        name,item,location,customer,status,due,quantity,priority
        D1,chair,works,North,open,2026-03-05 00:00:00,10,1
        D2,chair,works,North,closed,2026-02-05 00:00:00,10,1
        D3,leg,works,East,open,2026-03-06 00:00:00,4,1"""
    LOADS = "operation,resource,quantity\nSaw seat,saws,1\nGlue,bench,1\nTurn leg,lathe,1"
    RESOURCES = "name,type,maximum,owner,location\nsaws,default,1,,works\nsaw A,default,1,saws,works\n" \
                "saw B,default,1,saws,works\nbench,default,2,,works\nlathe,default,1,,works"
    JOBS = ("D1/1 saw A=80 saw B=80", "D1/2 bench 1=30 bench 2=30 <D1/1 @2026-03-05")

    def test_operations_that_name_their_owner(self):
        self.given(demand=self.DEMAND, operationresource=self.LOADS, resource=self.RESOURCES, operation="""
            name,type,item,location,owner,priority,duration,duration_per
            Make chair,routing,chair,works,,1,,
            Glue,fixed_time,,works,Make chair,2,00:30:00,
            Saw seat,time_per,,works,Make chair,1,01:00:00,00:02:00
            Turn leg,time_per,leg,works,,1,,00:05:00""", item="name,description,cost\nchair,Oak,80\nleg,Oak,4")
        self.gives(*self.JOBS, "D3/1 lathe=20 @2026-03-06")

    def test_a_sheet_of_suboperations(self):
        self.given(demand=self.DEMAND, operationresource=self.LOADS, resource=self.RESOURCES, operation="""
            name,type,item,duration,duration_per
            Make chair,routing,chair,,
            Glue,fixed_time,,1800,
            Saw seat,time_per,,3600,120
            Turn leg,time_per,leg,,300""",
                   suboperation="operation,suboperation,priority\nMake chair,Glue,2\nMake chair,Saw seat,1")
        self.stops("operation.csv, column duration", "duration_unit")
        self.gives(*self.JOBS, "D3 lathe=20 @2026-03-06", settings=["duration_unit=seconds"])

    def test_a_demand_that_names_its_routing(self):
        self.given(demand="name,item,operation,quantity,due\nD1,I1,route 1,1,2026-03-05",
                   operation="name,type,duration\nroute 1,routing,\nJ1T1,fixed_time,2:00:00\nJ1T2,fixed_time,1:00:00",
                   suboperation="operation,suboperation,priority\nroute 1,J1T2,2\nroute 1,J1T1,1",
                   operationresource="operation,resource,quantity\nJ1T1,M0,1\nJ1T2,M1,1")
        self.gives("D1/1 M0=120", "D1/2 M1=60 <D1/1 @2026-03-05")

    def test_two_resources_of_an_operation_may_both_be_needed(self):
        self.given("Order,Item,Qty\n1,p,2", routings="Item,Step,Operation,min/pc\np,1,Cut,5",
                   loads="operation,resource\nCut,saw\nCut,operator")
        self.asks("need both at once", "loads.csv,,alternatives").then_gives("1/1 saw=10 operator=10")


class Odoo(ExportTest):
    def test_tables_that_refer_to_each_other_by_id(self):
        self.given(**{
            "mrp.production": "name,product_id/id,product_qty,bom_id/id,date_deadline,state\n"
                              "MO/1,desk,6,bom_1,2026-03-05 12:00:00,confirmed\n"
                              "MO/2,desk,1,bom_1,2026-03-05 12:00:00,cancel",
            "mrp.bom": "id,product_tmpl_id/id,product_qty\nbom_1,desk,1",
            "mrp.routing.workcenter": "id,bom_id/id,workcenter_id/id,name,time_cycle_manual,sequence\n"
                                      "op_2,bom_1,wc_2,Pack,5,20\nop_1,bom_1,wc_1,Drill,50,10",
            "mrp.workcenter": "id,name,default_capacity,time_start,time_stop,time_efficiency,costs_hour,oee_target\n"
                              "wc_1,Drill 1,2,2,2,100,40,90\nwc_2,Bench,1,0,0,100,30,90"})
        self.gives("MO/1/10 wc_1=154", "MO/1/20 wc_2=30 <MO/1/10 @2026-03-05T12:00:00",
                   rows=["mrp.production.csv,date_deadline,due"], settings=["duration_unit=minutes"])

    def test_a_list_whose_later_rows_leave_the_order_blank(self):
        self.given("Reference,Product,Quantity,State\nMO/1,Desk,2,Confirmed", boms="""
            Product,Operations/Operation,Operations/Work Center,Operations/Duration
            Desk,Saw,Line 1,10
            ,Assemble,Line 2,20
            Lamp,Wire,Line 2,5""")
        self.gives("MO/1/Saw Line 1=20", "MO/1/Assemble Line 2=40 <MO/1/Saw",
                   rows=["boms.csv,Operations/Duration,unit_time,minutes"])

    def test_operations_with_one_sequence_may_follow_each_other(self):
        self.given("Order,Product,Qty\n1,p,1", ops="Product,Sequence,Operation,Work Center,Minutes\np,100,Saw,A,1\n"
                   "p,100,Glue,B,2")
        self.asks("ops.csv", "ops.csv,,steps").then_gives("1/100 Saw A=1", "1/100 Glue B=2 <1/100 Saw")


class Others(ExportTest):
    def test_sap_order_headers_and_operations(self):
        self.given(headers="""
            Order;Material;Material description;Order Type;Plant;Order quantity (GMEIN);Delivered quantity (GMEIN);\
Basic start date;Basic finish date;System Status;Created on
            100;4711;Beam;PP01;1000;10;0;02.03.2026;13.03.2026;REL PRT PRC;01.02.2026
            101;4711;Beam;PP01;1000;10;10;02.02.2026;13.02.2026;REL CNF DLV;01.02.2026""", operations="""
            Order;Sequence;Operation/Activity;Work center;Operation short text;Operation Quantity (MEINH);\
Confirmed yield (MEINH);Processing time (BEAZE);Unit;Earliest scheduled start;Earliest scheduled finish;System Status
            100;0;0010;SAW;Saw;10;10;1,5;H;02.03.2026;02.03.2026;CNF REL
            100;0;0020;MILL;Mill;10;5;2;H;03.03.2026;03.03.2026;PCNF REL
            100;0;0030;PACK;Pack;10;0;20;MIN;04.03.2026;04.03.2026;REL
            101;0;0010;SAW;Saw;10;10;1,5;H;02.02.2026;02.02.2026;CNF REL""")
        self.gives("100/0020 MILL=60", "100/0030 PACK=20 <100/0020 @2026-03-13")

    def test_a_german_list_of_operations(self):
        self.given("""
            FA-Nr.;Pos.;Artikelnummer;Bezeichnung;Kunde;AG;Arbeitsplatz;Sollmenge;Gutmenge;tr [min];te [min];\
Liefertermin;Status;Preis;Angelegt am
            7;1;A-1;Welle;Nord;10;Drehen;100;100;30;2;13.03.2026;erledigt;12,50;01.02.2026
            7;1;A-1;Welle;Nord;20;Fräsen;100;40;15;1,5;13.03.2026;in Arbeit;12,50;01.02.2026""")
        self.gives("7/20 Fräsen=105 @2026-03-13")

    def test_erpnext_work_orders_with_their_operations(self):
        self.given("""
            ID,Status,Item To Manufacture,Qty To Manufacture,Manufactured Qty,BOM No,Planned Start Date,\
Expected Delivery Date,Operation (Operations),Workstation (Operations),Operation Time (Operations),\
Hour Rate (Operations)
            WO-1,Not Started,Chair,10,0,BOM-1,2026-03-02 08:00:00,2026-03-05,Saw,WS 1,30,50
            ,,,,,,,,Assemble,WS 2,60,40
            WO-2,Completed,Chair,5,5,BOM-1,2026-02-02 08:00:00,2026-02-05,Saw,WS 1,15,50
            ,,,,,,,,Assemble,WS 2,30,40""")
        self.asks("its unit is not known", "orders.csv,Operation Time (Operations),duration,minutes")
        self.then_gives("WO-1/Saw WS 1=30", "WO-1/Assemble WS 2=60 <WO-1/Saw @2026-03-05")

    def test_business_central_routing_lines(self):
        self.given(production_orders="No.,Description,Source No.,Status,Quantity,Due Date\n"
                   "101,Bike,1000,Released,10,3/16/2026",
                   routing_lines="""
            Prod. Order No.,Operation No.,Work Center No.,Description,Starting Date-Time,Ending Date-Time,Setup Time,\
Run Time,Wait Time,Move Time,Concurrent Capacities,Routing Status
            101,10,100,Wheels,3/13/2026 8:00 AM,3/13/2026 9:00 AM,15,2,0,0,1,Planned
            101,20,200,Pack,3/13/2026 9:00 AM,3/13/2026 10:00 AM,5,1,0,0,1,Planned""")
        self.stops("column Run Time: it may be for one piece")
        self.gives("101/10 100=35", "101/20 200=15 <101/10 @2026-03-16",
                   rows=["routing_lines.csv,Run Time,unit_time"], settings=["duration_unit=minutes"])

    def test_french_spanish_and_italian_headings(self):
        for header, status in (
                ("OF;Article;Machine;Quantité;Quantité produite;Temps unitaire (min);Date de livraison;Statut",
                 "annulé"),
                ("Orden;Producto;Máquina;Cantidad;Cantidad producida;Tiempo de ciclo (minutos);Fecha de entrega;"
                 "Estado", "cerrada"),
                ("Ordine;Articolo;Macchina;Quantità;Quantità prodotta;Tempo ciclo (minuti);Data consegna;Stato",
                 "chiuso")):
            self.given(f"{header}\n1;p;A;50;10;1,5;13/03/2026;\n2;p;A;5;0;1;13/03/2026;{status}")
            self.gives("1 A=60 @2026-03-13")

    def test_steps_machines_and_families_in_sheets_of_their_own(self):
        self.given("Order,Item,Qty\n1,p,10", steps="Item,Op,Description\np,10,Cut\np,20,Pack",
                   times="Item,Op,Machine,min/pc\np,20,C,1\np,10,A,2\np,10,B,3",
                   items="Item,Setup group,Price\np,dark,9")
        self.assertEqual(self.gives("1/10 A=20 B=30", "1/20 C=10 <1/10")["jobs"][0]["family"], "dark")
        self.given("Order,Item,Op,Qty\n1,p,20,10", routings="Item,Op,Machine,min/pc\np,10,A,2\np,20,C,1")
        self.asks("column Op", "orders.csv,Op,operation").then_gives("1/20 C=10")
        self.given("Order,Item,Hours\n1,p,2", eligible='Item,Machines\np,"A, B"').gives("1 A=120 B=120")

    def test_a_research_data_set(self):
        self.given(jobs="Job_ID,Operation_ID,Machine_ID,Processing_Time\n1,2,3,4\n1,1,2,7\n1,1,1,5\n2,1,3,6",
                   origin=None)
        self.gives("1/1 2=7 1=5", "1/2 3=4 <1/1", "2/1 3=6")
        self.given(tasks="Task,Resource,Duration (days),Predecessors\nDig,Crew,1,\nPour,Mixer,2,Dig").gives(
            "Dig Crew=1440", "Pour Mixer=2880 <Dig")
