myelin_program(myelin_live)
