VALUE = [
    "SELECT dmms_number('1 200,5')",
    "SELECT * FROM dmms_csv('risk;impact\n\"fire\";3')"]
SOURCE = ["risk_map($$SELECT * FROM dmms_csv('Title;Chance;Impact\nfire;10%;$900')$$)"]
BIG = ["SELECT count(*) FROM dmms_csv(convert_to(repeat('a;\"b\";1,5\n', 2000000), 'UTF8'))"]
