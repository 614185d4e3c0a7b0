myelin_suite(learn)
