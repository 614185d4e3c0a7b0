myelin_suite(core)
