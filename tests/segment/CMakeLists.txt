myelin_suite(signal LINK myelin::mat)
