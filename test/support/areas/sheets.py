VALUE = ["SELECT dmms_number('1 200,5')"]
