myelin_suite(core OPTIMISED)
