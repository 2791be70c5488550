% library(nb_set).

% sampled
empty_nb_set(nb_set).
add_nb_set(any, +nb_set). % intended
add_nb_set(any, +nb_set, boolean). % intended
gen_nb_set(+nb_set, any). % intended
size_nb_set(+nb_set, integer). % intended
nb_set_to_list(+nb_set, list(any)). % intended
