myelin_program()
