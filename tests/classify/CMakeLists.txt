myelin_suite(learn LINK myelin::mat)
