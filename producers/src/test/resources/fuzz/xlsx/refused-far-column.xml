<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>Import kWh</t></is></c></row>
<row r="2"><c r="A2" s="1" t="d"><v>2025-06-20T12:00:00</v></c><c r="ZZZZZZ2"><v>0.5</v></c></row>
<row><c s="1"><v>45828.541666667</v></c><c><f>B2*2</f><v>1</v></c></row>
