myelin_suite(io LINK myelin::mat myelin::xdf)
