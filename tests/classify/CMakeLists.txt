myelin_suite(learn OPTIMISED LINK myelin::mat)
