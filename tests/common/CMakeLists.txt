myelin_suite(programs LINK myelin_common)
